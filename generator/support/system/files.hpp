#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "support/system/temporary_directory.hpp"

/// Whole files. A write that fails or is interrupted leaves what was there before.
/// Failures are std::system_error, with the file's name.
namespace weft {

/// The file's bytes, as they are.
[[nodiscard]] std::string read_whole_file(const std::filesystem::path& path);

/// Makes or replaces a file. A symbolic link is followed; a device or a pipe is simply written to.
void write_whole_file(const std::filesystem::path& path, std::string_view content);

/// Takes a file's bytes, a piece at a time.
using PutBytes = std::function<void(std::string_view)>;

/// The same for a file that is too large to hold: it gets what `produce` puts.
void write_whole_file(const std::filesystem::path& path, const std::function<void(const PutBytes&)>& produce);

/// As write_whole_file, for a file that is written bit by bit, or by another program.
class StagedFile {
public:
    explicit StagedFile(std::filesystem::path destination);

    /// Where to write.
    [[nodiscard]] std::filesystem::path path() const;
    /// Moves what was written to the destination. Without this it is dropped.
    void commit() const;

private:
    std::filesystem::path destination_;
    std::optional<TemporaryDirectory> staging_;
};

struct OutputFile {
    std::string path;  ///< Relative, with '/' after each folder.
    std::string content;
};

/// Makes or replaces all of `files` below `directory` and removes `stale`, or changes nothing.
/// Folders are made as needed, and go when a removal empties them. Other files are left alone.
void write_whole_directory(const std::filesystem::path& directory, std::span<const OutputFile> files,
                           std::span<const std::string> stale = {});

}  // namespace weft
