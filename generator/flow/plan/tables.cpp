#include <fmt/format.h>

#include "backend/table/table_part.hpp"
#include "estimate/device.hpp"
#include "flow/plan/plan.hpp"
#include "support/log.hpp"

namespace weft {
namespace {

/// Whether the blocks that tables of `shape` spend on the clock are all that keeps a design out of its part.
bool fits_only_with_fewest_blocks(const table::Shape& shape, const Estimate& estimate,
                                  const BuildOptions& options) {
    const Target& target = find_target(options.target);
    table::Shape fewest = shape;
    fewest.quick_banks = 0;
    const std::size_t spent = count_blocks(shape, target) - count_blocks(fewest, target);
    const std::uint64_t used = estimate.top.resources.bram18;
    const std::uint64_t room = device_of(options).capacity.bram18;
    return used > room && used <= room + spent;
}

}  // namespace

table::Tables tables_of(const RuleSet& rules, std::span<const table::Group> lone,
                        const BuildOptions& options) {
    return make_tables(rules, lone, lanes_of(rules, options), find_target(options.target), options.tables);
}

Plan plan_with_tables(const RuleSet& rules, std::span<const table::Group> lone, table::Tables tables,
                      const std::vector<CorePart>& others, const BuildOptions& options) {
    const TableSummary summary = summarize(tables, rules, options);
    std::vector<CorePart> parts = others;
    parts.push_back(table_part(std::move(tables), find_target(options.target), summary.identity()));
    Plan plan = plan_of(std::move(parts), rules, options);
    plan.tables = summary;
    if (!fits_only_with_fewest_blocks(summary.shape, plan.estimate, options)) return plan;

    BuildOptions frugal = options;
    frugal.tables.trades_blocks_for_clock = false;
    return plan_with_tables(rules, lone, tables_of(rules, lone, frugal), others, frugal);
}

void throw_refusals(const table::LoneGroups& lone) {
    if (lone.refused.empty()) return;
    std::vector<Diagnostic> faults;
    faults.reserve(lone.refused.size() + 1);
    for (const UnsupportedRule& refused : lone.refused) faults.push_back(refused.reason);
    faults.push_back(
        {"unsupported-rules",
         lone.groups.empty()
             ? "tables can hold none of the rules"
             : fmt::format("tables cannot hold {} of {} rules; --skip-unsupported goes on without them",
                           lone.refused.size(), lone.refused.size() + lone.groups.size())});
    throw InputError(std::move(faults));
}

Plan plan_tables(const RuleSet& rules, const BuildOptions& options) {
    const table::LoneGroups lone = table::lone_groups(rules, options.tables);
    throw_refusals(lone);
    return plan_with_tables(rules, lone.groups, tables_of(rules, lone.groups, options), {}, options);
}

bool suits_tables(const RuleSet& rules, const BuildOptions& options) {
    constexpr std::size_t most_rules = 1000;
    if (rules.rules.size() > most_rules) return false;
    const RuleSelector selector(rules);
    for (RuleIndex rule = 0; rule < rules.rules.size(); ++rule) {
        if (std::holds_alternative<Diagnostic>(table::lone_group(
                selector, rule,
                {.states = options.tables.group_states, .zips_are_free = options.tables.allows_zip()})))
            return false;
    }
    return true;
}

RuleSet skip_unfit_for_tables(RuleSet rules, const BuildOptions& options) {
    const table::LoneGroups lone = table::lone_groups(rules, options.tables);
    if (lone.groups.empty()) throw_refusals(lone);
    if (lone.refused.empty()) return rules;

    std::vector<RuleIndex> kept;
    kept.reserve(lone.groups.size());
    for (const table::Group& group : lone.groups) kept.push_back(group.rules.front());
    RuleSet fit = RuleSelector(rules).select(kept);
    fit.warnings = std::move(rules.warnings);
    fit.unsupported = std::move(rules.unsupported);
    fit.host_only = std::move(rules.host_only);
    if (fit.offload) fit.host_only.insert(fit.host_only.end(), lone.refused.begin(), lone.refused.end());
    for (const UnsupportedRule& refused : lone.refused)
        log::info(render(fit.unsupported.emplace_back(refused).reason, "skipped"));
    log::warn(fmt::format("tables cannot hold {} of {} rules, which are skipped", lone.refused.size(),
                          rules.rules.size()));
    return fit;
}

}  // namespace weft
