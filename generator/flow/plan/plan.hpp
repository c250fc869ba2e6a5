#pragma once

#include <optional>
#include <vector>

#include "backend/top/event_parts.hpp"
#include "estimate/estimate.hpp"
#include "flow/build_options.hpp"
#include "flow/tables/summary.hpp"

/// Which rules go into which part. engines.hpp says what each engine's functions do.
namespace weft {

/// What the hash engine puts beside the core.
struct HashPlan {
    std::vector<Rule> core_rules;  ///< The others, which are the core's outputs.
    EventParts parts;
    std::function<std::vector<VerilogFile>(std::string_view header)> write;
};

/// What an engine makes of a whole rule set.
struct Plan {
    JoinedCore core;
    Estimate estimate;
    std::optional<TableSummary> tables;
    std::optional<HashPlan> hash;
};

/// The lanes of a core that takes the stride's bytes.
[[nodiscard]] unsigned lanes_of(const RuleSet& rules, const BuildOptions& options);

/// Of the core, the top and any shell.
[[nodiscard]] Estimate estimate_of(const JoinedCore& core, const RuleSet& rules, const BuildOptions& options,
                                   std::optional<HashEstimate> hash = {});

/// Joins and estimates the parts.
[[nodiscard]] Plan plan_of(std::vector<CorePart> parts, const RuleSet& rules, const BuildOptions& options);

/// The top and all below it, each module once. `header` begins each file.
[[nodiscard]] std::vector<VerilogFile> write_plan(const Plan& plan, const RuleSet& rules,
                                                  const BuildOptions& options, std::string_view header);

[[nodiscard]] std::vector<RuleIndex> every_rule(const RuleSet& rules);

/// What logic is mapped with at first. Throws InputError if the design would be too large.
[[nodiscard]] CoreOptions first_mapping(const RuleSet& rules, const BuildOptions& options);

/// The tiles and the narrow parts for the rules `chosen`, which ascend.
[[nodiscard]] std::vector<CorePart> logic_parts(const RuleSet& rules, std::span<const RuleIndex> chosen,
                                                const BuildOptions& options);

[[nodiscard]] Plan plan_logic(const RuleSet& rules, const BuildOptions& options);

[[nodiscard]] Plan plan_tables(const RuleSet& rules, const BuildOptions& options);

[[nodiscard]] RuleSet skip_unfit_for_tables(RuleSet rules, const BuildOptions& options);

/// Tables can hold each rule, and the rules are few enough to be grouped again and again.
[[nodiscard]] bool suits_tables(const RuleSet& rules, const BuildOptions& options);

[[nodiscard]] table::Tables tables_of(const RuleSet& rules, std::span<const table::Group> lone,
                                      const BuildOptions& options);

/// Those tables beside the `others`. They are made again, with no blocks spent on their clock, if those are
/// all that would keep the design out of its part.
[[nodiscard]] Plan plan_with_tables(const RuleSet& rules, std::span<const table::Group> lone,
                                    table::Tables tables, const std::vector<CorePart>& others,
                                    const BuildOptions& options);

/// Throws InputError if there are any refusals, and lists them.
void throw_refusals(const table::LoneGroups& lone);

/// Tables for the rules that take less of the device there, at the rate asked for, and logic for the rest.
/// All is logic if that makes the whole no smaller. Many literals go to a hash part, if that is smaller
/// still.
[[nodiscard]] Plan plan_cheapest(const RuleSet& rules, const BuildOptions& options);

/// A hash part for the literals, a screen and narrower logic for other rules with keys, and logic for the
/// rest.
[[nodiscard]] Plan plan_hash(const RuleSet& rules, const BuildOptions& options);

/// There are enough literals that a hash part may pay.
[[nodiscard]] bool suits_hash(const RuleSet& rules, const BuildOptions& options);

/// Weighted rules can only be logic.
[[nodiscard]] inline bool has_plain_rules(const RuleSet& rules, const BuildOptions&) {
    return rules.weighted.size() < rules.rules.size();
}

}  // namespace weft
