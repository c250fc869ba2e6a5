#include "flow/report/figures.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

namespace weft {

double rounded_mhz(double mhz) {
    const double scale = std::pow(10, std::max(0.0, 2 - std::floor(std::log10(mhz))));
    return std::round(mhz * scale) / scale;
}

double to_hundredths(double value) {
    return std::round(value * 100) / 100;
}

unsigned worst_clocks_per_beat(const Estimate& estimate) {
    unsigned clocks = estimate.clocks_per_beat;
    for (const NarrowRule& narrow : estimate.narrow_rules) clocks = std::max(clocks, narrow.clocks_per_beat);
    return estimate.hash ? std::max(clocks, estimate.hash->worst_clocks_per_beat) : clocks;
}

Figures figures_of(const Design& design, const Measured& measured) {
    const Estimate& estimate = design.estimate;
    const Target& target = find_target(design.options.target);
    const std::optional<Synthesized>& whole = estimate.shell ? measured.with_shell : measured.top;
    Figures figures{
        .resources = whole ? whole->resources : estimate.top.resources + estimate.shell.value_or(Resources()),
        .fmax_mhz =
            measured.placed ? to_hundredths(measured.placed->fmax_mhz) : rounded_mhz(estimate.top.fmax_mhz),
        .size_is_measured = whole.has_value(),
        .clock_is_measured = measured.placed.has_value()};
    const Resources& used = figures.resources;
    if (target.shares_cells) {
        // Yosys does not pair LUTs with flip-flops, so the estimate's share of pairs is kept.
        figures.logic_cells = estimate.logic_cells * (used.luts + used.ffs) /
                              (estimate.top.resources.luts + estimate.top.resources.ffs);
    }
    figures.gbps = figures.fmax_mhz * design.options.stride * 8 / estimate.clocks_per_beat / 1000;
    figures.worst_gbps =
        figures.gbps * (static_cast<double>(estimate.clocks_per_beat) / worst_clocks_per_beat(estimate));
    figures.area = static_cast<std::uint64_t>(
        area_in_luts({std::max(used.luts, figures.logic_cells), used.ffs, used.bram18, used.uram}, target));
    return figures;
}

double Use::share() const {
    return used == 0        ? 0
           : available == 0 ? HUGE_VAL
                            : static_cast<double>(used) / static_cast<double>(available);
}

std::string Use::percent() const {
    return std::isinf(share()) ? "over 100%" : fmt::format("{:.1f}%", 100 * share());
}

std::vector<Use> utilisation(const Figures& figures, const Device& device) {
    std::vector<Use> uses = {{"LUTs", "luts", figures.resources.luts, device.capacity.luts},
                             {"flip-flops", "ffs", figures.resources.ffs, device.capacity.ffs},
                             {"block RAMs", "bram18", figures.resources.bram18, device.capacity.bram18}};
    if (device.capacity.uram + figures.resources.uram > 0)
        uses.push_back({"UltraRAMs", "uram", figures.resources.uram, device.capacity.uram});
    if (figures.logic_cells > 0)
        uses.push_back({"logic cells", "logic_cells", figures.logic_cells, device.capacity.luts});
    return uses;
}

Use scarcest(const Figures& figures, const Device& device) {
    return std::ranges::max(utilisation(figures, device), {}, &Use::share);
}

Room room_in(const Device& device, const Figures& figures, double fill_percent) {
    const double percent = 100 * scarcest(figures, device).share();
    return percent <= fill_percent ? Room::enough : percent <= 100 ? Room::tight : Room::none;
}

std::vector<std::string> budget_misses(const Figures& figures, const Budget& budget) {
    std::vector<std::string> misses;
    if (budget.max_luts && figures.resources.luts > *budget.max_luts) {
        misses.push_back(fmt::format("the top takes {} LUTs ({}), and --max-luts is {}",
                                     figures.resources.luts,
                                     figures.size_is_measured ? "by Yosys" : "estimated", *budget.max_luts));
    }
    if (budget.min_mhz && figures.fmax_mhz < *budget.min_mhz) {
        misses.push_back(fmt::format("the top reaches {:g} MHz ({}), and --min-mhz is {:g}", figures.fmax_mhz,
                                     figures.clock_is_measured ? "by nextpnr" : "estimated",
                                     *budget.min_mhz));
    }
    return misses;
}

}  // namespace weft
