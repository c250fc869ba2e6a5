#pragma once

#include <cstdint>

#include "fsa/core/signature.hpp"

/// What Boolean operations make of Accepts. Only union keeps look-ahead: the others judge whole words.
namespace weft::fsa {

enum class BooleanOperation : std::uint8_t { either, both, first_only, exactly_one };

/// The Accepts of a word that has these in two languages: if the operation keeps it, the rules of both.
/// Pads must be 0, except for `either`.
[[nodiscard]] Accepts combine(BooleanOperation operation, const Accepts& first, const Accepts& second);

/// The Accepts of a word in the complement, which has the one rule default_rule_id.
[[nodiscard]] Accepts negate(const Accepts& accepts);

}  // namespace weft::fsa
