#pragma once

#include <compare>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "automaton/symbol_set.hpp"
#include "frontend/regex/options.hpp"

namespace weft::regex {

inline constexpr char32_t last_code_point = 0x10FFFF;

struct CharacterRange {
    char32_t first = 0;
    char32_t last = 0;

    friend auto operator<=>(const CharacterRange&, const CharacterRange&) = default;
};

/// A set of code points. Outside UTF-8 mode those below 256 stand for bytes, and the rest are ignored.
class Characters {
public:
    Characters() = default;
    /// The ranges may be in any order, and may overlap.
    explicit Characters(std::vector<CharacterRange> ranges);
    Characters(std::initializer_list<CharacterRange> ranges) : Characters(std::vector(ranges)) {}

    /// Ascending, with a hole between neighbours.
    [[nodiscard]] const std::vector<CharacterRange>& ranges() const { return ranges_; }
    [[nodiscard]] SymbolSet bytes() const;

    friend Characters operator|(const Characters& left, const Characters& right);
    friend Characters operator~(const Characters& set);
    friend Characters operator&(const Characters& left, const Characters& right) { return ~(~left | ~right); }
    friend Characters operator-(const Characters& left, const Characters& right) { return ~(~left | right); }

private:
    std::vector<CharacterRange> ranges_;
};

/// The set with the other cases of its letters: by Unicode under `utf8` or `ucp`, or else of ASCII letters.
[[nodiscard]] Characters fold_case(const Characters& set, const RegexFlags& flags);

/// What `\p{name}` matches in PCRE2: a general category, a script, a binary property or a bidi class.
[[nodiscard]] std::optional<Characters> unicode_property(std::string_view name, const RegexFlags& flags);

/// Of the tables behind all this, as in "15.0".
[[nodiscard]] std::string unicode_version();

/// What `[[:name:]]` matches.
[[nodiscard]] std::optional<Characters> posix_class(std::string_view name, const RegexFlags& flags = {});

/// `\d`, `\s` and `\w`.
[[nodiscard]] Characters digit_characters(const RegexFlags& flags);
[[nodiscard]] Characters space_characters(const RegexFlags& flags);
[[nodiscard]] Characters word_characters(const RegexFlags& flags);

/// `\h` and `\v`.
[[nodiscard]] Characters horizontal_space();
[[nodiscard]] Characters vertical_space();

}  // namespace weft::regex
