#include "flow/report/sections.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "flow/plan/tiles.hpp"
#include "flow/report/slow_rules.hpp"
#include "support/printable.hpp"
#include "support/text/counts.hpp"

namespace weft {
namespace {

std::string estimate_error(double estimated, double measured) {
    return measured == 0 ? "" : fmt::format("{:+.1f}%", 100 * (estimated - measured) / measured);
}

std::vector<std::string> resource_row(std::string name, const Resources& resources) {
    return {std::move(name), with_commas(resources.luts), with_commas(resources.ffs),
            with_commas(resources.bram18), with_commas(resources.uram)};
}

/// Synthesis optimises across the core's ports, so a measured top may have less of something than its core.
Resources outside_core(const Resources& top, const Resources& core) {
    return {top.luts - std::min(top.luts, core.luts), top.ffs - std::min(top.ffs, core.ffs),
            top.bram18 - std::min(top.bram18, core.bram18), top.uram - std::min(top.uram, core.uram)};
}

void add_estimated_row(Table& table, const std::string& name, const PartEstimate& part) {
    table.rows.push_back(resource_row(name, part.resources));
    table.rows.back().push_back(std::to_string(part.lut_levels));
    table.rows.back().push_back(fmt::format("{:g}", rounded_mhz(part.fmax_mhz)));
}

void add_synthesized_rows(Table& table, const Resources& estimated,
                          const std::optional<Synthesized>& measured) {
    if (!measured) return;
    table.rows.push_back(resource_row("  by " + measured->tool, measured->resources));
    table.rows.push_back({"  the estimate's error"});
    for (const auto amount : {&Resources::luts, &Resources::ffs, &Resources::bram18, &Resources::uram}) {
        table.rows.back().push_back(estimate_error(static_cast<double>(estimated.*amount),
                                                   static_cast<double>(measured->resources.*amount)));
    }
}

Excerpt excerpt_at(const Origin& origin, const RuleSet& rules) {
    constexpr std::size_t context = 45;
    const Rule& rule = rules.rules[origin.rule];
    const std::string_view text = rule.text;
    // Only where a rule's own place has a column is its text the file's line.
    SourceLocation where = rule.where;
    if (where.column != 0) where.column = origin.column;
    Excerpt excerpt{fmt::format("rule {} at {}", rule.id, printable(to_string(where)))};
    if (where.column != origin.column) excerpt.title += fmt::format(", column {} of its text", origin.column);
    if (origin.column == 0 || origin.column > text.size()) {
        excerpt.before = printable(text, 2 * context);
        return excerpt;
    }
    const std::size_t at = origin.column - 1;
    const std::size_t from = at - std::min(at, context);
    excerpt.before = (from > 0 ? "..." : "") + printable(text.substr(from, at - from));
    excerpt.at = printable(text.substr(at, 1));
    excerpt.after = printable(text.substr(at + 1), context);
    return excerpt;
}

std::vector<std::string> hash_notes(const HashEstimate& hash, double full_gbps) {
    std::vector<std::string> notes = {
        fmt::format("At worst {:.3g} Gbit/s and {} clocks a beat, if the input is all keys and near misses.",
                    full_gbps / hash.worst_clocks_per_beat, with_commas(hash.worst_clocks_per_beat))};
    if (const std::optional<LiteralsEstimate>& part = hash.literals) {
        notes.push_back(fmt::format("The hash part has {}, with keys of {} bytes and the seed {}.",
                                    count_of(part->rules, "literal"), fmt::join(part->key_bytes, ", "),
                                    part->seed));
    }
    if (const std::optional<ScreenEstimate>& screen = hash.screen) {
        notes.push_back(
            fmt::format("Logic of {} LUTs confirms {} at {} a clock, in each record that has a key or more "
                        "than {} bytes.",
                        with_commas(screen->confirm.luts), count_of(screen->rules, "rule"),
                        count_of(screen->confirm_stride, "byte"), with_commas(screen->longest_record)));
    }
    return notes;
}

}  // namespace

std::optional<std::string> depth_miss(const Design& design, const RuleSet& rules) {
    const Estimate& estimate = design.estimate;
    const unsigned asked = design.options.max_lut_levels.value_or(estimate.core.lut_levels);
    if (estimate.core.lut_levels <= asked) return std::nullopt;
    const std::string cause =
        estimate.deepest_rule == no_rule
            ? "a loop or a cell that the rules share"
            : fmt::format("a loop or a cell of rule {}", rules.rules[estimate.deepest_rule].id);
    return fmt::format(
        "--max-lut-levels {} is not reached: the core is {} LUTs deep, in {}, which no register can cut",
        asked, estimate.core.lut_levels, cause);
}

std::optional<std::string> crowding_miss(const Design& design) {
    const Target& target = find_target(design.options.target);
    const double limit = target.delays.most_crowding;
    if (limit == 0 || design.estimate.crowding <= limit) return std::nullopt;
    // Crowding grows as the root of a tile's size.
    const double share = std::pow(limit / design.estimate.crowding, 2);
    const unsigned asked = tile_luts(design.options, design.ports.lanes);
    const double size = asked == 0 ? static_cast<double>(design.estimate.core.resources.luts) : asked;
    return fmt::format(
        "the design is unlikely to route: the crowding of its wires is {:.0f}, and {} takes about {:.0f}; "
        "try --tile-luts {:.0f}, or a smaller --stride",
        design.estimate.crowding, target.name, limit,
        100 * std::ceil(std::min<double>(0.8 * share * size, target.habits.tile_luts) / 100));
}

std::string headline(const Report& report) {
    const BuildOptions& options = report.design.options;
    return fmt::format("{} at {} a clock, on {}", count_of(report.rules.rules.size(), "rule"),
                       count_of(options.stride, "byte"),
                       options.device.empty() ? options.target : options.device);
}

Table resource_table(const Report& report) {
    const Estimate& estimate = report.design.estimate;
    Table table{
        {{"", false}, {"LUTs"}, {"flip-flops"}, {"block RAMs"}, {"UltraRAMs"}, {"LUT levels"}, {"MHz"}}};
    add_estimated_row(table, "core", estimate.core);
    add_synthesized_rows(table, estimate.core.resources, report.measured.core);
    table.rows.push_back(resource_row(estimate.hash ? "hash engine, queue and encoder" : "queue and encoder",
                                      outside_core(estimate.top.resources, estimate.core.resources)));
    if (report.measured.core && report.measured.top) {
        table.rows.push_back(
            resource_row("  by " + report.measured.top->tool,
                         outside_core(report.measured.top->resources, report.measured.core->resources)));
    }
    add_estimated_row(table, "top", estimate.top);
    add_synthesized_rows(table, estimate.top.resources, report.measured.top);
    if (const std::optional<Resources>& shell = estimate.shell) {
        table.rows.push_back(resource_row("shell", *shell));
        table.rows.push_back(resource_row("top and shell", estimate.top.resources + *shell));
        add_synthesized_rows(table, estimate.top.resources + *shell, report.measured.with_shell);
    }
    if (const std::optional<Placed>& placed = report.measured.placed) {
        table.rows.push_back(
            {"  by nextpnr", "", "", "", "", "", fmt::format("{:g}", to_hundredths(placed->fmax_mhz))});
        table.rows.push_back({"  the estimate's error", "", "", "", "", "",
                              estimate_error(estimate.top.fmax_mhz, placed->fmax_mhz)});
    }
    if (find_target(report.design.options.target).ultra_ram.bits == 0) {
        constexpr std::ptrdiff_t ultra_rams = 4;
        table.columns.erase(table.columns.begin() + ultra_rams);
        for (std::vector<std::string>& row : table.rows) row.erase(row.begin() + ultra_rams);
    }
    return table;
}

std::vector<std::string> clock_notes(const Report& report) {
    const Design& design = report.design;
    const Figures figures = figures_of(design, report.measured);
    const unsigned clocks = design.estimate.clocks_per_beat;
    const std::string_view tool = find_target(design.options.target).fit.tool;
    std::vector<std::string> notes = {
        fmt::format("{:.2f} Gbit/s at {:g} MHz{}{}.", figures.gbps, figures.fmax_mhz,
                    clocks > 1 ? fmt::format(" and {} clocks a beat", clocks) : "",
                    figures.clock_is_measured ? ", as routed" : ""),
        fmt::format("The estimated LUTs are fitted to {}.", tool.empty() ? "no tool yet" : tool),
        fmt::format("The estimated clock is set by {}. It is from {}.", design.estimate.clock_setter,
                    design.estimate.delay_source)};
    if (design.estimate.tiles > 1)
        notes.push_back(
            fmt::format("The core has {} tiles; --tile-luts trades their area against their wire.",
                        design.estimate.tiles));
    if (const std::optional<std::string> miss = crowding_miss(design))
        notes.push_back("Warning: " + *miss + '.');
    if (design.estimate.hash) {
        const std::vector<std::string> own = hash_notes(*design.estimate.hash, figures.gbps * clocks);
        notes.insert(notes.begin() + 1, own.begin(), own.end());
    }
    if (!design.estimate.narrow_rules.empty())
        notes.insert(notes.begin() + 1, worst_rate_note(design, report.rules, figures));
    if (const std::optional<std::string> miss = depth_miss(design, report.rules))
        notes.push_back(*miss + '.');
    if (design.tables) {
        for (const std::string& note : table_notes(*design.tables)) notes.push_back(note);
    }
    if (const std::optional<Placed>& placed = report.measured.placed) {
        notes.push_back(fmt::format(
            "nextpnr took {:g} s, and used {} logic cells of the {}, with the registers around the ports.",
            placed->seconds, with_commas(placed->logic_cells), placement_part(design.options).name));
        notes.push_back(fmt::format("Its critical path runs from {} to {}.", printable(placed->path_from, 70),
                                    printable(placed->path_to, 70)));
    }
    return notes;
}

std::string fit_note(const Figures& figures, const Device& device) {
    const Use use = scarcest(figures, device);
    const Room fit = room_in(device, figures);
    return fmt::format(
        "The top {} the {}: it takes {} of the {}{}", fit == Room::none ? "does NOT fit" : "fits",
        device.name, use.percent(), use.name,
        fit == Room::tight ? fmt::format(", and above {}% it may not route", most_fill_percent) : "");
}

std::vector<RuleIndex> rules_by_cost(const Estimate& estimate) {
    std::vector<RuleIndex> order(estimate.rule_costs.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, std::greater(),
                             [&](RuleIndex rule) { return estimate.rule_costs[rule].luts; });
    return order;
}

Table rule_table(const Report& report, std::size_t most_rules, std::size_t longest_text) {
    const Estimate& estimate = report.design.estimate;
    const auto whole = static_cast<double>(std::max<std::uint64_t>(estimate.core.resources.luts, 1));
    Table table{{{"rule"}, {"LUTs"}, {"share"}, {"flip-flops"}, {"text", false}}};
    for (const RuleIndex index : rules_by_cost(estimate)) {
        if (table.rows.size() == most_rules) break;
        const Rule& rule = report.rules.rules[index];
        const RuleCost& cost = estimate.rule_costs[index];
        table.rows.push_back(
            {std::to_string(rule.id), fmt::format("{:.1f}", cost.luts),
             fmt::format("{:.1f}%", 100 * cost.luts / whole), fmt::format("{:.1f}", cost.ffs),
             printable(rule.name.empty() ? rule.text : rule.name + ": " + rule.text, longest_text)});
    }
    return table;
}

std::string path_heading(const Report& report) {
    const Estimate& estimate = report.design.estimate;
    std::string heading =
        fmt::format("The core's critical path takes {:.2f} ns", 1000 / estimate.core.fmax_mhz);
    if (estimate.slowest_rule != no_rule)
        heading += fmt::format(" and is set by rule {}", report.rules.rules[estimate.slowest_rule].id);
    if (estimate.top.fmax_mhz < estimate.core.fmax_mhz)
        heading += fmt::format("; the queue and encoder need {:.2f} ns", 1000 / estimate.top.fmax_mhz);
    return heading;
}

Table path_table(const Report& report) {
    Table table{{{"ns"}, {"node", false}, {"signal", false}, {"readers"}, {"made for", false}}};
    for (const PathStep& step : report.design.estimate.critical_path) {
        const Origin& origin = step.label.origin;
        std::string purpose = "all rules";
        if (origin.rule != no_rule) purpose = fmt::format("rule {}", report.rules.rules[origin.rule].id);
        if (origin.column != 0) purpose += fmt::format(", column {}", origin.column);
        if (!step.label.note.empty()) purpose += ": " + printable(step.label.note, 40);
        table.rows.push_back({fmt::format("{:.2f}", step.arrival_ns), step.is_register ? "register" : "logic",
                              step.signal, std::to_string(step.readers), purpose});
    }
    return table;
}

std::vector<Excerpt> path_excerpts(const Report& report) {
    const Estimate& estimate = report.design.estimate;
    std::vector<Excerpt> excerpts;
    std::set<std::pair<RuleIndex, std::uint32_t>> seen;
    for (const PathStep& step : estimate.critical_path) {
        const Origin& origin = step.label.origin;
        if (origin.rule != no_rule && origin.column != 0 && seen.emplace(origin.rule, origin.column).second)
            excerpts.push_back(excerpt_at(origin, report.rules));
    }
    if (excerpts.empty() && estimate.slowest_rule != no_rule)
        excerpts.push_back(excerpt_at({estimate.slowest_rule}, report.rules));
    return excerpts;
}

std::string chain_heading() {
    return fmt::format("The core under each --max-epsilon-chain; unskewed is with --max-lut-levels {}",
                       unskewed_lut_levels);
}

Table chain_table(const Report& report) {
    const auto path = [](const PartEstimate& part) { return fmt::format("{:.2f} ns", 1000 / part.fmax_mhz); };
    Table table{{{"bound"},
                 {"transitions"},
                 {"LUTs"},
                 {"flip-flops"},
                 {"critical path"},
                 {"unskewed LUTs"},
                 {"unskewed path"}}};
    for (const ChainCost& cost : report.chain_costs) {
        table.rows.push_back({cost.bound ? std::to_string(*cost.bound) : "none",
                              with_commas(cost.transitions), with_commas(cost.core.resources.luts),
                              with_commas(cost.core.resources.ffs), path(cost.core)});
        if (!cost.unskewed) continue;
        table.rows.back().push_back(with_commas(cost.unskewed->resources.luts));
        table.rows.back().push_back(path(*cost.unskewed));
    }
    return table;
}

}  // namespace weft
