#pragma once

#include <optional>

#include "backend/table/table_core.hpp"
#include "flow/build_options.hpp"

/// Which rules go into tables.
namespace weft {

/// All of them, for `--engine table`. Throws InputError, with every rule that tables cannot hold.
[[nodiscard]] TableCore map_to_tables(const RuleSet& rules, unsigned lanes, const BuildOptions& options);

/// For `--engine auto`: those that take less of the device there than in `all_logic`, at the rate asked for.
/// Nothing if that makes the whole no smaller.
[[nodiscard]] std::optional<TableCore> map_to_cheapest(const RuleSet& rules, const Core& all_logic,
                                                       const CoreOptions& logic_options,
                                                       const BuildOptions& options);

/// For `--skip-unsupported`: moves the rules that the chosen engine cannot hold to `unsupported`, and logs
/// them.
[[nodiscard]] RuleSet skip_unfit_rules(RuleSet rules, const BuildOptions& options);

/// Whether tables are worth trying in a search: they can hold each rule, and the rules are few enough to be
/// grouped again and again.
[[nodiscard]] bool suits_tables(const RuleSet& rules, const TableOptions& options);

/// Throws InputError if there are any refusals, and lists them.
void throw_refusals(const table::LoneGroups& lone);

}  // namespace weft
