#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "automaton/rule_set.hpp"

namespace weft {

/// A repeat of more bytes than this is run as intervals, not as one shift a byte.
inline constexpr std::uint32_t longest_shifted_repeat = 64;

/// An automaton in the form that the block engine runs: its states in an order in which only a loop leads
/// back.
struct BlockProgram {
    struct Step {
        State::Kind kind = State::Kind::symbols;
        Start start = Start::never;
        bool heads_loop = false;    ///< A later step leads back to it.
        std::uint32_t operand = 0;  ///< Its symbol set or condition; for a gate, its number of predecessors.
        Repeat repeat;
        std::uint32_t first_link = 0;  ///< Its successors are in `links`, and then the ids of its rules.
        std::uint32_t first_report = 0;
        std::uint32_t end_of_links = 0;

        /// How many shifts stand for the repeat.
        [[nodiscard]] std::uint32_t shifts() const {
            return repeat.max == Repeat::unbounded ? repeat.min : repeat.max;
        }
    };

    std::vector<Step> steps;
    std::vector<std::uint32_t> links;
    std::vector<SymbolSet> symbol_sets;
    std::vector<Condition> conditions;  ///< No two alike.

    [[nodiscard]] std::span<const std::uint32_t> successors(const Step& step) const {
        return {links.data() + step.first_link, links.data() + step.first_report};
    }
    [[nodiscard]] std::span<const std::uint32_t> rule_ids(const Step& step) const {
        return {links.data() + step.first_report, links.data() + step.end_of_links};
    }
};

/// A state of one byte that follows itself is the repeat {1,}.
[[nodiscard]] inline bool is_simple_self_loop(const State& state, StateId id, StateId to) {
    return to == id && state.repeat.min == 1;
}

/// The program for the states in `order`: whole connected parts, where only an edge that closes a cycle leads
/// back.
[[nodiscard]] BlockProgram block_program(const RuleSet& rules, std::vector<StateId> order);

}  // namespace weft
