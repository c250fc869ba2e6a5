#include "flow/output/design_directory.hpp"

#include <algorithm>
#include <cctype>
#include <set>

#include <fmt/format.h>

#include "flow/output/integration_files.hpp"
#include "flow/output/manifest.hpp"
#include "flow/report/report.hpp"
#include "frontend/snort/offload/host_rules.hpp"
#include "support/digest.hpp"
#include "support/log.hpp"
#include "support/system/platform.hpp"
#include "support/text/compression.hpp"
#include "support/text/lines.hpp"
#include "support/version.hpp"

namespace weft {
namespace {

namespace fs = std::filesystem;
using Digests = std::map<std::string, std::string>;

constexpr std::string_view text_report_name = "estimate.txt";
constexpr std::string_view json_report_name = "estimate.json";

/// Another bound may pass a limit that the design keeps, and that must not fail the design.
std::vector<ChainCost> chain_costs_within_limits(const Design& design, const RuleSet& rules) {
    try {
        return chain_costs(rules, design.options, default_chain_bounds(rules, design), usable_processors());
    } catch (const InputError&) {
        return {};
    }
}

/// Adds a copy of each source to `files`, under a plain name of its own.
std::vector<SourceCopy> copy_sources(const RuleTexts& texts, std::vector<OutputFile>& files) {
    constexpr std::size_t longest_name = 100;
    std::vector<SourceCopy> copies;
    std::set<std::string> taken;
    for (const auto& [path, source] : texts) {
        std::string name = path == "-" ? "stdin" : fs::path(path).filename().string().substr(0, longest_name);
        name = without_compression_suffix(name);
        std::ranges::replace_if(
            name, [](unsigned char c) { return std::isalnum(c) == 0 && c != '.' && c != '-'; }, '_');
        while (!taken.insert(name).second) name = fmt::format("{}-{}", copies.size() + 1, name);
        copies.push_back({path, source.name, "sources/" + name});
        files.push_back({copies.back().copy, source.text});
    }
    return copies;
}

/// The manifest and the files with room for a comment all say so near their start.
bool says_weft_wrote_it(std::string_view text) {
    const std::string_view head = text.substr(0, 100);
    return head.find("Written by weft") != std::string_view::npos ||
           head.find(R"("format": "weft-)") != std::string_view::npos;
}

/// What the last compile into `directory` wrote; nothing if that cannot be told.
Digests earlier_files(const fs::path& directory) {
    try {
        return read_manifest(directory).digests;
    } catch (const InputError&) {
        return {};
    }
}

/// Whether Weft may write `file`. It need not, and so never comes to own, a user's identical file.
bool claim(const fs::path& directory, const OutputFile& file, const Digests& earlier) {
    const fs::path path = directory / file.path;
    if (earlier.contains(file.path) || !fs::is_regular_file(path)) return true;
    const std::string present = read_whole_file(path);
    if (says_weft_wrote_it(present)) return true;
    if (present == file.content) return false;
    throw InputError(
        "foreign-file",
        "Weft did not write this file and will not replace it; move it, or choose another directory",
        {path.string()});
}

std::vector<std::string> stale_files(const fs::path& directory, const Digests& earlier,
                                     const Digests& written) {
    std::vector<std::string> stale;
    for (const auto& [path, digest] : earlier) {
        if (written.contains(path) || !fs::is_regular_file(directory / path)) continue;
        if (Digest().add(read_whole_file(directory / path)).hex() == digest) stale.push_back(path);
    }
    return stale;
}

std::vector<fs::path> verilog_in(const fs::path& folder) {
    std::vector<fs::path> paths;
    std::error_code missing;
    for (const fs::directory_entry& entry : fs::directory_iterator(folder, missing)) {
        const bool is_hidden = entry.path().filename().string().starts_with('.');
        if (entry.path().extension() == ".v" && !is_hidden) paths.push_back(entry.path());
    }
    std::sort(paths.begin(), paths.end());
    return paths;
}

/// What to write and what to remove, by paths below one directory.
struct Changes {
    std::vector<OutputFile> files;
    std::vector<std::string> stale;
};

Changes changes_for(const fs::path& directory, const Design& design, const RuleSet& rules,
                    const RuleSources& sources, std::optional<double> clock_mhz) {
    std::vector<OutputFile> files = integration_files(design, rules, clock_mhz);
    for (const VerilogFile& file : design.files) files.push_back({"rtl/" + file.name, file.text});
    const Report report = {design, rules, {}, chain_costs_within_limits(design, rules)};
    files.push_back({std::string(text_report_name), report_text(report)});
    files.push_back({std::string(json_report_name), report_json(report)});
    if (rules.offload) files.push_back({"host_only.rules", host_rule_file(rules)});
    Manifest manifest = {design.options, sources.paths, sources.options, copy_sources(sources.texts, files)};
    manifest.part_ids = sources.part_ids;

    const Digests earlier = earlier_files(directory);
    std::erase_if(files, [&](const OutputFile& file) { return !claim(directory, file, earlier); });
    for (const OutputFile& file : files) manifest.digests[file.path] = Digest().add(file.content).hex();
    files.push_back({std::string(manifest_name), manifest_text(manifest, design, rules)});
    claim(directory, files.back(), {});
    return {std::move(files), stale_files(directory, earlier, manifest.digests)};
}

/// Takes away a part that an earlier, longer split wrote. Any other directory stays as it is.
Changes changes_for_spare_part(const fs::path& directory) {
    if (fs::is_symlink(directory)) return {};
    try {
        const Manifest manifest = read_manifest(directory);
        if (manifest.part_ids.empty()) return {};
        Changes changes = {.stale = stale_files(directory, manifest.digests, {})};
        changes.stale.emplace_back(manifest_name);
        return changes;
    } catch (const InputError&) {
        return {};
    }
}

/// The indexes, from `first` on, of the parts that `directory` has a folder for.
std::set<std::size_t> parts_from(std::size_t first, const fs::path& directory) {
    std::set<std::size_t> indexes;
    std::error_code missing;
    for (const fs::directory_entry& entry : fs::directory_iterator(directory, missing)) {
        const std::string name = entry.path().filename();
        const std::size_t number = parse_integer<std::size_t>(name.substr(name.find('-') + 1)).value_or(0);
        if (number > first && name == part_folder(number - 1)) indexes.insert(number - 1);
    }
    return indexes;
}

void warn_of_foreign(const fs::path& path) {
    log::warn({"foreign-file", "this is not part of the design, and is left as it is", {path.string()}});
}

void warn_of_foreign_verilog(const fs::path& directory, const Design& design) {
    for (const fs::path& path : verilog_in(directory / "rtl")) {
        if (std::ranges::count(design.files, path.filename().string(), &VerilogFile::name) == 0)
            warn_of_foreign(path);
    }
}

}  // namespace

void write_design_directory(const fs::path& directory, const Design& design, const RuleSet& rules,
                            const RuleSources& sources, std::optional<double> clock_mhz) {
    const Changes changes = changes_for(directory, design, rules, sources, clock_mhz);
    write_whole_directory(directory, changes.files, changes.stale);
    warn_of_foreign_verilog(directory, design);
}

void write_split_directory(const fs::path& directory, std::span<const Design> designs,
                           std::span<const RuleSet> parts, RuleSources sources,
                           std::optional<double> clock_mhz) {
    Changes all;
    const auto add = [&](std::size_t index, Changes changes) {
        const std::string folder = part_folder(index) + "/";
        for (OutputFile& file : changes.files)
            all.files.push_back({folder + file.path, std::move(file.content)});
        for (const std::string& path : changes.stale) all.stale.push_back(folder + path);
    };
    for (std::size_t i = 0; i < parts.size(); ++i) {
        sources.part_ids.clear();
        std::ranges::transform(parts[i].rules, std::back_inserter(sources.part_ids), &Rule::id);
        add(i, changes_for(directory / part_folder(i), designs[i], parts[i], sources, clock_mhz));
    }
    const std::set<std::size_t> spare = parts_from(parts.size(), directory);
    for (const std::size_t i : spare) add(i, changes_for_spare_part(directory / part_folder(i)));
    write_whole_directory(directory, all.files, all.stale);

    for (std::size_t i = 0; i < parts.size(); ++i)
        warn_of_foreign_verilog(directory / part_folder(i), designs[i]);
    for (const std::size_t i : spare) {
        if (fs::exists(directory / part_folder(i))) warn_of_foreign(directory / part_folder(i));
    }
}

CompiledDesign read_design_directory(const fs::path& directory) {
    const Manifest manifest = read_manifest(directory);
    CompiledDesign compiled = {manifest.build,
                               {manifest.rule_paths, manifest.reading, {}, manifest.part_ids},
                               {manifest.build.top,
                                manifest.build.stride,
                                {},
                                manifest.handles_gaps,
                                manifest.build.sparse_input,
                                manifest.build.first_match},
                               manifest.tables,
                               {(directory / manifest_name).string()},
                               manifest.release};
    // This release may build rules that another skipped.
    if (manifest.release != version()) compiled.sources.part_ids = manifest.rule_ids;
    for (const auto& [path, digest] : manifest.digests) compiled.paths.push_back(directory / path);
    for (const SourceCopy& source : manifest.sources) {
        compiled.sources.texts[source.path] = {source.name, read_whole_file(directory / source.copy)};
        compiled.paths.push_back(directory / source.copy);
    }
    for (const fs::path& path : verilog_in(directory / "rtl")) {
        compiled.rtl.files.push_back({path.filename().string(), read_whole_file(path)});
        compiled.paths.push_back(path);
    }
    if (compiled.rtl.files.empty()) throw InputError("no-rtl", "it has no rtl/*.v", {directory.string()});
    return compiled;
}

std::string saved_report(const fs::path& directory, bool as_json) {
    const Manifest manifest = read_manifest(directory);
    if (!as_json) return read_whole_file(directory / text_report_name);
    // Release 0.1.0 wrote no such file.
    if (!manifest.digests.contains(std::string(json_report_name)))
        return saved_report_json(read_whole_file(directory / manifest_name));
    return read_whole_file(directory / json_report_name);
}

Rtl rtl_of(const Design& design) {
    Rtl rtl = {design.options.top,          design.options.stride,     {}, true,
               design.options.sparse_input, design.options.first_match};
    for (const VerilogFile& file : design.files) rtl.files.push_back({file.name, file.text});
    return rtl;
}

}  // namespace weft
