#include "support/text/byte_source.hpp"

#include <array>
#include <cerrno>
#include <cstring>
#include <memory>
#include <utility>

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include "support/error.hpp"
#include "support/system/descriptor.hpp"

namespace weft {
namespace {

[[noreturn]] void throw_unreadable(const std::string& name) {
    throw InputError("unreadable-file", fmt::format("cannot read it: {}", std::strerror(errno)), {name});
}

struct OpenFile {
    Descriptor descriptor;
    std::array<char, 1U << 16U> chunk{};
};

}  // namespace

std::string_view ByteSource::peek(std::size_t at_least) {
    while (buffer_.size() - skipped_ < at_least && !ended_) {
        buffer_.erase(0, std::exchange(skipped_, 0));
        const std::string_view more = producer_();
        buffer_ += more;
        ended_ = more.empty();
    }
    return std::string_view(buffer_).substr(skipped_);
}

std::string_view ByteSource::take(std::size_t at_most) {
    const std::string_view bytes = peek().substr(0, at_most);
    skip(bytes.size());
    return bytes;
}

ByteSource open_bytes(const std::string& path) {
    const std::string name = path == "-" ? "standard input" : path;
    const auto file = std::make_shared<OpenFile>();
    file->descriptor = Descriptor(path == "-" ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                                              : open(path.c_str(), O_RDONLY | O_CLOEXEC));
    if (!file->descriptor.is_open()) throw_unreadable(name);
    return {name, [file, name] {
                for (;;) {
                    const ssize_t size = read(file->descriptor.get(), file->chunk.data(), file->chunk.size());
                    if (size >= 0) return std::string_view(file->chunk.data(), size);
                    if (errno != EINTR) throw_unreadable(name);
                }
            }};
}

}  // namespace weft
