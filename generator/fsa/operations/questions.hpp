#pragma once

#include "fsa/operations/operation.hpp"

/// The operations that answer a question.
namespace weft::fsa {

/// A line for each word: `accepted` or `rejected`, the rules, the score and the word. Yes if all are
/// accepted.
[[nodiscard]] Answer run_accepts(Request& request);
[[nodiscard]] Answer run_equivalent(Request& request);
[[nodiscard]] Answer run_jammable(Request& request);

}  // namespace weft::fsa
