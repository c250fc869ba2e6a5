#include <nlohmann/json.hpp>

#include "flow/explore/exploration_report.hpp"
#include "flow/json_values.hpp"
#include "flow/report/sections.hpp"
#include "support/version.hpp"

namespace weft {
namespace {

using ReportJson = nlohmann::ordered_json;

ReportJson versioned(std::string_view format) {
    return {{"format", format}, {"version", 1}, {"weft", version()}};
}

ReportJson resources_json(const Resources& resources) {
    return {{"luts", resources.luts},
            {"ffs", resources.ffs},
            {"bram18", resources.bram18},
            {"uram", resources.uram}};
}

ReportJson part_json(const PartEstimate& part) {
    ReportJson json = resources_json(part.resources);
    json["lut_levels"] = part.lut_levels;
    json["fmax_mhz"] = rounded_mhz(part.fmax_mhz);
    json["critical_path_ns"] = to_hundredths(1000 / part.fmax_mhz);
    return json;
}

ReportJson terms_json(const PartEstimate& part, const BuildOptions& options) {
    ReportJson json = ReportJson::object();
    Tally tally{find_target(options.target)};
    for (const auto& [term, count] : part.terms)
        json[std::string(term)] = {{"count", to_hundredths(count)},
                                   {"luts", to_hundredths(tally.add(term, count))}};
    return json;
}

ReportJson shell_json(const ShellOptions& options) {
    if (options.kind == ShellKind::none) return nullptr;
    return {{"kind", shell_names.at(static_cast<std::size_t>(options.kind))},
            {"drop", shell_drop_names.at(static_cast<std::size_t>(options.drop))},
            {"steer", number_or_null(options.steer)},
            {"rule_ids", options.ids}};
}

ReportJson build_json(const BuildOptions& options, const RuleSet& rules) {
    return {{"flags", to_flags(options)},
            {"stride", options.stride},
            {"target", options.target},
            {"device", options.device.empty() ? ReportJson() : ReportJson(options.device)},
            {"top", options.top},
            {"engine", name_of(options.engine)},
            {"symbol_bits", rules.lane_bits},
            {"frames", rules.frames},
            {"sparse_input", options.sparse_input},
            {"unroll_loops", options.unroll_loops},
            {"first_match", options.first_match},
            {"shell", shell_json(options.shell)},
            {"tile_luts", number_or_null(options.tile_luts)},
            {"hash_seed", number_or_null(options.hash_seed)},
            {"confirm_stride", number_or_null(options.confirm_stride)},
            {"max_lut_levels", number_or_null(options.max_lut_levels)},
            {"max_epsilon_chain", number_or_null(options.max_epsilon_chain)}};
}

ReportJson hash_json(const HashEstimate& hash) {
    ReportJson json = resources_json(hash.resources);
    json["worst_clocks_per_beat"] = hash.worst_clocks_per_beat;
    if (const std::optional<LiteralsEstimate>& part = hash.literals) {
        json["literals"] = {{"rules", part->rules},
                            {"key_bytes", part->key_bytes},
                            {"seed", part->seed},
                            {"false_hits_a_beat", part->false_hits_a_beat}};
    }
    if (const std::optional<ScreenEstimate>& screen = hash.screen) {
        json["screen"] = {{"rules", screen->rules},
                          {"confirm_stride", screen->confirm_stride},
                          {"longest_record", screen->longest_record},
                          {"confirm", resources_json(screen->confirm)}};
    }
    return json;
}

ReportJson summary_json(const Design& design, const RuleSet& rules) {
    const Estimate& estimate = design.estimate;
    ReportJson json = {{"core", part_json(estimate.core)},
                       {"top", part_json(estimate.top)},
                       {"gbps", to_hundredths(figures_of(design).gbps)},
                       {"latency", design.ports.latency},
                       {"clocks_per_beat", estimate.clocks_per_beat},
                       {"delay_source", estimate.delay_source},
                       {"fitted_to", find_target(design.options.target).fit.tool},
                       {"slowest_rule", nullptr}};
    if (design.tables) json["tables"] = ReportJson::parse(tables_json(*design.tables, design.options.tables));
    if (estimate.hash) json["hash"] = hash_json(*estimate.hash);
    json["encoder"] = resources_json(estimate.encoder);
    json["shell"] = estimate.shell ? resources_json(*estimate.shell) : ReportJson();
    json["crowding"] = to_hundredths(estimate.crowding);
    json["clock_set_by"] = estimate.clock_setter;
    json["tiles"] = estimate.tiles;
    json["memories"] = ReportJson::array();
    for (const auto& [name, words, width, copies] : estimate.memories)
        json["memories"].push_back({{"name", name}, {"words", words}, {"width", width}, {"copies", copies}});
    json["worst_gbps"] = to_hundredths(figures_of(design).worst_gbps);
    json["worst_clocks_per_beat"] = worst_clocks_per_beat(estimate);
    json["narrow_rules"] = ReportJson::array();
    for (const auto& [rule, clocks] : estimate.narrow_rules)
        json["narrow_rules"].push_back({{"rule", rules.rules[rule].id}, {"clocks_per_beat", clocks}});
    if (estimate.logic_cells > 0) json["top"]["logic_cells"] = estimate.logic_cells;
    if (estimate.slowest_rule != no_rule) json["slowest_rule"] = rules.rules[estimate.slowest_rule].id;
    return json;
}

ReportJson path_json(const Report& report) {
    ReportJson nodes = ReportJson::array();
    for (const PathStep& step : report.design.estimate.critical_path) {
        ReportJson node = {{"arrival_ns", to_hundredths(step.arrival_ns)},
                           {"node", step.is_register ? "register" : "logic"},
                           {"signal", step.signal},
                           {"readers", step.readers},
                           {"note", user_text(step.label.note)},
                           {"rule", nullptr}};
        if (const Origin& origin = step.label.origin; origin.rule != no_rule) {
            const SourceLocation& where = report.rules.rules[origin.rule].where;
            node["rule"] = report.rules.rules[origin.rule].id;
            node["file"] = user_text(where.file);
            node["line"] = where.line;
            node["column"] = origin.column;
        }
        nodes.push_back(std::move(node));
    }
    return nodes;
}

ReportJson rule_costs_json(const Report& report) {
    ReportJson costs = ReportJson::array();
    for (const RuleIndex index : rules_by_cost(report.design.estimate)) {
        const Rule& rule = report.rules.rules[index];
        const RuleCost& cost = report.design.estimate.rule_costs[index];
        costs.push_back({{"rule", rule.id},
                         {"luts", to_hundredths(cost.luts)},
                         {"ffs", to_hundredths(cost.ffs)},
                         {"name", user_text(rule.name)},
                         {"text", user_text(rule.text)}});
    }
    return costs;
}

ReportJson utilisation_json(const Figures& figures, const Device& device) {
    ReportJson json = {{"device", device.name},
                       {"source", user_text(device.source)},
                       {"fits", room_in(device, figures) != Room::none}};
    for (const Use& use : utilisation(figures, device)) {
        json[std::string(use.key)] = {
            {"used", use.used}, {"available", use.available}, {"percent", to_hundredths(100 * use.share())}};
    }
    return json;
}

void add_measured_json(ReportJson& json, const Design& design, const Measured& measured) {
    if (measured.core) json["synth"]["core"] = resources_json(measured.core->resources);
    if (measured.top) {
        json["synth"]["top"] = resources_json(measured.top->resources);
        json["synth"]["tool"] = measured.top->tool;
    }
    if (measured.with_shell) json["synth"]["top_and_shell"] = resources_json(measured.with_shell->resources);
    if (measured.placed) {
        const DevicePart part = placement_part(design.options);
        json["place"] = {{"device", part.device->name},
                         {"part", part.name},
                         {"fmax_mhz", to_hundredths(measured.placed->fmax_mhz)},
                         {"logic_cells", measured.placed->logic_cells},
                         {"path_from", measured.placed->path_from},
                         {"path_to", measured.placed->path_to},
                         {"gbps", to_hundredths(figures_of(design, measured).gbps)},
                         {"seconds", measured.placed->seconds}};
    }
    for (const std::string& error : measured.errors) json["errors"].push_back(user_text(error));
    if (!design.options.device.empty())
        json["utilisation"] = utilisation_json(figures_of(design, measured), device_of(design.options));
}

}  // namespace

std::string options_json(const BuildOptions& options, const RuleSet& rules) {
    return build_json(options, rules).dump();
}

std::string estimate_json(const Design& design, const RuleSet& rules) {
    return summary_json(design, rules).dump(2);
}

std::string report_json(const Report& report) {
    ReportJson json = versioned("weft-report");
    json["options"] = build_json(report.design.options, report.rules);
    json["estimate"] = summary_json(report.design, report.rules);
    json["estimate"]["critical_path"] = path_json(report);
    json["estimate"]["rules"] = rule_costs_json(report);
    json["estimate"]["terms"] = {{"core", terms_json(report.design.estimate.core, report.design.options)},
                                 {"top", terms_json(report.design.estimate.top, report.design.options)}};
    for (const ChainCost& cost : report.chain_costs) {
        json["estimate"]["chain_costs"].push_back(
            {{"max_epsilon_chain", number_or_null(cost.bound)},
             {"transitions", cost.transitions},
             {"core", part_json(cost.core)},
             {"unskewed", cost.unskewed ? part_json(*cost.unskewed) : ReportJson()}});
    }
    add_measured_json(json, report.design, report.measured);
    return json.dump(2) + '\n';
}

std::string saved_report_json(std::string_view manifest) {
    const ReportJson saved = ReportJson::parse(manifest);
    ReportJson json = versioned("weft-report");
    json["options"] = {{"flags", nullptr},         {"device", nullptr},    {"sparse_input", false},
                       {"unroll_loops", false},    {"first_match", false}, {"tile_luts", nullptr},
                       {"frames", false},          {"shell", nullptr},     {"hash_seed", nullptr},
                       {"confirm_stride", nullptr}};
    json["options"].update(saved.at("options"));
    json["estimate"] = {{"critical_path", ReportJson::array()},
                        {"rules", ReportJson::array()},
                        {"memories", ReportJson::array()},
                        {"narrow_rules", ReportJson::array()},
                        {"worst_gbps", nullptr},
                        {"worst_clocks_per_beat", nullptr},
                        {"fitted_to", nullptr},
                        {"terms", nullptr},
                        {"encoder", nullptr},
                        {"shell", nullptr},
                        {"crowding", nullptr},
                        {"clock_set_by", nullptr},
                        {"tiles", nullptr}};
    if (saved.contains("estimate") && saved["estimate"].is_object())
        json["estimate"].update(saved["estimate"]);
    for (const char* part : {"core", "top"}) {
        if (json["estimate"][part].is_object()) json["estimate"][part].emplace("uram", 0);
    }
    return json.dump(2) + '\n';
}

std::string exploration_json(const Exploration& exploration, const RuleSet& rules,
                             std::string_view rule_flags) {
    ReportJson json = versioned("weft-exploration");
    json["designs_tried"] = exploration.points.size();
    json["goals_met"] = exploration.best.has_value();
    json["front"] = ReportJson::array();
    for (const std::size_t index : exploration.front) {
        const Point& point = exploration.points[index];
        ReportJson entry = {{"command", user_text(compile_command(point, rule_flags))},
                            {"best", index == exploration.best},
                            {"meets_goals", point.meets_goals},
                            {"gbps", to_hundredths(point.figures.gbps)},
                            {"area", point.figures.area},
                            {"options", build_json(point.design.options, rules)},
                            {"estimate", summary_json(point.design, rules)}};
        add_measured_json(entry, point.design, point.measured);
        json["front"].push_back(std::move(entry));
    }
    return json.dump(2) + '\n';
}

}  // namespace weft
