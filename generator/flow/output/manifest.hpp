#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "flow/build_design.hpp"
#include "frontend/read_options.hpp"

/// `manifest.json`, as docs/outputs.md describes it.
namespace weft {

inline constexpr std::string_view manifest_name = "manifest.json";
inline constexpr std::string_view manifest_format = "weft-manifest";

/// A file that reading the rules used.
struct SourceCopy {
    std::string path;  ///< As it was asked for.
    std::string name;  ///< As messages give it.
    std::string copy;  ///< Within the directory.
};

/// What Weft itself reads back of a manifest.
struct Manifest {
    /// Only the stride, the target, the top, `sparse_input`, `first_match`, the shell and what the tables
    /// need are read back.
    BuildOptions build;
    std::vector<std::string> rule_paths;
    ReadOptions reading;
    std::vector<SourceCopy> sources;
    std::map<std::string, std::string> digests;  ///< Of each file that was written, by its path.
    std::optional<TableSummary> tables;
    std::vector<std::uint32_t> part_ids;  ///< Of a split design's rules; empty if it has all that were read.
    bool handles_gaps = true;             ///< Release 0.1.0 wrote tops that do not.
    std::string release;                  ///< Of the Weft that wrote it.
    std::vector<std::uint32_t> rule_ids;  ///< Of the rules that were built.
};

[[nodiscard]] std::string manifest_text(const Manifest& manifest, const Design& design, const RuleSet& rules);

/// Throws InputError if the file is missing, damaged or of a later version. No path in the result leads out
/// of the directory.
[[nodiscard]] Manifest read_manifest(const std::filesystem::path& directory);

/// The folder, below the output of a split, of the part with this index.
[[nodiscard]] std::string part_folder(std::size_t index);

}  // namespace weft
