#include "frontend/regex/syntax/extended_class.hpp"

#include "frontend/regex/syntax/classes.hpp"

namespace weft::regex {
namespace {

class SetExpressionReader {
public:
    SetExpressionReader(Tree& tree, Scanner& text, const RegexFlags& flags)
        : tree_(tree), text_(text), flags_(flags) {}

    /// Reads up to `close`, and past it.
    Characters read_until(std::string_view close, std::uint32_t column) {
        tree_.check_depth(++depth_, column);
        Characters set = read_intersection();
        for (skip_idle_text(); text_.at_one_of("|+-^"); skip_idle_text()) {
            const char sign = text_.take(1)[0];
            const Characters other = read_intersection();
            if (sign == '^') {
                set = (set - other) | (other - set);
            } else {
                set = sign == '-' ? set - other : set | other;
            }
        }
        if (text_.done()) syntax_error("no '" + std::string(close) + "' closes this", column);
        if (!text_.accept(close))
            syntax_error("expected one of & | + - ^, or '" + std::string(close) + "'", text_.column());
        --depth_;
        return set;
    }

private:
    void skip_idle_text() {
        do {
            text_.skip_blanks();
        } while (text_.accept("\\E") || text_.accept("\\Q\\E"));
    }

    bool accept_sign(std::string_view sign) {
        skip_idle_text();
        return text_.accept(sign);
    }

    Characters read_intersection() {
        Characters set = read_operand();
        while (accept_sign("&")) set = set & read_operand();
        return set;
    }

    Characters read_operand() {
        bool negated = false;
        while (accept_sign("!")) negated = !negated;
        const Characters set = read_set();
        return negated ? ~set : set;
    }

    Characters read_set() {
        const std::uint32_t column = text_.column();
        if (text_.accept("(")) return read_until(")", column);
        if (std::optional<Characters> set = read_posix_item(text_, flags_)) return *std::move(set);
        if (text_.at("[")) return read_bracket_class(tree_, text_, flags_);
        if (!text_.at("\\"))
            syntax_error("expected a class or an escape; in (?[...]), write a character as in [a]", column);
        if (std::optional<Characters> set = read_class_escape(text_, flags_)) return *std::move(set);
        const char32_t character = read_character(tree_, text_, flags_);
        const Characters set{{character, character}};
        return flags_.caseless ? fold_case(set, flags_) : set;
    }

    Tree& tree_;
    Scanner& text_;
    const RegexFlags& flags_;
    std::size_t depth_ = 0;
};

}  // namespace

Characters read_extended_class(Tree& tree, Scanner& text, RegexFlags flags) {
    const std::uint32_t column = text.column();
    text.accept("(?[");
    flags.extended_more = true;
    return SetExpressionReader(tree, text, flags).read_until("])", column);
}

}  // namespace weft::regex
