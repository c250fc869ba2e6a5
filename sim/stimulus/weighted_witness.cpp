#include "sim/stimulus/weighted_witness.hpp"

#include <algorithm>

namespace weft {
namespace {

/// The end of a path, whose beginning other paths share.
struct TrailStep {
    StateId state = 0;
    Score score = no_score;
    std::size_t before = 0;
    const SymbolSet* symbols = nullptr;
};

/// The classes along a best path, last first. With saturation, the path goes round a cycle until it is
/// capped.
std::optional<std::vector<const SymbolSet*>> best_trail(const WeightedAutomaton& automaton) {
    constexpr std::size_t most_steps = std::size_t{1} << 22U;
    const Score cap = automaton.saturation.value_or(-no_score);
    std::vector<std::vector<const WeightedTransition*>> leaving(automaton.states);
    for (const WeightedTransition& step : automaton.transitions) leaving[step.from].push_back(&step);

    std::vector<TrailStep> trail(1);
    std::vector<std::size_t> best(automaton.states);
    const auto extend = [&](TrailStep step) {
        step.score = std::min(step.score, cap);
        if (step.score <= trail[best[step.state]].score) return;
        best[step.state] = trail.size();
        trail.push_back(step);
    };
    for (const Terminal& entry : automaton.entries) extend({entry.state, entry.score});
    for (std::size_t at = 1; at < trail.size() && trail.size() < most_steps; ++at) {
        const TrailStep here = trail[at];
        if (best[here.state] != at) continue;
        for (const WeightedTransition* step : leaving[here.state]) {
            if (!step->letters.empty())
                extend({step->to, here.score + step->letters[0].score, at, &step->letters[0].symbols});
            extend({step->to, plus(here.score, step->epsilon), at});
        }
    }
    const auto score_at = [&](const Terminal& exit) {
        return plus(trail[best[exit.state]].score, exit.score);
    };
    const auto exit = std::ranges::max_element(automaton.exits, {}, score_at);
    if (exit == automaton.exits.end() || score_at(*exit) < automaton.threshold) return std::nullopt;
    std::vector<const SymbolSet*> classes;
    for (std::size_t at = best[exit->state]; at != 0; at = trail[at].before) {
        if (trail[at].symbols != nullptr) classes.push_back(trail[at].symbols);
    }
    return classes;
}

}  // namespace

std::optional<std::string> propose_weighted(const WeightedAutomaton& automaton, std::mt19937_64& random) {
    const auto classes = best_trail(automaton);
    if (!classes) return std::nullopt;
    std::string record;
    for (const SymbolSet* symbols : *classes)
        record += static_cast<char>(symbols->nth(static_cast<unsigned>(random() % symbols->size())));
    std::ranges::reverse(record);
    for (std::uint64_t edits = random() % 2 == 0 ? 0 : 1 + (random() % 3); edits > 0 && !record.empty();
         --edits) {
        // Zero or one letters give way to zero or one others.
        const std::size_t at = random() % record.size();
        const std::uint64_t kind = random() % 4;
        record.replace(at, kind == 0 ? 0 : 1, kind == 1 ? 0 : 1, record[random() % record.size()]);
    }
    // A rule may ask that so many bytes come before its end.
    constexpr std::int32_t longest_padded = 1'000'000;
    for (const Condition& condition : automaton.conditions) {
        const std::int64_t lacking = -condition.offset - std::ssize(record);
        if (lacking > 0 && -condition.offset <= longest_padded && random() % 2 == 0)
            record.insert(0, lacking, ' ');
    }
    // A match ends after a byte, even if its path takes none.
    if (record.empty()) record += '\0';
    return record;
}

}  // namespace weft
