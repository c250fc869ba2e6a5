#pragma once

#include <span>
#include <unordered_map>
#include <vector>

#include "fsa/core/budget.hpp"
#include "fsa/core/nfa.hpp"

namespace weft::fsa {

/// The coarsest partition of an alphabet in which each of some labels is a union of classes.
struct SymbolClasses {
    std::vector<Label> classes;  ///< In ascending order of their smallest symbols.
    /// For each label, by its id, the classes in it, ascending.
    std::unordered_map<std::uint32_t, std::vector<std::uint32_t>> inside;

    [[nodiscard]] std::span<const std::uint32_t> of(Label label) const { return inside.at(label.id()); }
};

/// Partitions the signature's alphabet by `labels`, which may repeat. It descends all their diagrams
/// together, so no symbols are listed. Only wide symbols can have enough classes to spend the budget.
[[nodiscard]] SymbolClasses symbol_classes(const Signature& signature, std::vector<Label> labels,
                                           const Budget& budget = {});

/// The classes that the automaton's edges tell apart: its byte classes, if its symbols are bytes.
[[nodiscard]] SymbolClasses symbol_classes(const Nfa& nfa, const Budget& budget = {});

}  // namespace weft::fsa
