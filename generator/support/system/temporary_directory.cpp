#include "support/system/temporary_directory.hpp"

#include <cstdlib>
#include <string>

#include <unistd.h>

#include "support/system/descriptor.hpp"

namespace weft {

std::filesystem::path temporary_folder() {
    const char* setting = std::getenv("TMPDIR");
    const std::string folder = setting != nullptr && *setting != '\0' ? setting : "/tmp";
    if (access((folder + "/").c_str(), F_OK) != 0) throw_errno("cannot use TMPDIR, which is " + folder);
    return folder;
}

TemporaryDirectory::TemporaryDirectory(const std::filesystem::path& parent, std::string_view prefix)
    : on_interrupt_([this] { remove(); }) {
    std::string name = (std::filesystem::absolute(parent) / (std::string(prefix) + "XXXXXX")).string();
    const auto lock = defer_interrupts();
    if (mkdtemp(name.data()) == nullptr) throw_errno("cannot write in " + parent.string());
    path_ = name;
}

TemporaryDirectory::~TemporaryDirectory() {
    remove();
}

void TemporaryDirectory::remove() const {
    // On an interrupt, another thread or a dying child may still be adding files.
    constexpr int attempts = 5;
    std::error_code error;
    for (int attempt = 0; attempt < attempts; ++attempt) {
        std::filesystem::remove_all(path_, error);
        if (!error) return;
    }
}

}  // namespace weft
