#pragma once

#include <string>
#include <vector>

#include "frontend/regex/syntax/tree.hpp"
#include "frontend/snort/step.hpp"

namespace weft::snort {

/// A plain node for each chain of steps that are relative to one another. A payload that has the steps has a
/// match of each node, in any order. Unless the converse holds too, something is added to `host_checks`.
[[nodiscard]] std::vector<regex::NodeId> make_chains(regex::Tree& tree, const std::vector<Step>& steps,
                                                     std::vector<std::string>& host_checks);

}  // namespace weft::snort
