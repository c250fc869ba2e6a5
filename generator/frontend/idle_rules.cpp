#include "frontend/idle_rules.hpp"

#include <algorithm>
#include <optional>

#include <fmt/format.h>

#include "automaton/edges.hpp"
#include "automaton/state_kinds.hpp"
#include "frontend/guard_check.hpp"

namespace weft {
namespace {

/// False for the states that are never active.
std::vector<bool> live_states(const Automaton& automaton, const PackedLists& before) {
    const std::vector<State>& states = automaton.states;
    std::vector<bool> is_tried(states.size());
    std::vector<bool> is_live(states.size());
    std::vector<std::uint32_t> live_inputs(states.size());
    std::vector<StateId> entered;
    for (StateId id = 0; id < states.size(); ++id) {
        if (is_inverting(states[id].kind) || states[id].start != Start::never) entered.push_back(id);
    }
    while (!entered.empty()) {
        const StateId id = entered.back();
        entered.pop_back();
        const State& state = states[id];
        if (is_tried[id]) continue;
        is_tried[id] = true;
        if (state.kind == State::Kind::symbols && state.symbols.empty()) continue;
        if (state.condition != always && !guard_may_pass(automaton, before, id)) continue;
        is_live[id] = true;
        for (const StateId next : state.next) {
            const bool needs_all = states[next].kind == State::Kind::and_gate;
            if (!needs_all || ++live_inputs[next] == before[next].size()) entered.push_back(next);
        }
    }
    return is_live;
}

/// The bytes after which a state is active, whatever came before them.
SymbolSet sure_bytes(const State& state, std::span<const StateId> inputs, const std::vector<bool>& is_live) {
    const auto is_dead = [&](StateId id) { return !is_live[id]; };
    if (state.kind == State::Kind::nor_gate && std::ranges::all_of(inputs, is_dead)) return SymbolSet::all();
    if (state.kind == State::Kind::nand_gate && std::ranges::any_of(inputs, is_dead)) return SymbolSet::all();
    if (state.kind != State::Kind::symbols || state.repeat.min > 1) return {};
    const bool runs_on =
        state.start == Start::record && state.repeat.max == Repeat::unbounded && state.symbols.full();
    return state.start == Start::anywhere || runs_on ? state.symbols : SymbolSet();
}

struct RuleProspects {
    bool is_reported = false;
    bool may_match = false;
    SymbolSet sure;
};

std::optional<Diagnostic> warning_for(const Rule& rule, const RuleProspects& prospects, bool has_start) {
    if (rule.end_zero) return std::nullopt;
    if (prospects.is_reported && !prospects.may_match) {
        return Diagnostic{"never-matches",
                          fmt::format("rule {} can never match{}", rule.id,
                                      has_start ? "" : ", since no element is a start"),
                          rule.where, rule.text};
    }
    // A widened rule has had its own warning.
    if (rule.approximate || !(prospects.sure | SymbolSet::single('\n')).full()) return std::nullopt;
    return Diagnostic{"matches-everywhere",
                      fmt::format("rule {} matches at every byte{}", rule.id,
                                  prospects.sure.full() ? "" : " but a newline"),
                      rule.where, rule.text};
}

}  // namespace

void warn_of_idle_rules(RuleSet& set) {
    const std::vector<State>& states = set.automaton.states;
    const PackedLists before = predecessors(set.automaton);
    const std::vector<bool> is_live = live_states(set.automaton, before);
    std::vector<RuleProspects> prospects(set.rules.size());
    bool has_start = false;
    for (StateId id = 0; id < states.size(); ++id) {
        has_start = has_start || states[id].start != Start::never;
        for (const RuleIndex rule : states[id].reports) {
            prospects[rule].is_reported = true;
            prospects[rule].may_match = prospects[rule].may_match || is_live[id];
            prospects[rule].sure |= sure_bytes(states[id], before[id], is_live);
        }
    }
    constexpr std::size_t most_listed = 20;
    std::size_t count = 0;
    for (RuleIndex rule = 0; rule < set.rules.size(); ++rule) {
        std::optional<Diagnostic> warning = warning_for(set.rules[rule], prospects[rule], has_start);
        if (warning && ++count <= most_listed) set.warnings.push_back(*std::move(warning));
    }
    if (count <= most_listed) return;
    set.warnings.back().message +=
        fmt::format("; and {} more rules match never, or at every byte", count - most_listed);
}

}  // namespace weft
