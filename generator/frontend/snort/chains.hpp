#pragma once

#include <vector>

#include "automaton/rule_set.hpp"
#include "frontend/regex/syntax/tree.hpp"
#include "frontend/snort/step.hpp"

namespace weft::snort {

struct Chains {
    std::vector<regex::NodeId>
        roots;                  ///< Plain nodes for the chains of steps that are relative to one another.
    HeaderTest sizes;           ///< What the steps ask of the payload's length.
    bool skips_buffer = false;  ///< A content or a pcre is in a buffer that cannot be searched.
    double rarity = 0;          ///< See offload/rarity.hpp.
};

/// A payload that has the steps has a match of each root, in any order, if the assumptions that are added to
/// the rule hold. Unless the converse is true too, host checks are added. The rarity is 0 unless it
/// `is_gauged`.
[[nodiscard]] Chains make_chains(regex::Tree& tree, const std::vector<Step>& steps, Rule& rule,
                                 bool is_gauged);

/// Adds the text unless the list has it.
void add_once(std::vector<std::string>& list, std::string_view text);

}  // namespace weft::snort
