#include "frontend/regex/syntax/modes.hpp"

#include <algorithm>
#include <array>

namespace weft::regex {
namespace {

/// After the `a` of `(?aD)` and its like.
void read_ascii_modes(Scanner& text, RegexFlags::Ascii& ascii, bool value) {
    if (text.accept("D")) {
        ascii.digit = value;
    } else if (text.accept("S")) {
        ascii.space = value;
    } else if (text.accept("W")) {
        ascii.word = value;
    } else if (text.accept("T")) {
        ascii.posix_digit = value;
    } else if (text.accept("P")) {
        ascii.posix = ascii.posix_digit = value;
    } else {
        ascii = {value, value, value, value, value};
    }
}

}  // namespace

bool set_flag(RegexFlags& flags, char letter, bool value) {
    switch (letter) {
        case 'i': flags.caseless = value; return true;
        case 's': flags.dot_all = value; return true;
        case 'm': flags.multiline = value; return true;
        case 'x': flags.extended = value; return true;
        default: return false;
    }
}

RegexFlags read_opening_settings(Scanner& text, RegexFlags flags) {
    // These name the default, or tune PCRE's own search.
    constexpr std::array<std::string_view, 6> harmless = {
        "(*LF)", "(*NO_AUTO_POSSESS)", "(*NO_DOTSTAR_ANCHOR)", "(*NO_JIT)", "(*NO_START_OPT)", "(*LIMIT_"};
    const std::uint32_t column = text.column();
    while (true) {
        if (text.accept("(*UTF)") || text.accept("(*UTF8)")) {
            flags.utf8 = true;
        } else if (text.accept("(*UCP)")) {
            flags.ucp = true;
        } else if (text.accept("(*CASELESS_RESTRICT)")) {
            flags.caseless_restrict = true;
        } else if (text.accept("(*TURKISH_CASING)")) {
            flags.turkish_casing = true;
        } else if (text.at("(*BSR_ANYCRLF)") || text.at("(*BSR_UNICODE)")) {
            flags.only_crlf_breaks = text.take_until(')').ends_with("CRLF");
        } else if (std::ranges::any_of(harmless, [&](std::string_view one) { return text.at(one); })) {
            text.take_until(')');
        } else {
            break;
        }
    }
    if (flags.turkish_casing && (!flags.utf8 || flags.caseless_restrict))
        syntax_error("(*TURKISH_CASING) needs (*UTF), and rules out (*CASELESS_RESTRICT)", column);
    return flags;
}

Modes read_modes(Scanner& text, Modes modes) {
    const bool reset = text.accept("^");
    if (reset) {
        for (const char letter : {'i', 's', 'm', 'x'}) set_flag(modes.flags, letter, false);
        modes.flags.extended_more = modes.flags.caseless_restrict = false;
        modes = {modes.flags};
    }
    bool has_xx = false;
    for (bool value = true; !text.at_one_of("):");) {
        const std::uint32_t column = text.column();
        if (text.done()) syntax_error("the pattern ends before these flags do", column);
        const char letter = text.take(1)[0];
        if (letter == 'x') {
            has_xx = text.accept("x") || has_xx;
            modes.flags.extended_more = has_xx && value;
        }
        if (letter == '-' && value && !reset) {
            value = false;
        } else if (letter == 'n') {
            modes.only_named_capture = value;
        } else if (letter == 'a') {
            read_ascii_modes(text, modes.flags.ascii, value);
        } else if (letter == 'r') {
            modes.flags.caseless_restrict = value;
        } else if (letter == 'U') {
            modes.flags.ungreedy = value;
        } else if (letter != 'J' && !set_flag(modes.flags, letter, value)) {
            syntax_error("this is neither a flag nor a kind of group", column);
        }
    }
    return modes;
}

void skip_comments(Scanner& text, const RegexFlags& flags) {
    const auto accept_space = [&] {
        if (flags.as_hyperscan) return false;
        if (!flags.utf8) return text.accept("\x85");
        constexpr std::array<std::string_view, 5> spaces = {"\xC2\x85", "\xE2\x80\x8E", "\xE2\x80\x8F",
                                                            "\xE2\x80\xA8", "\xE2\x80\xA9"};
        return std::ranges::any_of(spaces, [&](std::string_view space) { return text.accept(space); });
    };
    while (true) {
        if (text.accept("(?#")) {
            text.take_until(')');
        } else if (flags.extended && text.at("#")) {
            text.take(text.rest().find('\n'));
        } else if (flags.extended && text.at_one_of(" \t\n\v\f\r")) {
            text.take(1);
        } else if (!text.accept("\\E") && !text.accept("\\Q\\E") && !(flags.extended && accept_space())) {
            return;
        }
    }
}

}  // namespace weft::regex
