#include "backend/verilog/expression.hpp"

#include <bit>
#include <optional>

namespace weft {
namespace {

struct Formula {
    std::string text;
    char outermost = 0;  ///< Its binary operator, if it has one.
};

Formula factored(TruthTable table);

Formula joined(const Formula& left, char operation, const Formula& right) {
    const auto operand = [&](const Formula& part) {
        return part.outermost == 0 || part.outermost == operation ? part.text : "(" + part.text + ")";
    };
    return {operand(left) + " " + operation + " " + operand(right), operation};
}

/// The function with the inputs in the mask `inputs` removed, by combining its cofactors.
template <typename Combine>
TruthTable without(TruthTable table, unsigned inputs, Combine combine) {
    for (unsigned i = 0; i < truth::max_inputs; ++i) {
        if (((inputs >> i) & 1U) != 0)
            table = combine(truth::cofactor(table, i, false), truth::cofactor(table, i, true));
    }
    return table;
}

/// The function as one operator between functions of disjoint inputs, if it is that.
std::optional<Formula> disjoint_parts(TruthTable table, unsigned support) {
    const unsigned lowest = support & -support;
    for (unsigned left = lowest; left < support; ++left) {
        if ((left & ~support) != 0 || (left & lowest) == 0) continue;
        const unsigned right = support & ~left;
        const auto parts = [&](auto combine) {
            return std::pair(without(table, right, combine), without(table, left, combine));
        };
        if (const auto [a, b] = parts(std::bit_or()); (a & b) == table)
            return joined(factored(a), '&', factored(b));
        if (const auto [a, b] = parts(std::bit_and()); (a | b) == table)
            return joined(factored(a), '|', factored(b));
        const TruthTable a = parts([](TruthTable low, TruthTable) { return low; }).first;
        if (without(a ^ table, left, std::bit_or()) == (a ^ table))
            return joined(factored(a), '^', factored(a ^ table));
    }
    return std::nullopt;
}

unsigned support_of(TruthTable table) {
    unsigned support = 0;
    for (unsigned i = 0; i < truth::max_inputs; ++i) support |= truth::depends_on(table, i) ? 1U << i : 0;
    return support;
}

Formula factored(TruthTable table) {
    const unsigned support = support_of(table);
    const auto last = static_cast<unsigned>(std::bit_width(support) - 1);
    if (std::has_single_bit(support))
        return {(table == truth::input(last) ? "" : "~") + std::to_string(last)};
    if (std::optional<Formula> parts = disjoint_parts(table, support)) return *parts;

    const auto where = [&](unsigned i, bool value) {
        return joined(factored(value ? truth::input(i) : ~truth::input(i)), '&',
                      factored(truth::cofactor(table, i, value)));
    };
    // A choice among four is shortest with its selectors outside.
    for (unsigned i = 0; std::popcount(support) == truth::max_inputs && i <= last; ++i) {
        const auto is_half = [&](bool value) {
            return std::popcount(support_of(truth::cofactor(table, i, value))) == truth::max_inputs / 2;
        };
        if (is_half(true) && is_half(false)) return joined(where(i, true), '|', where(i, false));
    }
    for (unsigned i = 0; i <= last; ++i) {
        for (const bool value : {true, false}) {
            const TruthTable otherwise = truth::cofactor(table, i, !value);
            const bool monotone = truth::depends_on(table, i) && (otherwise & ~table) == 0;
            if (monotone) return joined(factored(otherwise), '|', where(i, value));
        }
    }
    return joined(where(last, true), '|', where(last, false));
}

}  // namespace

std::string ExpressionWriter::write(TruthTable table, std::span<const std::string> operands) {
    const auto [shape, is_new] = shapes_.try_emplace(table);
    if (is_new) shape->second = factored(table).text;
    std::string text;
    for (const char c : shape->second) {
        if (c >= '0' && c <= '9') {
            text += operands[c - '0'];
        } else {
            text += c;
        }
    }
    return text;
}

}  // namespace weft
