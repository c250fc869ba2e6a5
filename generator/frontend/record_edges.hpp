#pragma once

#include "automaton/automaton.hpp"

/// The conditions that hold only at a record's first boundary, and only at its last.
namespace weft {

[[nodiscard]] inline ConditionId add_no_byte_at(Automaton& automaton, std::int32_t offset) {
    const ConditionId has_byte = automaton.add(Condition{Condition::Kind::byte, offset, SymbolSet::all()});
    return automaton.add(Condition{.kind = Condition::Kind::none_of, .operands = {has_byte}});
}

[[nodiscard]] inline ConditionId add_record_start(Automaton& automaton) {
    return add_no_byte_at(automaton, -1);
}

[[nodiscard]] inline ConditionId add_record_end(Automaton& automaton) {
    return add_no_byte_at(automaton, 0);
}

}  // namespace weft
