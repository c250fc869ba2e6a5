#pragma once

#include <cstddef>
#include <limits>
#include <variant>
#include <vector>

#include "fsa/zip/zdfa.hpp"
#include "passes/select_rules.hpp"

/// From rules to the DFAs that the table engine runs side by side.
namespace weft::table {

/// Some rules as one minimal z-automaton over bytes, whose Accepts name them by RuleIndex.
struct Group {
    std::vector<RuleIndex> rules;  ///< By slot.
    fsa::ZDfa automaton;
    std::size_t states = 0;        ///< With the zips written out.
    std::size_t states_apart = 0;  ///< The same, summed over each rule's own DFA.
};

struct GroupLimits {
    static constexpr std::size_t none = std::numeric_limits<std::size_t>::max();

    std::size_t states = none;
    std::size_t rules = none;
    std::size_t classes = none;
    bool zips_are_free = false;  ///< The states inside zips do not count.
    /// Keeps rules apart if their states multiply, as those of `a.*b` and `c.*d` do, or if one spoils the
    /// other's zips. That gives smaller tables, but more of them.
    bool thrifty = true;
};

[[nodiscard]] bool has_states_within(const Group& group, const GroupLimits& limits);

/// Whether more than half of its states lie inside zips.
[[nodiscard]] bool is_mostly_zips(const Group& group);

/// The group of one rule, or why tables cannot hold that rule. Only the limit on states applies.
[[nodiscard]] std::variant<Group, Diagnostic> lone_group(const RuleSelector& selector, RuleIndex rule,
                                                         const GroupLimits& limits);

}  // namespace weft::table
