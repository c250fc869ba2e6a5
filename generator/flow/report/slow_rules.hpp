#pragma once

#include <string>
#include <vector>

#include "flow/report/figures.hpp"

/// What users are told of the rules that cost a design its rate or its clock.
namespace weft {

/// A sentence on the worst rate of a design with narrow rules, and the first of them.
[[nodiscard]] std::string worst_rate_note(const Design& design, const RuleSet& rules, const Figures& figures);

/// One for each narrow rule, and one for each rule that is twice as deep as the top or as was asked.
[[nodiscard]] std::vector<Diagnostic> slow_rule_warnings(const Design& design, const RuleSet& rules);

}  // namespace weft
