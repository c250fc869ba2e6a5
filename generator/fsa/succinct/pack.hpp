#pragma once

#include <optional>

#include "fsa/core/dfa.hpp"
#include "fsa/succinct/packed.hpp"

namespace weft::fsa {

/// Packs a table whose states are all reachable. Throws InputError if the form is `acyclic` and it is not.
[[nodiscard]] Packed pack(const Dfa& dfa, PackedForm form, const Budget& budget = {});

/// Determinises first, unless the form is `nfa`. With no form: `nfa` for an automaton that is not
/// deterministic, otherwise the smaller of `fast` and `sparse_fast`.
[[nodiscard]] Packed pack(const Nfa& nfa, std::optional<PackedForm> form, const Budget& budget = {});

}  // namespace weft::fsa
