#include "frontend/regex/syntax/classes.hpp"

#include <fmt/format.h>

#include "support/printable.hpp"
#include "support/text/lines.hpp"

namespace weft::regex {
namespace {

/// After `\p` or `\P`.
Characters read_property(Scanner& text, const RegexFlags& flags, std::uint32_t column) {
    const std::string_view name = text.accept("{") ? text.take_until('}') : text.take(1);
    if (std::optional<Characters> set = unicode_property(name, flags)) return *std::move(set);
    syntax_error(fmt::format("'{}' is no category, script or binary property of Unicode {}; a class can list "
                             "the code points, as in [\\x{{400}}-\\x{{4ff}}]",
                             printable(name, 40), unicode_version()),
                 column);
}

char32_t read_braced_number(Scanner& text, unsigned base, std::uint32_t column) {
    text.skip_blanks();
    const std::optional<std::uint32_t> value = text.take_number(base);
    text.skip_blanks();
    if (!value || !text.accept("}")) {
        syntax_error(fmt::format("expected {} digits and then '}}'", base == 8 ? "octal" : "hexadecimal"),
                     column);
    }
    return *value;
}

/// After the backslash.
char32_t read_escaped_character(Tree& tree, Scanner& text, const RegexFlags& flags, std::uint32_t column) {
    if (text.done()) syntax_error("the pattern ends in a backslash", column);
    if (const auto octal = text.take_number(8, 3)) return *octal;
    if (text.accept("x{")) return read_braced_number(text, 16, column);
    if (at_named_code_point(text)) {
        if (!flags.utf8) syntax_error("\\N{U+...} needs (*UTF) at the pattern's start", column);
        text.take_until('+');
        return read_braced_number(text, 16, column);
    }
    if (text.accept("o{")) return read_braced_number(text, 8, column);
    if (text.accept("x")) {
        const std::optional<std::uint32_t> value = text.take_number(16, 2);
        if (!value && !flags.as_hyperscan)
            tree.warn({"bare-hex-escape", "\\x has no digits, and is read as \\x00", column});
        return value.value_or(0);
    }
    if (text.accept("c")) {
        if (text.peek() < ' ' || text.peek() > '~')
            syntax_error("\\c needs a printable ASCII character", column);
        return static_cast<char32_t>(capital(text.take(1)[0])) ^ 0x40U;
    }
    const char32_t character = text.take_character(flags.utf8);
    const auto letter = static_cast<char>(character);
    if (character > 0x7F || !is_letter(letter)) return character;
    const std::size_t control = std::string_view("abefnrt").find(letter);
    if (control != std::string_view::npos) return static_cast<char32_t>("\a\b\x1b\f\n\r\t"[control]);
    // PCRE2 refuses these, but rules in use have them, as Hyperscan and the first PCRE take them for the
    // letter.
    if (contains("gijmqyFIJMOTY", letter)) {
        tree.warn(
            {"unknown-escape", fmt::format("\\{0} is not an escape, and is read as '{0}'", letter), column});
        return character;
    }
    const char* hint = letter == 'u' ? "; a code point is written \\x{...}" : "";
    syntax_error(fmt::format("\\{} has no meaning here{}", letter, hint), column);
}

/// The length of the `[:name:]`, `[.name.]` or `[=name=]` that `text` begins with, or 0.
std::size_t posix_item_length(std::string_view text) {
    if (!text.starts_with("[:") && !text.starts_with("[.") && !text.starts_with("[=")) return 0;
    for (std::size_t i = 2; i + 1 < text.size(); ++i) {
        if (text[i] == '\\' && (text[i + 1] == ']' || text[i + 1] == '\\')) {
            ++i;
        } else if (text[i] == ']' || (text[i] == '[' && text[i + 1] == text[1])) {
            break;
        } else if (text[i] == text[1] && text[i + 1] == ']') {
            return i + 2;
        }
    }
    return 0;
}

class BracketReader {
public:
    BracketReader(Tree& tree, Scanner& text, const RegexFlags& flags)
        : tree_(tree), text_(text), flags_(flags), column_(text.column()) {}

    Characters read() {
        text_.take(1);
        const bool negated = at_special("^") && text_.accept("^");
        Characters named;
        std::vector<CharacterRange> written;
        // The first member may be a `]`.
        do {
            if (const std::optional<Characters> set = read_named()) {
                named = named | *set;
            } else {
                written.push_back(read_range());
            }
        } while (!at_special("]"));
        text_.take(1);
        const Characters members(std::move(written));
        named = named | (flags_.caseless ? fold_case(members, flags_) : members);
        return negated ? ~named : named;
    }

private:
    /// Moves to the next member, and tells whether that is `mark` and not quoted.
    bool at_special(std::string_view mark) {
        while (true) {
            if (text_.done())
                syntax_error("no ']' closes this class; one that comes first in it is a member", column_);
            if (text_.accept("\\E")) {
                quoted_ = false;
            } else if (!quoted_ && text_.accept("\\Q")) {
                quoted_ = true;
            } else if (!quoted_ && flags_.extended_more && text_.at_one_of(" \t")) {
                text_.take(1);
            } else {
                return !quoted_ && text_.at(mark);
            }
        }
    }

    std::optional<Characters> read_named() {
        if (at_special("\\")) return read_class_escape(text_, flags_);
        return at_special("[") ? read_posix_item(text_, flags_) : std::nullopt;
    }

    char32_t read_member() {
        return quoted_ ? text_.take_character(flags_.utf8) : read_character(tree_, text_, flags_);
    }

    CharacterRange read_range() {
        const std::uint32_t column = text_.column();
        const char32_t first = read_member();
        if (!at_special("-")) return {first, first};
        const Scanner hyphen = text_;
        text_.take(1);
        if (at_special("]")) {
            text_ = hyphen;
            return {first, first};
        }
        if (read_named())
            syntax_error("a range cannot end in a class; write the hyphen as \\-", hyphen.column());
        const char32_t last = read_member();
        if (last < first) syntax_error("this range runs backwards", column);
        return {first, last};
    }

    Tree& tree_;
    Scanner& text_;
    const RegexFlags& flags_;
    std::uint32_t column_;
    bool quoted_ = false;
};

}  // namespace

std::optional<Characters> read_posix_item(Scanner& text, const RegexFlags& flags) {
    const std::uint32_t column = text.column();
    const std::string_view item = text.take(posix_item_length(text.rest()));
    if (item.empty()) return std::nullopt;
    if (item[1] != ':') syntax_error("PCRE has no collating elements; write the character itself", column);
    const bool negated = item[2] == '^';
    const std::string_view name = item.substr(0, item.size() - 2).substr(negated ? 3 : 2);
    const std::optional<Characters> set = posix_class(name, flags);
    if (!set) syntax_error(fmt::format("'{}' is not a POSIX class", printable(name, 40)), column);
    return negated ? ~*set : *set;
}

bool at_named_code_point(Scanner text) {
    if (!text.accept("N{")) return false;
    text.skip_blanks();
    return text.at("U+");
}

std::optional<Characters> read_class_escape(Scanner& text, const RegexFlags& flags) {
    Scanner ahead = text;
    ahead.take(1);
    if (!ahead.at_one_of("dDsSwWhHvVpP")) return std::nullopt;
    const char letter = ahead.take(1)[0];
    Characters set;
    switch (capital(letter)) {
        case 'D': set = digit_characters(flags); break;
        case 'S': set = space_characters(flags); break;
        case 'W': set = word_characters(flags); break;
        case 'H': set = horizontal_space(); break;
        case 'V': set = vertical_space(); break;
        default: set = read_property(ahead, flags, text.column());
    }
    text = ahead;
    return is_capital(letter) ? ~set : set;
}

char32_t read_character(Tree& tree, Scanner& text, const RegexFlags& flags) {
    const std::uint32_t column = text.column();
    if (!text.accept("\\")) return text.take_character(flags.utf8);
    const char32_t character = read_escaped_character(tree, text, flags, column);
    if (!flags.utf8 && character > 0xFF) {
        syntax_error("this is more than a byte; for code points, begin the pattern with (*UTF)", column);
    }
    if (character > last_code_point || (character >= 0xD800 && character <= 0xDFFF)) {
        syntax_error("UTF-8 has no such code point", column);
    }
    return character;
}

Characters read_bracket_class(Tree& tree, Scanner& text, const RegexFlags& flags) {
    if (posix_item_length(text.rest()) > 0) {
        syntax_error("a POSIX class must stand inside a class, as in [[:digit:]]", text.column());
    }
    return BracketReader(tree, text, flags).read();
}

}  // namespace weft::regex
