#include "frontend/regex/syntax/characters.hpp"

#include <algorithm>
#include <map>
#include <string>

#include <unicode/uchar.h>
#include <unicode/uniset.h>

#include "support/text/lines.hpp"

namespace weft::regex {
namespace {

Characters from_icu(const icu::UnicodeSet& set) {
    std::vector<CharacterRange> ranges;
    ranges.reserve(set.getRangeCount());
    for (std::int32_t i = 0; i < set.getRangeCount(); ++i) {
        ranges.push_back(
            {static_cast<char32_t>(set.getRangeStart(i)), static_cast<char32_t>(set.getRangeEnd(i))});
    }
    return Characters(std::move(ranges));
}

Characters having(UProperty property, std::uint32_t value) {
    UErrorCode status = U_ZERO_ERROR;
    return from_icu(
        icu::UnicodeSet().applyIntPropertyValue(property, static_cast<std::int32_t>(value), status));
}

Characters categories(std::uint32_t mask) {
    return having(UCHAR_GENERAL_CATEGORY_MASK, mask);
}

/// ICU also has names for scripts that Unicode does not encode, or not yet. Those are no property.
std::optional<Characters> having_named(UProperty property, const std::string& value) {
    const UProperty names = property == UCHAR_SCRIPT_EXTENSIONS ? UCHAR_SCRIPT : property;
    const std::int32_t number = u_getPropertyValueEnum(names, value.c_str());
    if (number == UCHAR_INVALID_CODE) return std::nullopt;
    // PCRE2 counts a script's own characters among its extensions, where Unicode sometimes does not.
    const Characters set = having(property, number) | having(names, number);
    return set.ranges().empty() ? std::nullopt : std::optional(set);
}

Characters unicode_space() {
    static const Characters set = categories(U_GC_Z_MASK) | horizontal_space() | vertical_space();
    return set;
}

Characters unicode_word(const RegexFlags& flags) {
    static const Characters old = categories(U_GC_L_MASK | U_GC_N_MASK) | Characters{{'_', '_'}};
    static const Characters present = old | categories(U_GC_MN_MASK | U_GC_PC_MASK);
    return flags.as_hyperscan ? old : present;
}

std::optional<Characters> ascii_posix_class(std::string_view name) {
    static const std::map<std::string_view, Characters> classes = {
        {"alnum", {{'0', '9'}, {'A', 'Z'}, {'a', 'z'}}},
        {"alpha", {{'A', 'Z'}, {'a', 'z'}}},
        {"ascii", {{0, 0x7F}}},
        {"blank", {{'\t', '\t'}, {' ', ' '}}},
        {"cntrl", {{0, 0x1F}, {0x7F, 0x7F}}},
        {"digit", {{'0', '9'}}},
        {"graph", {{'!', '~'}}},
        {"lower", {{'a', 'z'}}},
        {"print", {{' ', '~'}}},
        {"punct", {{'!', '/'}, {':', '@'}, {'[', '`'}, {'{', '~'}}},
        {"space", {{'\t', '\r'}, {' ', ' '}}},
        {"upper", {{'A', 'Z'}}},
        {"word", {{'0', '9'}, {'A', 'Z'}, {'_', '_'}, {'a', 'z'}}},
        {"xdigit", {{'0', '9'}, {'A', 'F'}, {'a', 'f'}}},
    };
    const auto found = classes.find(name);
    return found == classes.end() ? std::nullopt : std::optional(found->second);
}

std::optional<Characters> unicode_posix_class(std::string_view name, const RegexFlags& flags) {
    if (name == "word") return unicode_word(flags);
    if ((name == "xdigit" || name == "cntrl") && flags.as_hyperscan) return ascii_posix_class(name);
    constexpr std::uint32_t visible =
        U_GC_L_MASK | U_GC_M_MASK | U_GC_N_MASK | U_GC_P_MASK | U_GC_S_MASK | U_GC_CF_MASK;
    static const std::map<std::string_view, Characters> classes = {
        {"alnum", categories(U_GC_L_MASK | U_GC_N_MASK)},
        {"alpha", categories(U_GC_L_MASK)},
        {"blank", horizontal_space()},
        {"cntrl", categories(U_GC_CC_MASK)},
        {"digit", categories(U_GC_ND_MASK)},
        {"graph", categories(visible) - Characters{{0x61C, 0x61C}, {0x180E, 0x180E}, {0x2066, 0x2069}}},
        {"lower", categories(U_GC_LL_MASK)},
        {"print", categories(visible | U_GC_ZS_MASK) - Characters{{0x61C, 0x61C}, {0x2066, 0x2069}}},
        {"punct", categories(U_GC_P_MASK) | Characters{{'!', '/'}, {':', '@'}, {'[', '`'}, {'{', '~'}}},
        {"space", unicode_space()},
        {"upper", categories(U_GC_LU_MASK)},
        {"xdigit",
         {{'0', '9'}, {'A', 'F'}, {'a', 'f'}, {0xFF10, 0xFF19}, {0xFF21, 0xFF26}, {0xFF41, 0xFF46}}},
    };
    const auto found = classes.find(name);
    return found == classes.end() ? ascii_posix_class(name) : found->second;
}

/// What PCRE2 takes Bidi_Mirrored for.
Characters with_mirror_image() {
    const Characters mirrored = having(UCHAR_BIDI_MIRRORED, 1);
    std::vector<CharacterRange> members;
    for (const auto& [first, last] : mirrored.ranges()) {
        for (char32_t one = first; one <= last; ++one) {
            if (u_charMirror(static_cast<UChar32>(one)) != static_cast<UChar32>(one))
                members.push_back({one, one});
        }
    }
    return Characters(std::move(members));
}

Characters fold_by_unicode(const Characters& set) {
    icu::UnicodeSet folded;
    for (const auto& [first, last] : set.ranges()) {
        folded.add(static_cast<UChar32>(first), static_cast<UChar32>(last));
    }
    return from_icu(folded.closeOver(USET_CASE_INSENSITIVE));
}

Characters fold_ascii(const Characters& set) {
    std::vector<CharacterRange> ranges = set.ranges();
    for (const CharacterRange& range : set.ranges()) {
        for (const char32_t a : {U'a', U'A'}) {
            const char32_t first = std::max(range.first, a);
            const char32_t last = std::min<char32_t>(range.last, a + 25);
            if (first <= last) ranges.push_back({first ^ 0x20U, last ^ 0x20U});
        }
    }
    return Characters(std::move(ranges));
}

Characters fold_as_turkish(const Characters& set) {
    const Characters dotted{{'i', 'i'}, {0x130, 0x130}};
    const Characters dotless{{'I', 'I'}, {0x131, 0x131}};
    Characters folded = fold_by_unicode(set - dotted - dotless);
    for (const Characters& pair : {dotted, dotless}) {
        if (!(set & pair).ranges().empty()) folded = folded | pair;
    }
    return folded;
}

/// `name` is in lower case, and has no spaces, hyphens or underscores.
std::optional<Characters> general_category(const std::string& name, const RegexFlags& flags) {
    const bool is_one_case = name == "ll" || name == "lu" || name == "lt";
    if (name == "l&" || (is_one_case && flags.caseless && !flags.as_hyperscan))
        return categories(U_GC_LC_MASK);
    return having_named(UCHAR_GENERAL_CATEGORY_MASK, name);
}

}  // namespace

Characters::Characters(std::vector<CharacterRange> ranges) {
    std::sort(ranges.begin(), ranges.end());
    for (const CharacterRange& range : ranges) {
        if (!ranges_.empty() && range.first <= ranges_.back().last + 1) {
            ranges_.back().last = std::max(ranges_.back().last, range.last);
        } else {
            ranges_.push_back(range);
        }
    }
}

SymbolSet Characters::bytes() const {
    SymbolSet symbols;
    for (const CharacterRange& range : ranges_) {
        if (range.first <= 0xFF)
            symbols |= SymbolSet::range(range.first, std::min<unsigned>(range.last, 0xFF));
    }
    return symbols;
}

Characters operator|(const Characters& left, const Characters& right) {
    std::vector<CharacterRange> both = left.ranges_;
    both.insert(both.end(), right.ranges_.begin(), right.ranges_.end());
    return Characters(std::move(both));
}

Characters operator~(const Characters& set) {
    Characters rest;
    char32_t next = 0;
    for (const CharacterRange& range : set.ranges_) {
        if (range.first > next) rest.ranges_.push_back({next, range.first - 1});
        next = range.last + 1;
    }
    if (next <= last_code_point) rest.ranges_.push_back({next, last_code_point});
    return rest;
}

Characters fold_case(const Characters& set, const RegexFlags& flags) {
    if (!flags.utf8 && (!flags.ucp || flags.as_hyperscan)) return fold_ascii(set);
    const Characters ascii{{0, 0x7F}};
    if (flags.caseless_restrict) return fold_ascii(set) | (fold_by_unicode(set - ascii) - ascii);
    return flags.turkish_casing ? fold_as_turkish(set) : fold_by_unicode(set);
}

std::optional<Characters> unicode_property(std::string_view name, const RegexFlags& flags) {
    // Letter case, white space, hyphens and underscores mean nothing in a property's name.
    std::string loose = lower_case(name);
    std::erase_if(loose, [](char letter) { return contains(" \t\n\v\f\r-_", letter); });
    if (contains(loose, '\0')) return std::nullopt;
    if (loose.starts_with('^') && !loose.starts_with("^^")) {
        const std::optional<Characters> set = unicode_property(loose.substr(1), flags);
        return set ? ~*set : set;
    }
    if (const std::size_t mark = loose.find_first_of(":="); mark != std::string::npos) {
        const UProperty property = u_getPropertyEnum(loose.substr(0, mark).c_str());
        const bool known =
            property == UCHAR_SCRIPT || property == UCHAR_SCRIPT_EXTENSIONS || property == UCHAR_BIDI_CLASS;
        return known ? having_named(property, loose.substr(mark + 1)) : std::nullopt;
    }
    if (loose == "any") return ~Characters();
    if (loose == "ascii") return ascii_posix_class("ascii");
    if (loose == "xan") return unicode_posix_class("alnum", flags);
    if (loose == "xwd") return unicode_word(flags);
    if (loose == "xsp" || loose == "xps") return unicode_space();
    if (loose == "xuc") return Characters{{'$', '$'}, {'@', '@'}, {'`', '`'}, {0xA0, last_code_point}};
    if (auto category = general_category(loose, flags)) return category;
    if (auto script = having_named(flags.as_hyperscan ? UCHAR_SCRIPT : UCHAR_SCRIPT_EXTENSIONS, loose))
        return script;
    const UProperty binary = u_getPropertyEnum(loose.c_str());
    if (binary == UCHAR_BIDI_MIRRORED) return with_mirror_image();
    if (binary >= UCHAR_BINARY_START && binary < UCHAR_INT_START) return having(binary, 1);
    return std::nullopt;
}

std::string unicode_version() {
    UVersionInfo version;
    u_getUnicodeVersion(version);
    return std::to_string(version[0]) + "." + std::to_string(version[1]);
}

std::optional<Characters> posix_class(std::string_view name, const RegexFlags& flags) {
    const bool is_digit_class = name == "digit" || name == "xdigit";
    const std::string_view folded = flags.caseless && (name == "upper" || name == "lower") ? "alpha" : name;
    if (flags.ucp && !flags.ascii.posix && !(is_digit_class && flags.ascii.posix_digit))
        return unicode_posix_class(flags.as_hyperscan ? folded : name, flags);
    return ascii_posix_class(folded);
}

Characters digit_characters(const RegexFlags& flags) {
    return posix_class("digit", {.ucp = flags.ucp && !flags.ascii.digit}).value_or(Characters());
}

Characters space_characters(const RegexFlags& flags) {
    return posix_class("space", {.ucp = flags.ucp && !flags.ascii.space}).value_or(Characters());
}

Characters word_characters(const RegexFlags& flags) {
    return flags.ucp && !flags.ascii.word ? unicode_word(flags) : posix_class("word").value_or(Characters());
}

Characters horizontal_space() {
    return {{'\t', '\t'},     {' ', ' '},       {0xA0, 0xA0},     {0x1680, 0x1680}, {0x180E, 0x180E},
            {0x2000, 0x200A}, {0x202F, 0x202F}, {0x205F, 0x205F}, {0x3000, 0x3000}};
}

Characters vertical_space() {
    return {{'\n', '\r'}, {0x85, 0x85}, {0x2028, 0x2029}};
}

}  // namespace weft::regex
