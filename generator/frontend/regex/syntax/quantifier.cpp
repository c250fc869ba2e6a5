#include "frontend/regex/syntax/quantifier.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "frontend/regex/syntax/modes.hpp"

namespace weft::regex {
namespace {

std::optional<Quantifier> read_count(Tree& tree, Scanner& text, const RegexFlags& flags) {
    const std::uint32_t column = text.column();
    Scanner ahead = text;
    const auto read_number = [&] {
        if (flags.as_hyperscan) return ahead.take_number(10);
        ahead.skip_blanks();
        const std::optional<std::uint32_t> number = ahead.take_number(10);
        ahead.skip_blanks();
        return number;
    };
    ahead.take(1);
    const std::optional<std::uint32_t> min = read_number();
    const std::optional<std::uint32_t> max = ahead.accept(",") ? read_number() : min;
    if ((!min && (!max || flags.as_hyperscan)) || !ahead.accept("}")) return std::nullopt;
    const std::uint32_t limit = std::min(tree.options().limits.max_repeat, unbounded - 1);
    if (std::max(min.value_or(0), max.value_or(0)) > limit) {
        throw Refusal("count-too-large",
                      fmt::format("this count is more than {}; --max-repeat raises the limit", limit),
                      column);
    }
    const Quantifier count{min.value_or(0), max.value_or(unbounded)};
    if (count.min > count.max) syntax_error("these counts are in the wrong order", column);
    text = ahead;
    return count;
}

}  // namespace

std::optional<Quantifier> read_quantifier(Tree& tree, Scanner& text, const RegexFlags& flags) {
    std::optional<Quantifier> quantifier;
    if (text.at("{")) {
        quantifier = read_count(tree, text, flags);
    } else if (text.at_one_of("*+?")) {
        const char mark = text.take(1)[0];
        quantifier = {mark == '+' ? 1U : 0U, mark == '?' ? 1U : unbounded};
    }
    if (!quantifier) return std::nullopt;
    skip_comments(text, flags);
    quantifier->possessive = text.accept("+");
    quantifier->lazy = !quantifier->possessive && text.accept("?") != flags.ungreedy;
    return quantifier;
}

}  // namespace weft::regex
