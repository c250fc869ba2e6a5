#include "flow/output/manifest.hpp"

#include <algorithm>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "backend/shell/named_options.hpp"
#include "backend/shell/shell.hpp"
#include "backend/verilog/module_ports.hpp"
#include "flow/json_values.hpp"
#include "flow/outer_module.hpp"
#include "flow/report/report.hpp"
#include "support/printable.hpp"
#include "support/system/files.hpp"
#include "support/version.hpp"

namespace weft {
namespace manifest_json {

using Json = nlohmann::ordered_json;

constexpr int format_version = 1;

Json rule_entry(const Rule& rule) {
    Json entry = Json::object();
    entry["id"] = rule.id;
    entry["name"] = user_text(rule.name);
    entry["text"] = user_text(rule.text);
    entry["file"] = rule.where.file;
    entry["line"] = rule.where.line;
    return entry;
}

Json built_rules(const RuleSet& rules, const Design& design) {
    Json list = Json::array();
    const std::optional<HashEstimate>& hash = design.estimate.hash;
    std::size_t output = 0;
    for (RuleIndex index = 0; index < rules.rules.size(); ++index) {
        const Rule& rule = rules.rules[index];
        Json& entry = list.emplace_back(rule_entry(rule));
        entry["approximate"] = rule.approximate;
        Json& checks = entry["host_checks"] = Json::array();
        for (const std::string& check : rule.host_checks) checks.push_back(user_text(check));
        Json& assumed = entry["assumptions"] = Json::array();
        for (const std::string& assumption : rule.assumptions) assumed.push_back(user_text(assumption));
        if (rule.end_zero) entry["matches_at_end_0"] = true;
        if (rule.strand != 0) entry["strand"] = std::string(1, rule.strand);
        if (hash && std::ranges::binary_search(hash->rules, index)) {
            entry["hashed"] = true;
            continue;
        }
        const ScoreField& score = design.ports.scores[output++];
        if (score.bits != 0 || score.base != 0) entry["score"] = {{"bits", score.bits}, {"base", score.base}};
    }
    return list;
}

Json skipped_rules(const std::vector<UnsupportedRule>& rules) {
    Json list = Json::array();
    for (const UnsupportedRule& skipped : rules) {
        Json& entry = list.emplace_back(rule_entry(skipped.rule));
        entry["column"] = skipped.reason.where.column;
        entry["code"] = skipped.reason.code;
        entry["reason"] = user_text(skipped.reason.message);
    }
    return list;
}

Json with_ports(Json module, std::span<const ModulePort> ports) {
    for (const ModulePort& port : ports) module[port.is_input ? "inputs" : "outputs"][port.name] = port.bits;
    return module;
}

Json ports(const Design& design) {
    const std::string& top = design.options.top;
    const CorePorts& ports = design.ports;
    Json core = with_ports(
        {{"module", template_module(top, "core")}, {"lanes", ports.lanes}, {"latency", ports.latency}},
        core_ports(ports));
    core["clocks_per_beat"] = ports.clocks_per_beat;
    Json all = {{"top", with_ports({{"module", top}}, top_ports(design.options.stride, ports.reloadable))},
                {"core", core}};
    if (design.options.shell.kind == ShellKind::none) return all;
    const OuterModule shell = outer_module(design);
    const std::size_t longest =
        plan_shell(design.options.shell, ports, design.options.stride).longest_frame();
    all["shell"] =
        with_ports(with_ports({{"module", shell.name}, {"longest_frame", longest}}, shell.clock_ports),
                   shell.data_ports);
    return all;
}

std::string inner_path(const std::string& text, const std::string& file) {
    const std::filesystem::path path = text;
    if (path.empty() || path.is_absolute() || std::find(path.begin(), path.end(), "..") != path.end()) {
        throw InputError("bad-manifest", fmt::format("'{}' is not within the directory", printable(text, 80)),
                         {file});
    }
    return text;
}

Manifest parse(const std::string& text, const std::string& file) {
    const Json json = Json::parse(text);
    if (json.at("format") != manifest_format) throw InputError("bad-manifest", "it is not Weft's", {file});
    if (const int found = json.at("format_version"); found > format_version) {
        throw InputError(
            "newer-manifest",
            fmt::format("its format is version {}, and this Weft reads up to {}", found, format_version),
            {file});
    }
    const Json& build = json.at("options");
    const Json& reading = json.at("reading");
    Manifest manifest = {.build = {build.at("stride"), build.at("target"), build.at("top")},
                         .rule_paths = reading.at("rule_files"),
                         .reading = read_options_from_json(reading.at("options").dump(), file)};
    manifest.build.engine = find_engine(build.value("engine", "logic"));
    manifest.handles_gaps = build.contains("sparse_input");
    manifest.build.sparse_input = build.value("sparse_input", false);
    manifest.build.first_match = build.value("first_match", false);
    if (const Json shell = build.value("shell", Json()); !shell.is_null()) {
        const Json& steer = shell.at("steer");
        manifest.build.shell = named_shell_options(
            shell.at("kind").get<std::string>(), shell.at("drop").get<std::string>(),
            steer.is_null() ? std::nullopt : std::optional(steer.get<unsigned>()), shell.at("rule_ids"));
    }
    if (build.contains("hash_seed") && !build["hash_seed"].is_null())
        manifest.build.hash_seed = build["hash_seed"].get<std::uint32_t>();
    if (json.contains("tables"))
        manifest.tables = tables_from_json(json.at("tables").dump(), file, manifest.build.tables);
    validate(manifest.build);
    manifest.release = json.value("weft_version", "");
    if (json.contains("rules")) {
        for (const Json& rule : json["rules"]) manifest.rule_ids.push_back(rule.at("id"));
    }
    manifest.part_ids = reading.value("part_ids", manifest.part_ids);
    for (const Json& source : reading.at("sources")) {
        manifest.sources.push_back(
            {source.at("path"), source.at("name"), inner_path(source.at("copy"), file)});
    }
    for (const Json& entry : json.at("files"))
        manifest.digests[inner_path(entry.at("path"), file)] = entry.at("digest");
    return manifest;
}

}  // namespace manifest_json

std::string manifest_text(const Manifest& manifest, const Design& design, const RuleSet& rules) {
    using manifest_json::Json;
    Json reading = {{"rule_files", manifest.rule_paths}, {"options", Json::parse(to_json(manifest.reading))}};
    for (const SourceCopy& source : manifest.sources) {
        reading["sources"].push_back({{"path", source.path}, {"name", source.name}, {"copy", source.copy}});
    }
    if (!manifest.part_ids.empty()) reading["part_ids"] = manifest.part_ids;
    Json files = Json::array();
    for (const auto& [path, digest] : manifest.digests) files.push_back({{"path", path}, {"digest", digest}});

    Json json = {{"format", manifest_format},
                 {"format_version", manifest_json::format_version},
                 {"weft_version", version()},
                 {"options", Json::parse(options_json(manifest.build, rules))},
                 {"reading", reading},
                 {"ports", manifest_json::ports(design)},
                 {"estimate", Json::parse(estimate_json(design, rules))},
                 {"files", files},
                 {"skipped", manifest_json::skipped_rules(rules.unsupported)},
                 {"host_only", manifest_json::skipped_rules(rules.host_only)}};
    if (design.tables) json["tables"] = Json::parse(tables_json(*design.tables, design.options.tables));
    json["rules"] = manifest_json::built_rules(rules, design);
    return json.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

std::string part_folder(std::size_t index) {
    return fmt::format("part-{}", index + 1);
}

Manifest read_manifest(const std::filesystem::path& directory) {
    const std::filesystem::path file = directory / manifest_name;
    if (!std::filesystem::exists(file)) {
        if (const std::filesystem::path part = directory / part_folder(0); exists(part / manifest_name)) {
            throw InputError(
                "no-manifest",
                fmt::format("it holds the parts of a split; name one, such as {}", part.string()),
                {directory.string()});
        }
        throw InputError("no-manifest",
                         fmt::format("it has no {}, so 'weft compile' did not write it", manifest_name),
                         {directory.string()});
    }
    try {
        return manifest_json::parse(read_whole_file(file), file.string());
    } catch (const nlohmann::json::exception& error) {
        throw InputError("bad-manifest", fmt::format("it is damaged: {}", printable(error.what(), 200)),
                         {file.string()});
    }
}

}  // namespace weft
