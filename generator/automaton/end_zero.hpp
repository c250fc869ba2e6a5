#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "automaton/automaton.hpp"

namespace weft {

/// A rule's match at end 0, which no state can report since it takes no byte. By default every record has it.
struct EndZero {
    /// The record has it if the last of these holds at boundary 0. The first is `always`.
    std::vector<Condition> conditions = {Condition{}};
    std::int32_t score = 0;

    friend auto operator<=>(const EndZero&, const EndZero&) = default;
};

/// The match of the records where `conditions[root]` holds at boundary 0, unless there can plainly be none.
[[nodiscard]] std::optional<EndZero> end_zero_where(const std::vector<Condition>& conditions,
                                                    ConditionId root);

/// The match of the records that have both, that have either, and that lack one. Scores are dropped.
[[nodiscard]] std::optional<EndZero> both(const std::optional<EndZero>& left,
                                          const std::optional<EndZero>& right);
[[nodiscard]] std::optional<EndZero> either(const std::optional<EndZero>& left,
                                            const std::optional<EndZero>& right);
[[nodiscard]] std::optional<EndZero> unless(const std::optional<EndZero>& match);

[[nodiscard]] bool is_in_empty_record(const EndZero& match);

/// Whether the records that hold a byte have it; nothing if that may depend on their bytes.
[[nodiscard]] std::optional<bool> is_in_other_records(const EndZero& match);

/// Gives `automaton` the match's conditions, and returns the id of the one that decides.
ConditionId add_conditions(Automaton& automaton, const EndZero& match);

}  // namespace weft
