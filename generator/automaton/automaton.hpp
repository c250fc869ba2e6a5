#pragma once

#include <cstdint>
#include <limits>
#include <vector>

#include "automaton/origin.hpp"
#include "automaton/symbol_set.hpp"

namespace weft {

using StateId = std::uint32_t;
using ConditionId = std::uint32_t;

/// A test of the bytes around a boundary. A record of n bytes has the boundaries 0 to n, and boundary b has
/// b bytes before it. Anchors, word boundaries and look-around are all Boolean formulas over one atom.
struct Condition {
    enum class Kind : std::uint8_t {
        byte,     ///< The record has a byte at `offset`, and it is in `symbols`.
        all_of,   ///< True when it has no operands.
        any_of,   ///< False when it has no operands.
        none_of,  ///< With one operand, its negation.
    };

    Kind kind = Kind::all_of;
    std::int32_t offset = 0;  ///< 0 is the byte after the boundary, -1 the byte before it.
    SymbolSet symbols;
    std::vector<ConditionId> operands;  ///< Each has a lower id than this condition.

    friend auto operator<=>(const Condition&, const Condition&) = default;
};

/// The condition that every automaton has, and that always holds.
inline constexpr ConditionId always = 0;

/// How many bytes in a row a state consumes; 1 <= min <= max.
struct Repeat {
    static constexpr std::uint32_t unbounded = std::numeric_limits<std::uint32_t>::max();

    std::uint32_t min = 1;
    std::uint32_t max = 1;

    friend auto operator<=>(const Repeat&, const Repeat&) = default;
};

/// What a counter does on reaching its target.
enum class AtTarget : std::uint8_t {
    pulse,  ///< Active once; counts no further until it is reset.
    latch,  ///< Active until it is reset.
    roll,   ///< Active once, and back to zero.
};

/// Where a state is entered with no predecessor's help.
enum class Start : std::uint8_t { never, record, anywhere };

/// A state is *entered* at a boundary if it starts there or a predecessor is *active* there.
struct State {
    enum class Kind : std::uint8_t {
        /// Active at b if it was entered at b - k, for a k within `repeat`, and those k bytes are in
        /// `symbols`.
        symbols,
        /// Active where it is entered and `condition` holds. With `always` it is a junction, or an OR gate.
        guard,
        /// Gates and counters are evaluated once after each byte, never at boundary 0, and never start.
        and_gate,   ///< Active where it has predecessors and they all are.
        nand_gate,  ///< Active where an and_gate would not be.
        nor_gate,   ///< Active where no predecessor is.
        /// Counts the boundaries where it is entered, up to `target`. Where a state that `resets` it is
        /// active it goes to zero instead, and is not active.
        counter,
    };

    Kind kind = Kind::symbols;
    Start start = Start::never;
    AtTarget at_target = AtTarget::pulse;
    /// Of a counter that does not roll: hardware gives each of its bits a loop of its own, at any stride.
    bool ripples = false;
    /// It only tells where rules may match, so the bytes that it takes are no part of a match.
    bool keeps_time = false;
    SymbolSet symbols;
    Repeat repeat;
    ConditionId condition = always;
    std::uint32_t target = 0;
    std::vector<StateId> next;
    std::vector<StateId> resets;
    std::vector<RuleIndex> reports;  ///< The rules that match wherever this state is active.
    Origin origin;
};

/// A homogeneous automaton: labels are on the states, as in ANML and in Glushkov's construction.
///
/// Every cycle passes through a `symbols` state, and no path of guards alone leads from a start to a report,
/// a gate or a counter. The lists in a state are in any order, without repeats.
struct Automaton {
    std::vector<State> states;
    std::vector<Condition> conditions = {Condition{}};

    StateId add(State state);
    ConditionId add(Condition condition);
    /// Adds the edge unless it is there.
    void connect(StateId from, StateId to);
};

/// Adds `other`, with `first_rule` added to its rule indexes.
void append(Automaton& automaton, Automaton other, RuleIndex first_rule);

}  // namespace weft
