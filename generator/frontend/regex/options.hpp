#pragma once

#include <cstdint>

namespace weft {

/// What a rule may ask for. The refusal past each limit names the flag of the same name: `--max-nesting`.
struct RegexLimits {
    /// Passes recurse on a pattern's depth, so `max_nesting` is never taken to be more than this.
    static constexpr std::uint32_t nesting_ceiling = 1000;

    std::uint32_t max_nesting = 250;              ///< Groups inside one another.
    std::uint32_t max_repeat = 65'535;            ///< A count as written in `{n,m}`.
    std::uint32_t max_look_around = 1024;         ///< Bytes that one look-ahead or look-behind spans.
    std::uint32_t max_expanded_size = 2'000'000;  ///< One rule's length with its counts multiplied out.
    std::uint32_t max_states = 4'000'000;         ///< Of all the rules of a set together.
};

/// The modes that a pattern starts in.
struct RegexFlags {
    bool caseless = false;            ///< `i`
    bool dot_all = false;             ///< `s`
    bool multiline = false;           ///< `m`
    bool extended = false;            ///< `x`
    bool ungreedy = false;            ///< `(?U)`, which matters only inside atomic groups.
    bool utf8 = false;                ///< `(*UTF)`: characters are code points.
    bool ucp = false;                 ///< `(*UCP)`: `\d`, `\w`, `\s`, `\b` and POSIX classes go by Unicode.
    bool dollar_at_end_only = false;  ///< Without `m`, `$` is `\z`.
    bool extended_more = false;       ///< `xx`: blanks in classes are ignored too.
    bool as_hyperscan = false;  ///< What Hyperscan and PCRE2 read differently is read as Hyperscan does.

    /// What stays ASCII under `ucp`; `(?a)` sets all.
    struct Ascii {
        bool digit = false;        ///< `aD`
        bool space = false;        ///< `aS`
        bool word = false;         ///< `aW`
        bool posix = false;        ///< `aP`
        bool posix_digit = false;  ///< `aT`
    } ascii;
    bool caseless_restrict = false;  ///< `(?r)`: no ASCII letter is a case of a letter outside ASCII.
    bool turkish_casing = false;     ///< `(*TURKISH_CASING)`: the dot tells `i` from its neighbours.
    bool only_crlf_breaks = false;   ///< `(*BSR_ANYCRLF)`: `\R` is CR, LF or both.
};

struct RegexOptions {
    RegexFlags flags;        ///< For every rule, besides those that it sets itself.
    bool prefilter = false;  ///< Widen what no automaton can express, and mark the rule as approximate.
    RegexLimits limits;
    bool allow_empty = false;  ///< A rule may match the empty string.
    bool drops_empty = false;  ///< Its empty matches are left out instead.
    /// The rule will be matched approximately, so it may have guards only at its ends, and no gates.
    bool for_alignment = false;
};

}  // namespace weft
