#pragma once

#include <array>
#include <cstdint>
#include <span>

namespace weft {

/// A Boolean function of up to six inputs: bit m is its value where input i is bit i of m.
/// Tables combine with the bitwise operators: `input(0) & ~input(1)`.
using TruthTable = std::uint64_t;

namespace truth {

inline constexpr unsigned max_inputs = 6;
inline constexpr TruthTable zero = 0;
inline constexpr TruthTable one = ~zero;

[[nodiscard]] constexpr TruthTable input(unsigned index) {
    constexpr std::array<TruthTable, max_inputs> columns = {0xaaaaaaaaaaaaaaaa, 0xcccccccccccccccc,
                                                            0xf0f0f0f0f0f0f0f0, 0xff00ff00ff00ff00,
                                                            0xffff0000ffff0000, 0xffffffff00000000};
    return columns[index];
}

/// The function with one input held at `value`.
[[nodiscard]] constexpr TruthTable cofactor(TruthTable table, unsigned index, bool value) {
    const unsigned distance = 1U << index;
    const TruthTable half = table & (value ? input(index) : ~input(index));
    return half | (value ? half >> distance : half << distance);
}

[[nodiscard]] constexpr bool depends_on(TruthTable table, unsigned index) {
    return cofactor(table, index, false) != cofactor(table, index, true);
}

/// The table of `function`, which is given the values of `inputs` inputs as the bits of a number.
template <typename Predicate>
[[nodiscard]] constexpr TruthTable tabulate(unsigned inputs, Predicate function) {
    TruthTable table = zero;
    for (unsigned row = 0; row < 64; ++row) {
        if (function(row % (1U << inputs))) table |= TruthTable{1} << row;
    }
    return table;
}

/// `table` with input i replaced by the function `operands[i]`. It must depend on no further input.
[[nodiscard]] TruthTable compose(TruthTable table, std::span<const TruthTable> operands);

}  // namespace truth
}  // namespace weft
