#pragma once

#include "frontend/weighted/att.hpp"
#include "fsa/core/nfa.hpp"

/// Languages in OpenFst's text format. With symbols of B bits, label 0 is ε, a label below 2^B is that
/// symbol, and symbol 0 has the label 256, or 2^B if that is more.
namespace weft::fsa {

[[nodiscard]] bool has_costs(const AttFile& file);
[[nodiscard]] bool has_epsilons(const AttFile& file);

/// The words of a file without costs, for rule 1, to be searched for when scanned. States keep their numbers
/// and ε-transitions are removed. The alphabet is the labels that occur if symbols are bytes, and else all
/// symbols.
[[nodiscard]] Nfa language_of(const AttFile& file, unsigned bits, const std::string& name,
                              const Budget& budget = {});

/// The whole words of a language, with an arc for each symbol. Throws InputError if one ends inside a symbol.
[[nodiscard]] AttFile att_of(const Nfa& nfa, const Budget& budget = {});

}  // namespace weft::fsa
