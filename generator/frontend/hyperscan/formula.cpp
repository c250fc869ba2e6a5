#include "frontend/hyperscan/formula.hpp"

#include <algorithm>
#include <utility>

#include "frontend/regex/options.hpp"
#include "frontend/regex/syntax/refusal.hpp"
#include "frontend/regex/syntax/scanner.hpp"
#include "support/limit_errors.hpp"
#include "support/text/lines.hpp"

namespace weft::hyperscan {
namespace {

class FormulaReader {
public:
    FormulaReader(std::string_view text, std::uint32_t column, std::uint32_t max_nesting)
        : text_(text, column), max_nesting_(std::min(max_nesting, RegexLimits::nesting_ceiling)) {}

    Formula read() && {
        read_list(Term::Kind::any, 0);
        if (!text_.done()) refuse("& or |");
        return std::move(terms_);
    }

private:
    [[noreturn]] void refuse(std::string_view wanted) const {
        throw regex::Refusal("bad-combination", fmt::format("a combination needs {} here", wanted),
                             text_.column());
    }

    bool accept(std::string_view mark) {
        while (text_.at_one_of(" \t")) text_.take(1);
        return text_.accept(mark);
    }

    std::size_t add(Term term) {
        terms_.push_back(std::move(term));
        return terms_.size() - 1;
    }

    std::size_t read_list(Term::Kind kind, std::uint32_t depth) {
        const bool is_any = kind == Term::Kind::any;
        Term list{.kind = kind};
        do {
            list.operands.push_back(is_any ? read_list(Term::Kind::all, depth) : read_operand(depth));
        } while (accept(is_any ? "|" : "&"));
        return list.operands.size() == 1 ? list.operands.front() : add(std::move(list));
    }

    std::size_t read_operand(std::uint32_t depth) {
        if (depth > max_nesting_) {
            throw regex::Refusal("bad-combination",
                                 past_limit("this combination has", max_nesting_, "levels", "--max-nesting"),
                                 text_.column());
        }
        if (accept("!")) return add({.kind = Term::Kind::negation, .operands = {read_operand(depth + 1)}});
        if (accept("(")) {
            const std::size_t inner = read_list(Term::Kind::any, depth + 1);
            if (!accept(")")) refuse("&, | or )");
            return inner;
        }
        const std::string_view digits = text_.rest().substr(0, text_.rest().find_first_not_of("0123456789"));
        const std::optional<std::uint32_t> id = parse_integer<std::uint32_t>(digits);
        if (!id) refuse("a pattern's id, ! or (");
        const std::uint32_t column = text_.column();
        text_.take(digits.size());
        return add({.id = *id, .column = column});
    }

    regex::Scanner text_;
    std::uint32_t max_nesting_;
    Formula terms_;
};

}  // namespace

Formula parse_formula(std::string_view text, std::uint32_t column, std::uint32_t max_nesting) {
    return FormulaReader(text, column, max_nesting).read();
}

}  // namespace weft::hyperscan
