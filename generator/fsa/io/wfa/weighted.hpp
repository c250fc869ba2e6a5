#pragma once

#include <string>
#include <vector>

#include "automaton/weighted_automaton.hpp"
#include "fsa/io/wfa/fields.hpp"

/// The lines of a weighted automaton, in a `.wfa` file of the kind `weighted` or `rules`.
namespace weft::fsa {

[[nodiscard]] std::string condition_lines(const std::vector<Condition>& conditions);
/// Reads what follows the word `condition`.
void read_condition(FieldReader& fields, std::vector<Condition>& conditions);

[[nodiscard]] std::string weighted_lines(const WeightedAutomaton& automaton);

/// Reads a line of a weighted automaton, or fails.
void read_weighted_line(FieldReader& fields, WeightedAutomaton& automaton);

/// All the lines of the kind `weighted`.
[[nodiscard]] WeightedAutomaton read_weighted(FieldReader& fields);

}  // namespace weft::fsa
