#pragma once

#include <cstdint>
#include <functional>

#include "frontend/regex/syntax/tree.hpp"

/// The spellings of single bytes and of runs. Nodes are plain, and have no assertions.
namespace weft::snort {

using regex::Node;
using regex::NodeId;
using regex::Tree;

[[nodiscard]] bool has_any(const SymbolSet& symbols, std::string_view bytes);

/// `least` or more bytes of `symbols`, in one state.
[[nodiscard]] NodeId run_of(Tree& tree, const SymbolSet& symbols, std::uint32_t least, std::uint32_t column);

/// Whether a byte or a run is one letter in either case, and so worth several states.
[[nodiscard]] bool is_one_letter(const Node& run);

/// `node` with each largest part that is a byte or a run put through `change`. A look-ahead stays.
[[nodiscard]] NodeId with_runs_changed(Tree& tree, NodeId node, const std::function<NodeId(NodeId)>& change);

/// `node` with the class of each byte put through `change`.
[[nodiscard]] NodeId with_classes_changed(Tree& tree, NodeId node, SymbolSet (*change)(const SymbolSet&));

/// Each byte also as `%41`, and a space as `+`.
[[nodiscard]] NodeId as_in_form(Tree& tree, NodeId node);

/// Each byte but letters, digits and `-._~/?&=` also as `%20`, as clients write it. No run holds a line feed.
[[nodiscard]] NodeId as_in_plain_uri(Tree& tree, NodeId node);

/// As in a form, and also as `%2541` or `%u0041`, and with the detours that a path can take.
[[nodiscard]] NodeId as_in_uri(Tree& tree, NodeId node);

}  // namespace weft::snort
