#pragma once

#include <filesystem>
#include <string>

#include "flow/output/design_directory.hpp"

/// New contents for a reloadable design's tables, in the format that docs/reloading.md describes.
namespace weft {

/// Reads a compiled directory. Throws InputError unless its design is reloadable.
[[nodiscard]] CompiledDesign read_reloadable_design(const std::filesystem::path& directory);

/// Writes the image that makes `design` match `rules`, which were read from `sources`, and returns its size.
/// Throws InputError for rules that tables cannot hold, and for each capacity that falls short.
std::size_t write_image(const std::filesystem::path& file, const RuleSet& rules, const RuleSources& sources,
                        const CompiledDesign& design);

/// Where the image's rules came from. Throws InputError, naming `file`, unless it is whole and made for
/// `design`.
[[nodiscard]] RuleSources image_sources(const std::string& image, const std::string& file,
                                        const CompiledDesign& design);

}  // namespace weft
