#pragma once

#include <cstdint>

#include "frontend/regex/syntax/tree.hpp"

/// A relative pcre runs on the text from the cursor on, so its `^`, `\b` and look-behind see nothing before
/// that.
namespace weft::snort {

/// Whether the plain node can look at what lies before the subject, when it starts `distance` bytes into it.
[[nodiscard]] bool looks_before_subject(const regex::Tree& tree, regex::NodeId node, std::uint64_t distance);

/// The plain node as it matches at the very start of a subject: what looks back from there finds nothing.
[[nodiscard]] regex::NodeId at_subject_start(regex::Tree& tree, regex::NodeId node);

}  // namespace weft::snort
