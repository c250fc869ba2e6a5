#pragma once

#include <vector>

#include "automaton/rule_set.hpp"
#include "fsa/core/label.hpp"

/// Conditions as sets. A *test* is a Label over the next few places of a record, nine bits to a place:
/// whether there is a byte, and the byte. Labels are canonical, so tests that mean the same are the same.
namespace weft::fsa {

inline constexpr unsigned bits_per_place = 9;

/// A condition as a test of the places from `behind` before its boundary onwards.
struct Window {
    unsigned behind = 0;
    Label test;

    friend auto operator<=>(const Window&, const Window&) = default;
};

/// The window of each condition. Throws InputError for one that spans more than 1,024 bytes.
[[nodiscard]] std::vector<Window> condition_windows(const RuleSet& rules);

/// The same test, over `bits` bits: more places than it looks at.
[[nodiscard]] Label stretched_to(Label test, unsigned bits);

/// What is left to test, over as many places, once the next has been seen to hold `byte`.
[[nodiscard]] Label after_byte(Label test, unsigned byte);

/// The same for a place before the start of the record.
[[nodiscard]] Label after_no_byte(Label test);

/// Whether the test holds if the record ends here.
[[nodiscard]] bool holds_at_end(Label test);

}  // namespace weft::fsa
