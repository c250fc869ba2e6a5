#pragma once

#include <optional>

#include "frontend/regex/syntax/tree.hpp"
#include "frontend/snort/keywords.hpp"
#include "frontend/snort/step.hpp"

/// Options that test a buffer and leave the cursor where it is.
namespace weft::snort {

/// The step of a `byte_test`, an `isdataat` or a test of the buffer's size. Nothing for another option, or if
/// only the host can tell its numbers.
[[nodiscard]] std::optional<Step> read_probe(const Option& option, Ids ids);

/// A node that matches, from where the cursor is less `cursor` bytes, the bytes of a payload that show that
/// the probe holds. `is_first` says that this is the payload's start. Nothing if it would be too large.
[[nodiscard]] std::optional<regex::NodeId> probe_node(regex::Tree& tree, const Probe& probe,
                                                      std::int64_t cursor, bool is_first);

}  // namespace weft::snort
