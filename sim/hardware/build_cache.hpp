#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>

#include "support/system/temporary_directory.hpp"

namespace weft {

/// Folders of build products, in `$XDG_CACHE_HOME/weft` or `~/.cache/weft`, which any number of runs may
/// share. Where that cannot be written, a temporary directory serves for as long as this lives.
class BuildCache {
public:
    /// Makes the products in the first folder, and may use the second for whatever is not to be kept.
    using Build =
        std::function<void(const std::filesystem::path& products, const std::filesystem::path& work)>;

    BuildCache();

    /// The folder `name`, which `build` fills unless some run has done so. It appears whole or not at all.
    /// Each build also removes what has not been used for a month, or is beyond the latest 200 entries.
    std::filesystem::path entry(const std::string& name, const Build& build) const;

private:
    std::optional<TemporaryDirectory> stand_in_;
    std::filesystem::path root_;
};

}  // namespace weft
