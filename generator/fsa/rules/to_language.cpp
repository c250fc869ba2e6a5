#include "fsa/rules/to_language.hpp"

#include <algorithm>
#include <map>
#include <set>

#include <fmt/format.h>

#include "automaton/edges.hpp"
#include "automaton/evaluation_order.hpp"
#include "automaton/state_kinds.hpp"
#include "fsa/rules/unfold_positions.hpp"
#include "support/components.hpp"
#include "support/log.hpp"

namespace weft::fsa {
namespace {

/// The rules read a narrow symbol as a byte, whose high bits they ignore.
void keep_low_bits(Nfa& nfa, unsigned bits) {
    nfa.signature.alphabet = Label::all(bits);
    nfa.signature.unit_bits = bits;
    for (NfaState& state : nfa.states) {
        for (Edge& edge : state.edges) edge.label = edge.label.after(0, 8 - bits);
        std::erase_if(state.edges, [](const Edge& edge) { return edge.label.empty(); });
        for (Accept& accept : state.accepts) accept.delay = accept.delay / 8 * bits;
    }
}

}  // namespace

Nfa to_language(const RuleSet& rules, const Budget& budget) {
    if (!rules.weighted.empty()) {
        const Rule& rule = rules.rules[rules.weighted.front().rule];
        throw InputError(
            "weighted-language",
            fmt::format("rule {} has scores, and this operation works on languages, which have none",
                        rule.id),
            rule.where);
    }
    Nfa nfa{{.rules = rules.rules}};
    std::ranges::sort(nfa.signature.rules, {}, &Rule::id);

    // Parts that test the same conditions unfold together, and so share the states that wait for a match.
    std::map<std::set<Window>, std::vector<StateId>> plain_groups;
    PlaceTests tests(budget);
    const std::vector<Window> windows = condition_windows(rules, nfa.signature, tests, budget);
    const std::vector<StateId> order = evaluation_order(rules.automaton.states);
    std::vector<std::size_t> ranks(rules.automaton.states.size());
    for (std::size_t rank = 0; rank < order.size(); ++rank) ranks[order[rank]] = rank;
    const PackedLists parts = connected_parts(dependants(rules.automaton));
    for (std::size_t part = 0; part < parts.size(); ++part) {
        std::set<Window> conditions;
        RuleIndex reported = no_rule;
        bool has_gates = false;
        for (const StateId id : parts[part]) {
            const State& state = rules.automaton.states[id];
            if (state.condition != always) conditions.insert(windows[state.condition]);
            if (!state.reports.empty()) reported = state.reports.front();
            has_gates = has_gates || is_gate_or_counter(state);
        }
        if (reported == no_rule) continue;
        if (has_gates) {
            GateSteps gates(rules.automaton.states, parts[part], ranks, budget);
            unfold_positions(rules, windows, tests, parts[part], &gates, budget, nfa);
        } else {
            std::vector<StateId>& group = plain_groups[conditions];
            group.insert(group.end(), parts[part].begin(), parts[part].end());
        }
    }
    for (auto& [conditions, group] : plain_groups) {
        std::ranges::sort(group);
        unfold_positions(rules, windows, tests, group, nullptr, budget, nfa);
    }
    if (rules.lane_bits < 8) keep_low_bits(nfa, rules.lane_bits);
    return trim(std::move(nfa));
}

void anchor_at_start(RuleSet& rules) {
    if (!rules.weighted.empty()) log::warn("--anchored does not change where rules with scores match");
    for (State& state : rules.automaton.states) {
        if (state.start == Start::anywhere) state.start = Start::record;
    }
}

}  // namespace weft::fsa
