#include "support/system/files.hpp"

#include <array>
#include <cerrno>
#include <cstdio>
#include <vector>

#include <fcntl.h>
#include <unistd.h>

#include "support/system/descriptor.hpp"
#include "support/system/interrupt.hpp"

namespace weft {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view staging_prefix = ".weft-staging-";

/// Writes `path`; `shown` is what messages call it.
void write_in_place(const fs::path& path, const std::function<void(const PutBytes&)>& produce,
                    const fs::path& shown) {
    const std::string failure = "cannot write " + shown.string();
    const Descriptor file(open(path.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666));
    if (!file.is_open()) throw_errno(failure);
    produce([&](std::string_view content) {
        while (!content.empty()) {
            const ssize_t written = write(file.get(), content.data(), content.size());
            if (written < 0 && errno != EINTR) throw_errno(failure);
            if (written > 0) content.remove_prefix(written);
        }
    });
    // Network file systems report a full disk only when a descriptor is closed.
    if (close(dup(file.get())) != 0) throw_errno(failure);
}

/// Changes to a tree, which are taken back, the latest first, unless they are kept.
class TreeChanges {
public:
    TreeChanges() : on_interrupt_([this] { take_back(); }) {}
    ~TreeChanges() { take_back(); }

    void make_folders(const fs::path& folder) {
        const auto lock = defer_interrupts();
        fs::path partial;
        for (const fs::path& part : folder) {
            partial /= part;
            std::error_code error;
            if (fs::create_directory(partial, error))
                undo_.emplace_back([partial] { rmdir(partial.c_str()); });
            if (error) throw std::system_error(error, "cannot make the folder " + partial.string());
        }
    }

    void move(const fs::path& from, const fs::path& to, const fs::path& shown) {
        if (std::rename(from.c_str(), to.c_str()) != 0) throw_errno("cannot write " + shown.string());
        undo_.emplace_back([from, to] { std::rename(to.c_str(), from.c_str()); });
    }

    void keep() { undo_.clear(); }

    void take_back() {
        const auto lock = defer_interrupts();
        for (; !undo_.empty(); undo_.pop_back()) undo_.back()();
    }

private:
    std::vector<std::function<void()>> undo_;
    OnInterrupt on_interrupt_;
};

bool is_file_or_link(const fs::path& path) {
    const fs::file_status status = fs::symlink_status(path);
    return fs::exists(status) && !fs::is_directory(status);
}

}  // namespace

std::string read_whole_file(const fs::path& path) {
    const Descriptor file(open(path.c_str(), O_RDONLY | O_CLOEXEC));
    if (!file.is_open()) throw_errno("cannot read " + path.string());
    std::string content;
    std::array<char, 1 << 16> buffer{};
    while (const ssize_t count = read(file.get(), buffer.data(), buffer.size())) {
        if (count < 0 && errno != EINTR) throw_errno("cannot read " + path.string());
        if (count > 0) content.append(buffer.data(), count);
    }
    return content;
}

StagedFile::StagedFile(fs::path destination) : destination_(std::move(destination)) {
    const fs::file_status earlier = fs::status(destination_);
    if (fs::is_directory(earlier))
        throw std::system_error(EISDIR, std::generic_category(), "cannot write " + destination_.string());
    if (fs::exists(earlier) && !fs::is_regular_file(earlier)) return;
    destination_ = fs::weakly_canonical(fs::absolute(destination_));
    staging_.emplace(destination_.parent_path(), staging_prefix);
}

fs::path StagedFile::path() const {
    return staging_ ? staging_->path() / "file" : destination_;
}

void StagedFile::commit() const {
    if (!staging_) return;
    if (fs::exists(destination_)) fs::permissions(path(), fs::status(destination_).permissions());
    if (std::rename(path().c_str(), destination_.c_str()) != 0)
        throw_errno("cannot write " + destination_.string());
}

void write_whole_file(const fs::path& path, std::string_view content) {
    write_whole_file(path, [&](const PutBytes& put) { put(content); });
}

void write_whole_file(const fs::path& path, const std::function<void(const PutBytes&)>& produce) {
    const StagedFile file(path);
    write_in_place(file.path(), produce, path);
    file.commit();
}

void write_whole_directory(const fs::path& directory, std::span<const OutputFile> files,
                           std::span<const std::string> stale) {
    TreeChanges folders;
    folders.make_folders(directory);
    const TemporaryDirectory staging(directory, staging_prefix);
    const auto staged = [&](std::size_t index) { return staging.path() / std::to_string(index); };
    for (std::size_t i = 0; i < files.size(); ++i) {
        write_in_place(
            staged(i), [&](const PutBytes& put) { put(files[i].content); }, directory / files[i].path);
    }

    const auto lock = defer_interrupts();
    TreeChanges moves;
    std::size_t next_free = files.size();
    const auto set_aside = [&](const fs::path& path) {
        if (is_file_or_link(path)) moves.move(path, staged(next_free++), path);
    };
    for (const std::string& path : stale) set_aside(directory / path);
    for (std::size_t i = 0; i < files.size(); ++i) {
        const fs::path path = directory / files[i].path;
        moves.make_folders(path.parent_path());
        set_aside(path);
        moves.move(staged(i), path, path);
    }
    moves.keep();
    folders.keep();
    for (const std::string& path : stale) {
        fs::path folder = fs::path(path).parent_path();
        while (!folder.empty() && rmdir((directory / folder).c_str()) == 0) folder = folder.parent_path();
    }
}

}  // namespace weft
