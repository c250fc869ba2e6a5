#include <algorithm>

#include "flow/plan/plan.hpp"

namespace weft {
namespace {

/// The bits of block RAM that are worth as much of the device as a rule's logic.
double bits_worth(const RuleCost& cost, const Target& target) {
    return std::max(cost.luts, cost.ffs / target.ffs_per_lut) / luts_per_block(target) *
           target.block_ram.bits;
}

/// The rule's group, if its rows take fewer than `most_bits` at the rate asked for.
std::optional<table::Group> small_group(const RuleSet& rules, const RuleSelector& selector, RuleIndex rule,
                                        double most_bits, const BuildOptions& options) {
    constexpr double fewest_bits_of_state = 16;
    const table::GroupLimits limits = {.states = static_cast<std::size_t>(std::min<double>(
                                           most_bits / fewest_bits_of_state, options.tables.group_states)),
                                       .zips_are_free = options.tables.allows_zip()};
    std::variant<table::Group, Diagnostic> outcome = lone_group(selector, rule, limits);
    table::Group* group = std::get_if<table::Group>(&outcome);
    if (group == nullptr) return {};
    const table::Shape shape = tables_of(rules, {group, 1}, options).shape;
    const auto bits = static_cast<double>(row_memory(shape, 0).bits());
    if (shape.beat_clocks() > options.tables.clocks_per_beat || bits >= most_bits) return {};
    return std::move(*group);
}

}  // namespace

Plan plan_cheapest(const RuleSet& rules, const BuildOptions& options) {
    const Target& target = find_target(options.target);
    Plan logic = plan_logic(rules, options);
    const RuleSelector selector(rules);
    std::vector<table::Group> lone;
    std::vector<RuleIndex> others;
    for (RuleIndex rule = 0; rule < rules.rules.size(); ++rule) {
        std::optional<table::Group> group;
        if (lone.size() < options.tables.max_groups)
            group = small_group(rules, selector, rule, bits_worth(logic.estimate.rule_costs[rule], target),
                                options);
        if (group) {
            lone.push_back(std::move(*group));
        } else {
            others.push_back(rule);
        }
    }
    if (lone.empty()) return logic;
    table::Tables tables = tables_of(rules, lone, options);
    if (tables.shape.beat_clocks() > options.tables.clocks_per_beat) return logic;

    Plan mixed =
        plan_with_tables(rules, lone, std::move(tables), logic_parts(rules, others, options), options);
    const auto area = [&](const Plan& plan) { return area_in_luts(plan.estimate.core.resources, target); };
    return std::move(area(mixed) < area(logic) ? mixed : logic);
}

}  // namespace weft
