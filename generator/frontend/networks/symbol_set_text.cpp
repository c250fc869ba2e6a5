#include "frontend/networks/symbol_set_text.hpp"

#include <fmt/format.h>

#include "automaton/byte_ranges.hpp"
#include "frontend/regex/syntax/characters.hpp"
#include "frontend/regex/syntax/scanner.hpp"
#include "support/printable.hpp"
#include "support/text/lines.hpp"

namespace weft {
namespace {

SymbolSet ascii_class(std::string_view name) {
    return regex::posix_class(name).value_or(regex::Characters()).bytes();
}

class SymbolSetParser {
public:
    SymbolSetParser(std::string_view text, const SourceLocation& where)
        : text_(text), rest_(text, 1), where_(where) {}

    SymbolSet parse() {
        std::string_view body = text_;
        if (body.empty()) fail("it is empty");
        std::string_view flags;
        if (const std::size_t close = body.rfind('/'); body.starts_with('/') && close > 1) {
            flags = body.substr(close + 1);
            body = body.substr(1, close - 1);
            if (!has_only(flags, "is")) fail("the flags are i and s");
        }
        is_caseless_ = contains(flags, 'i');
        if (body == "*") return SymbolSet::all();
        if (body == ".") return contains(flags, 's') ? SymbolSet::all() : ~SymbolSet::single('\n');
        if (body.size() == 1) return folded(SymbolSet::of(body));
        rest_ = {body, 1};
        if (body.starts_with('{') && body.ends_with('}')) return numbers();
        if (!rest_.at("[")) return members(false);
        SymbolSet symbols;
        while (rest_.accept("[")) symbols |= members(true);
        if (!rest_.done()) fail("text follows the closing ']'");
        return symbols;
    }

private:
    [[noreturn]] void fail(std::string_view why) const {
        throw InputError("bad-symbol-set",
                         fmt::format("cannot read the symbol set '{}': {}", printable(text_, 80), why),
                         where_);
    }

    [[nodiscard]] SymbolSet folded(const SymbolSet& symbols) const {
        return is_caseless_ ? symbols.caseless() : symbols;
    }

    unsigned number(unsigned base, std::size_t most_digits = std::string_view::npos) {
        const std::optional<std::uint32_t> value = rest_.take_number(base, most_digits);
        if (!value || *value > 0xFF) fail("expected the number of a byte");
        return *value;
    }

    [[nodiscard]] SymbolSet range(unsigned first, unsigned last) const {
        if (first > last) fail("a range runs backwards");
        return SymbolSet::range(first, last);
    }

    /// `{0:9,20}`
    SymbolSet numbers() {
        const auto decimal = [&] {
            rest_ = {trimmed(rest_.rest().substr(1)), 1};
            const unsigned value = number(10);
            rest_ = {trimmed(rest_.rest()), 1};
            return value;
        };
        SymbolSet symbols;
        do {
            const unsigned first = decimal();
            symbols |= range(first, rest_.at(":") ? decimal() : first);
        } while (rest_.at(","));
        if (rest_.rest() != "}") fail("expected ',' or '}'");
        return symbols;
    }

    SymbolSet members(bool is_bracketed) {
        const bool is_negated = rest_.accept("^");
        SymbolSet symbols;
        // As in PCRE, a ']' that comes first is a member, if another closes the set.
        if (is_bracketed && rest_.at("]") && contains(rest_.rest().substr(1), ']')) symbols.insert(take());
        while (is_bracketed ? !rest_.accept("]") : !rest_.done()) {
            const SymbolSet first = member();
            const bool is_range =
                first.size() == 1 && rest_.rest().size() > 1 && !rest_.at("-]") && rest_.accept("-");
            const SymbolSet last = is_range ? member() : first;
            if (is_range && last.size() != 1) fail("a class cannot end a range");
            symbols |= is_range ? range(first.nth(0), last.nth(0)) : first;
        }
        return is_negated ? ~folded(symbols) : folded(symbols);
    }

    char take() {
        if (rest_.done()) fail("it ends too soon");
        if (static_cast<unsigned char>(rest_.peek()) > 127) fail("write a byte above 127 as \\xHH");
        return rest_.take(1)[0];
    }

    SymbolSet member() {
        if (rest_.accept("\\")) return escape();
        const std::size_t end = rest_.at("[:") ? rest_.rest().find(":]", 2) : std::string_view::npos;
        if (end == std::string_view::npos) return SymbolSet::single(take());
        const std::string_view name = rest_.take(end + 2).substr(2, end - 2);
        if (ascii_class(name).empty() || is_listed(name, "ascii word")) fail("there is no such POSIX class");
        return ascii_class(name);
    }

    SymbolSet escape() {
        if (rest_.at_one_of("01234567")) return SymbolSet::single(number(8, 3));
        if (rest_.accept("x{")) {
            const unsigned byte = number(16);
            if (!rest_.accept("}")) fail("expected '}'");
            return SymbolSet::single(byte);
        }
        const char letter = take();
        const std::size_t control = std::string_view("abefnrtv").find(letter);
        if (control != std::string_view::npos) return SymbolSet::single("\a\b\x1b\f\n\r\t\v"[control]);
        const auto by_case = [&](const SymbolSet& symbols) {
            return is_capital(letter) ? ~symbols : symbols;
        };
        if (letter == 'x') return SymbolSet::single(number(16, 2));
        if (letter == 'c') return SymbolSet::single(capital(take()) ^ 0x40);
        if (letter == 'd' || letter == 'D') return by_case(ascii_class("digit"));
        if (letter == 's' || letter == 'S') return by_case(ascii_class("space"));
        if (letter == 'w' || letter == 'W') return by_case(ascii_class("word"));
        if (is_alphanumeric(letter)) fail(fmt::format("there is no escape \\{}", letter));
        return SymbolSet::single(letter);
    }

    std::string_view text_;
    regex::Scanner rest_;
    const SourceLocation& where_;
    bool is_caseless_ = false;
};

}  // namespace

SymbolSet parse_symbol_set(std::string_view text, const SourceLocation& where) {
    return SymbolSetParser(text, where).parse();
}

std::string symbol_set_text(const SymbolSet& symbols) {
    if (symbols.full()) return "*";
    if (symbols.empty()) return "[^\\x00-\\xff]";
    const auto spelt = [](unsigned byte) {
        return is_alphanumeric(static_cast<char>(byte)) ? std::string(1, static_cast<char>(byte))
                                                        : fmt::format("\\x{:02x}", byte);
    };
    std::string text = "[";
    for (const auto& [first, last] : byte_ranges(symbols)) {
        text += last == first ? spelt(first) : spelt(first) + '-' + spelt(last);
    }
    return text + ']';
}

}  // namespace weft
