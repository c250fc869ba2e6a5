#pragma once

#include <cstdint>
#include <vector>

#include "automaton/rule_set.hpp"
#include "fsa/core/label.hpp"

namespace weft::fsa {

/// The id of the one rule of an automaton whose file has no ids.
inline constexpr std::uint32_t default_rule_id = 1;

/// What reaching a state says. With all its defaults: the word read so far belongs to `rule`.
struct Accept {
    std::uint32_t rule = default_rule_id;  ///< The id that users see.
    /// The match ended this many bits earlier; what came since was looked ahead at, as by `\b`.
    /// A match may be told more than once, with different delays.
    std::uint32_t delay = 0;
    /// The word ended this many bits before the end of the last symbol, and those bits may be anything.
    std::uint8_t pad = 0;
    bool at_end = false;  ///< Only if the record ends here, as for `$`.

    friend auto operator<=>(const Accept&, const Accept&) = default;
};

/// Sorted, without repeats; empty for a state that does not accept.
using Accepts = std::vector<Accept>;

/// Adds `more` to `accepts`.
void unite(Accepts& accepts, const Accepts& more);

/// What every form of a language carries besides its states.
struct Signature {
    /// The symbols that words are made of: what a complement is taken in, and what a zip skips.
    Label alphabet = Label::all(8);
    /// The width of the symbols that the language was first written in. Changes of width keep it.
    unsigned unit_bits = 8;
    /// Scanning tries a word from every unit of a record, and not only from its start.
    bool search = false;
    /// Names and texts of the rules, in ascending order of id. A rule need not be listed.
    std::vector<Rule> rules;

    [[nodiscard]] unsigned symbol_bits() const { return alphabet.bits(); }
};

/// The listed rule with this id, or null.
[[nodiscard]] const Rule* find_rule(const Signature& signature, std::uint32_t id);

/// The signature of something made from two languages of one width: both alphabets, and both lists of rules.
/// It is searched for only if both are, and the user is warned if just one is.
[[nodiscard]] Signature joined(Signature first, const Signature& second);

}  // namespace weft::fsa
