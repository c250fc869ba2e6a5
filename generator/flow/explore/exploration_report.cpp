#include "flow/explore/exploration_report.hpp"

#include <algorithm>
#include <functional>

#include <fmt/format.h>

#include "support/text/counts.hpp"

namespace weft {
namespace {

/// Adds a column, whose cell in each row is what `cell` makes of that row's point.
template <typename Cell>
void add_front_column(Table& table, const Exploration& exploration, Table::Column column, Cell cell) {
    table.columns.push_back(std::move(column));
    for (std::size_t row = 0; row < exploration.front.size(); ++row)
        table.rows[row].push_back(cell(exploration.points[exploration.front[row]]));
}

}  // namespace

std::string compile_command(const Point& point, std::string_view rule_flags) {
    return fmt::format("weft compile {} {} -o matcher", rule_flags, to_flags(point.design.options));
}

Table front_table(const Exploration& exploration, std::string_view rule_flags) {
    Table table{.rows = std::vector<std::vector<std::string>>(exploration.front.size())};
    const auto add = [&](const char* heading, auto cell) {
        add_front_column(table, exploration, {heading}, cell);
    };
    const auto any = [&](auto holds) {
        return std::ranges::any_of(exploration.points,
                                   [&](const Point& point) { return std::invoke(holds, point.figures); });
    };
    add("", [&](const Point& point) {
        if (exploration.best && &point == &exploration.points[*exploration.best]) return "best";
        if (!point.measured.errors.empty()) return "failed";
        return point.meets_goals ? "" : "misses";
    });
    add("stride", [](const Point& point) { return std::to_string(point.design.options.stride); });
    if (std::ranges::any_of(exploration.points,
                            [](const Point& point) { return point.design.estimate.tiles > 1; }))
        add("tiles", [](const Point& point) { return with_commas(point.design.estimate.tiles); });
    add("Gbit/s", [](const Point& point) { return fmt::format("{:.2f}", point.figures.gbps); });
    if (any([](const Figures& figures) { return figures.worst_gbps < figures.gbps; }))
        add("(in a narrow loop)",
            [](const Point& point) { return fmt::format("{:.2f}", point.figures.worst_gbps); });
    add("MHz", [](const Point& point) { return fmt::format("{:g}", point.figures.fmax_mhz); });
    if (any(&Figures::clock_is_measured))
        add("(estimate)", [](const Point& point) {
            return fmt::format("{:g}", rounded_mhz(point.design.estimate.top.fmax_mhz));
        });
    add("LUTs", [](const Point& point) { return with_commas(point.figures.resources.luts); });
    if (any(&Figures::size_is_measured))
        add("(estimate)",
            [](const Point& point) { return with_commas(point.design.estimate.top.resources.luts); });
    add("flip-flops", [](const Point& point) { return with_commas(point.figures.resources.ffs); });
    add("RAMs", [](const Point& point) { return with_commas(point.figures.resources.bram18); });
    if (any([](const Figures& figures) { return figures.resources.uram > 0; }))
        add("UltraRAMs", [](const Point& point) { return with_commas(point.figures.resources.uram); });
    add("area", [](const Point& point) { return with_commas(point.figures.area); });
    if (const BuildOptions& options = exploration.points.front().design.options; !options.device.empty()) {
        add("full", [&](const Point& point) {
            return fmt::format("{:.0f}%", 100 * scarcest(point.figures, device_of(options)).share());
        });
    }
    add_front_column(table, exploration, {"command", false},
                     [&](const Point& point) { return compile_command(point, rule_flags); });
    return table;
}

std::string exploration_text(const Exploration& exploration, std::string_view rule_flags) {
    return fmt::format("The Pareto front of area and throughput, from {} tried\n{}",
                       count_of(exploration.points.size(), "design"),
                       table_text(front_table(exploration, rule_flags)));
}

}  // namespace weft
