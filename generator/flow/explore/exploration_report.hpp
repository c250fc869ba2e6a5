#pragma once

#include <string>
#include <string_view>

#include "flow/explore/explore.hpp"
#include "flow/report/table.hpp"

/// What `weft explore` prints. `rule_flags` names the rule files and says how they are read, as a shell takes
/// it.
namespace weft {

[[nodiscard]] std::string compile_command(const Point& point, std::string_view rule_flags);

/// The front, with the command for each point.
[[nodiscard]] Table front_table(const Exploration& exploration, std::string_view rule_flags);

[[nodiscard]] std::string exploration_text(const Exploration& exploration, std::string_view rule_flags);

[[nodiscard]] std::string exploration_json(const Exploration& exploration, const RuleSet& rules,
                                           std::string_view rule_flags);

}  // namespace weft
