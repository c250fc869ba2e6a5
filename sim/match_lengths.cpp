#include "sim/match_lengths.hpp"

#include "automaton/state_kinds.hpp"

namespace weft {
namespace {

constexpr std::uint64_t unreached = UINT64_MAX;
constexpr std::uint64_t varying = UINT64_MAX - 1;

/// A way to a node, of so many bytes or of `varying` ones.
struct WayTo {
    std::size_t node;
    std::uint64_t bytes;
};

/// For each node, the length of the paths to it that begin with one of `paths` and go on by `ways`.
std::vector<std::uint64_t> path_lengths(std::vector<WayTo> paths,
                                        const std::vector<std::vector<WayTo>>& ways) {
    std::vector<std::uint64_t> lengths(ways.size(), unreached);
    while (!paths.empty()) {
        const WayTo path = paths.back();
        paths.pop_back();
        std::uint64_t& known = lengths[path.node];  // It changes twice at most.
        if (known == path.bytes || known == varying) continue;
        known = known == unreached ? path.bytes : varying;
        for (const auto& [node, bytes] : ways[path.node])
            paths.push_back({node, known == varying || bytes == varying ? varying : known + bytes});
    }
    return lengths;
}

}  // namespace

std::vector<std::optional<std::uint64_t>> match_lengths(const RuleSet& rules) {
    // The nodes are the rules, then the states, then the states of each weighted rule.
    std::vector<std::vector<WayTo>> ways(rules.rules.size());
    std::vector<WayTo> starts;
    const auto through = [&](StateId id) -> WayTo {
        const State& state = rules.automaton.states[id];
        const std::uint64_t repeat = state.repeat.min == state.repeat.max ? state.repeat.min : varying;
        return {rules.rules.size() + id, state.kind == State::Kind::symbols ? repeat : 0};
    };
    for (StateId id = 0; id < rules.automaton.states.size(); ++id) {
        const State& state = rules.automaton.states[id];
        if (is_gate_or_counter(state) || state.keeps_time) starts.push_back({ways.size(), varying});
        if (state.start != Start::never) starts.push_back(through(id));
        ways.emplace_back();
        for (const StateId to : state.next) ways.back().push_back(through(to));
        for (const RuleIndex rule : state.reports) ways.back().push_back({rule, 0});
    }
    for (std::size_t rule = 0; rule < rules.rules.size(); ++rule) {
        if (rules.rules[rule].end_zero) starts.push_back({rule, 0});
    }
    for (const WeightedRule& weighted : rules.weighted) {
        const std::size_t first = ways.size();
        ways.resize(first + weighted.automaton.states);
        for (const Terminal& entry : weighted.automaton.entries) starts.push_back({first + entry.state, 0});
        for (const Terminal& exit : weighted.automaton.exits)
            ways[first + exit.state].push_back({weighted.rule, 0});
        for (const WeightedTransition& step : weighted.automaton.transitions) {
            if (step.epsilon != no_score) ways[first + step.from].push_back({first + step.to, 0});
            if (!step.letters.empty()) ways[first + step.from].push_back({first + step.to, 1});
        }
    }
    const std::vector<std::uint64_t> found = path_lengths(starts, ways);
    std::vector<std::optional<std::uint64_t>> lengths(rules.rules.size());
    for (std::size_t rule = 0; rule < lengths.size(); ++rule) {
        if (found[rule] < varying) lengths[rule] = found[rule];
    }
    return lengths;
}

}  // namespace weft
