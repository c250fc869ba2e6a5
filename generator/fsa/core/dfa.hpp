#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "fsa/core/nfa.hpp"

namespace weft::fsa {

/// A complete deterministic table: a row for each state and a column for each class of symbols.
/// Words that can no longer be accepted end up in an ordinary state, the trap. A symbol outside the alphabet
/// has no column, and rejects.
struct Dfa {
    Signature signature;
    std::vector<Label> classes;         ///< A partition of the alphabet, ordered by smallest symbol.
    std::vector<StateId> next;          ///< Row by row.
    std::vector<std::uint32_t> output;  ///< For each state, an index into `outputs`.
    std::vector<Accepts> outputs;       ///< Distinct.
    StateId start = 0;

    [[nodiscard]] StateId size() const { return static_cast<StateId>(output.size()); }
    [[nodiscard]] std::size_t cell(StateId state, std::size_t column) const {
        return state * classes.size() + column;
    }
    [[nodiscard]] std::span<const StateId> row(StateId state) const {
        return std::span(next).subspan(cell(state, 0), classes.size());
    }
    [[nodiscard]] const Accepts& accepts(StateId state) const { return outputs[output[state]]; }
};

/// The position of the class that holds `symbol`.
[[nodiscard]] std::optional<std::uint32_t> column_of(std::span<const Label> classes, Symbol symbol);

/// For each state, whether it is a trap: it does not accept, and every symbol leads back to it.
[[nodiscard]] std::vector<bool> find_traps(const Dfa& dfa);

/// The same language, without the trap.
[[nodiscard]] Nfa to_nfa(const Dfa& dfa);

}  // namespace weft::fsa
