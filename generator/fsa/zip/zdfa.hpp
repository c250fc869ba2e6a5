#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "fsa/core/dfa.hpp"
#include "fsa/core/word.hpp"

/// Z-automata and master z-automata (Klenze, "Master Z-Automata for Regular Languages", 2012).
namespace weft::fsa {

/// The language Σ^skip · state: a state, or a pseudo-state inside a zip that leads to it.
struct Position {
    std::uint32_t skip = 0;
    StateId state = 0;

    friend auto operator<=>(const Position&, const Position&) = default;
};

/// One of the languages of a z-automaton.
struct Pointer {
    std::string name;
    Position start;
};

/// A table whose transitions are zips, a·Σ^k: they read a symbol of their class, then any k of the alphabet.
/// With one pointer it is a z-automaton, and with several a fragment of the master automaton.
struct ZDfa {
    Dfa table;                         ///< Its own `start` is not used.
    std::vector<std::uint32_t> skips;  ///< The k of each cell of `table.next`.
    std::vector<Pointer> pointers;

    /// Where one symbol of a class leads: the paper's δ-hat.
    [[nodiscard]] Position step(Position from, std::size_t column) const {
        if (from.skip > 0) return {from.skip - 1, from.state};
        const std::size_t cell = table.cell(from.state, column);
        return {skips[cell], table.next[cell]};
    }
    /// Adds a cell to the row that is being built.
    void push_cell(Position target) {
        table.next.push_back(target.state);
        skips.push_back(target.skip);
    }
    [[nodiscard]] bool has_zips() const;
};

/// The same table, with zips of length 0.
[[nodiscard]] ZDfa as_zdfa(Dfa dfa);

/// The start of the only language. Throws InputError if there are several.
Position only_start(const ZDfa& zdfa);

/// Procedure 4: membership in the only language, in one step for each zip.
[[nodiscard]] RuleIds accepts(const ZDfa& zdfa, const Word& word);

/// One state for each block that the pointers reach, numbered breadth first, with equal classes joined.
/// States of a block must agree in output, in zip lengths and in the blocks that they lead to.
[[nodiscard]] ZDfa quotient(const ZDfa& zdfa, std::span<const std::uint32_t> blocks);

/// Without the states that no pointer reaches, numbered as quotient() numbers them.
[[nodiscard]] ZDfa reachable_part(const ZDfa& zdfa);

}  // namespace weft::fsa
