#include "flow/design_size.hpp"

#include <algorithm>
#include <bit>
#include <vector>

#include <fmt/format.h>

#include "support/text/counts.hpp"

namespace weft {
namespace {

/// A scored transition takes about as long to map as this many plain ones, for each bit of its score.
constexpr std::uint64_t size_of_score_bit = 8;

/// A repeat is a delay line or a timer, whatever the stride. This many of its bytes count as a transition.
constexpr std::uint64_t bytes_of_repeat = 32;

std::uint64_t weighted_size(const WeightedAutomaton& automaton) {
    Score highest = 0;
    for (const WeightedTransition& step : automaton.transitions)
        highest += std::max({Score{0}, best_score(step.letters), step.epsilon});
    const Score span = automaton.saturation ? 2 * *automaton.saturation : highest - automaton.threshold;
    const std::uint64_t bits = std::bit_width(static_cast<std::uint64_t>(std::max(span, Score{1})));
    return automaton.transitions.size() * bits * size_of_score_bit;
}

}  // namespace

void check_design_size(const RuleSet& rules, unsigned lanes, std::uint64_t max_size) {
    std::vector<std::uint64_t> shares(rules.rules.size());
    std::uint64_t total = 0;
    const auto add = [&](RuleIndex rule, std::uint64_t size) {
        total += size;
        if (rule != no_rule) shares[rule] += size;
    };
    // A branch is no more work than a step, so a state's transitions count in pairs.
    for (const State& state : rules.automaton.states) {
        const std::uint32_t count =
            state.repeat.max == Repeat::unbounded ? state.repeat.min : state.repeat.max;
        const std::size_t pairs = (std::max<std::size_t>(state.next.size(), 1) + 1) / 2;
        add(state.origin.rule, (pairs * lanes) + (count / bytes_of_repeat));
    }
    for (const WeightedRule& rule : rules.weighted) add(rule.rule, weighted_size(rule.automaton) * lanes);
    if (total <= max_size) return;

    const auto largest = std::ranges::max_element(shares);
    const Rule& rule = rules.rules[largest - shares.begin()];
    const bool is_to_blame = *largest > total / 10;
    throw InputError(
        "design-too-large",
        fmt::format("on {} the design's size is {}{}, and the limit is {}; --max-design-size raises it",
                    count_of(lanes, "lane"), total,
                    is_to_blame ? fmt::format(" (rule {} has {})", rule.id, *largest) : "", max_size),
        is_to_blame ? rule.where : SourceLocation{rule.where.file});
}

}  // namespace weft
