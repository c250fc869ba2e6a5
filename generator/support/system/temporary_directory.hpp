#pragma once

#include <filesystem>
#include <string_view>

#include "support/system/interrupt.hpp"

namespace weft {

/// `TMPDIR`, or else /tmp. Throws std::system_error if that is no folder.
[[nodiscard]] std::filesystem::path temporary_folder();

/// A new, empty directory that is removed with all in it when this goes, or when the program is interrupted.
class TemporaryDirectory {
public:
    /// Throws std::system_error if it cannot be made. Its name is `prefix` and six random characters.
    explicit TemporaryDirectory(const std::filesystem::path& parent = temporary_folder(),
                                std::string_view prefix = "weft-");
    ~TemporaryDirectory();

    /// Absolute.
    [[nodiscard]] const std::filesystem::path& path() const { return path_; }

private:
    void remove() const;

    std::filesystem::path path_;
    OnInterrupt on_interrupt_;
};

}  // namespace weft
