#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "automaton/rule_set.hpp"

namespace weft {

/// The rules' part of TOP_starts.c, by its name in the template. Each rule has its own copy of the states
/// that it shares, so there is nothing if that would make the file many times as large as the automaton.
[[nodiscard]] std::optional<std::map<std::string_view, std::string>> start_tables(const RuleSet& rules);

}  // namespace weft
