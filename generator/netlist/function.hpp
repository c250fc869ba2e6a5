#pragma once

#include <algorithm>
#include <compare>
#include <optional>
#include <vector>

#include "netlist/truth_table.hpp"
#include "support/hash.hpp"

namespace weft {

/// A use of a graph's node: its value `delay` steps ago, perhaps negated. A negative delay looks ahead.
/// Node 0 of every graph is the constant false, so `Tap{}` is false and `!Tap{}` is true.
template <typename Graph>
struct Tap {
    std::uint32_t node = 0;
    std::int32_t delay = 0;
    bool inverted = false;

    [[nodiscard]] bool is_constant() const { return node == 0; }
    [[nodiscard]] Tap delayed(std::int32_t steps) const {
        return {node, is_constant() ? 0 : delay + steps, inverted};
    }
    [[nodiscard]] Tap inverted_if(bool invert) const { return {node, delay, inverted != invert}; }
    /// This tap, once its node is known to equal `value`.
    [[nodiscard]] Tap through(Tap value) const { return value.delayed(delay).inverted_if(inverted); }
    [[nodiscard]] std::uint64_t hash() const {
        return mix(node, (std::int64_t{delay} * 2) + (inverted ? 1 : 0));
    }
    Tap operator!() const { return inverted_if(true); }
    friend auto operator<=>(const Tap&, const Tap&) = default;
};

/// A truth table, and the taps on its inputs.
template <typename Graph>
struct Function {
    TruthTable table = truth::zero;
    std::vector<Tap<Graph>> inputs;

    friend bool operator==(const Function&, const Function&) = default;
};

/// The column of `tap` in a table over `inputs`, to which it is added if it is new. Empty if there is no
/// room.
template <typename Graph>
[[nodiscard]] std::optional<TruthTable> column_of(Tap<Graph> tap, std::vector<Tap<Graph>>& inputs,
                                                  unsigned limit) {
    const TruthTable polarity = tap.inverted ? truth::one : truth::zero;
    if (tap.is_constant()) return polarity;
    tap.inverted = false;
    const auto index = static_cast<unsigned>(std::ranges::find(inputs, tap) - inputs.begin());
    if (index >= limit) return std::nullopt;
    if (index == inputs.size()) inputs.push_back(tap);
    return truth::input(index) ^ polarity;
}

/// The table of `function` over `inputs`, which gains the taps that it lacks. Empty if there is no room.
template <typename Graph>
[[nodiscard]] std::optional<TruthTable> table_over(const Function<Graph>& function,
                                                   std::vector<Tap<Graph>>& inputs, unsigned limit) {
    std::array<TruthTable, truth::max_inputs> columns{};
    for (unsigned i = 0; i < function.inputs.size(); ++i) {
        if (!truth::depends_on(function.table, i)) continue;
        const std::optional<TruthTable> column = column_of(function.inputs[i], inputs, limit);
        if (!column) return std::nullopt;
        columns[i] = *column;
    }
    return truth::compose(function.table, std::span(columns).first(function.inputs.size()));
}

/// The same function with no input that is constant, repeated, inverted or without effect.
template <typename Graph>
[[nodiscard]] Function<Graph> simplified(const Function<Graph>& function) {
    Function<Graph> result;
    result.inputs.reserve(function.inputs.size());
    result.table = table_over(function, result.inputs, truth::max_inputs).value();
    // Fixing or joining inputs may have left others without effect.
    return result.inputs.size() == function.inputs.size() ? result : simplified(result);
}

/// `outer` with each tap of `node` replaced by that node's function, if `limit` inputs are enough for it.
template <typename Graph>
[[nodiscard]] std::optional<Function<Graph>> inlined(const Function<Graph>& outer, std::uint32_t node,
                                                     const Function<Graph>& inner, unsigned limit) {
    Function<Graph> result;
    std::array<TruthTable, truth::max_inputs> columns{};
    for (unsigned i = 0; i < outer.inputs.size(); ++i) {
        const Tap<Graph> tap = outer.inputs[i];
        Function<Graph> part{truth::input(0), {tap}};
        if (tap.node == node) {
            part = {tap.inverted ? ~inner.table : inner.table, inner.inputs};
            for (Tap<Graph>& input : part.inputs) input = input.delayed(tap.delay);
        }
        const std::optional<TruthTable> column = table_over(part, result.inputs, limit);
        if (!column) return std::nullopt;
        columns[i] = *column;
    }
    result.table = truth::compose(outer.table, std::span(columns).first(outer.inputs.size()));
    return result;
}

/// Takes the delay that all of `taps` have out of them, and returns it.
template <typename Graph>
std::int32_t factor_delay(std::vector<Tap<Graph>>& taps) {
    const std::int32_t common = std::ranges::min(taps, {}, &Tap<Graph>::delay).delay;
    for (Tap<Graph>& tap : taps) tap.delay -= common;
    return common;
}

}  // namespace weft
