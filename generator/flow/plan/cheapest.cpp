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

Plan plan_logic_or_tables(const RuleSet& rules, const BuildOptions& options) {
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

/// Whether logic for the hashed rules would be so much larger that mapping it is a waste of time.
bool is_clearly_smaller(const HashEstimate& hash, const RuleSet& rules, const BuildOptions& options) {
    constexpr double fewest_luts_a_lane = 1;
    return area_in_luts(hash.resources, find_target(options.target)) <
           fewest_luts_a_lane * static_cast<double>(hash.rules.size() * lanes_of(rules, options));
}

}  // namespace

Plan plan_cheapest(const RuleSet& rules, const BuildOptions& options) {
    if (!suits_hash(rules, options)) return plan_logic_or_tables(rules, options);
    // A screen would slow every long record, which only the user can know to be rare.
    BuildOptions unscreened = options;
    unscreened.confirm_stride = options.stride;
    Plan hashed = plan_hash(rules, unscreened);
    if (const auto& hash = hashed.estimate.hash; hash && is_clearly_smaller(*hash, rules, options))
        return hashed;
    Plan other = plan_logic_or_tables(rules, options);
    const auto area = [&](const Plan& plan) {
        return area_in_luts(plan.estimate.top.resources, find_target(options.target));
    };
    return std::move(area(hashed) < area(other) ? hashed : other);
}

}  // namespace weft
