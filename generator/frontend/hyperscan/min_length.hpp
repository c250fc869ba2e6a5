#pragma once

#include "automaton/automaton.hpp"

namespace weft::hyperscan {

/// The automaton that reports only the matches of `source` that take `length` bytes or more.
///
/// It is the product with a count of bytes, which stops where the rest of any match is sure to make up the
/// length. A lone run just grows, so `a.*b` becomes `a.{98,}b`; at worst each state has `length` copies.
/// Throws regex::Refusal for gates and counters, and past `max_states`.
[[nodiscard]] Automaton with_min_length(const Automaton& source, std::uint32_t length,
                                        std::uint64_t max_states);

}  // namespace weft::hyperscan
