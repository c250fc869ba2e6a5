#include "backend/narrow/cut.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "automaton/edges.hpp"
#include "automaton/state_kinds.hpp"
#include "backend/narrow/hard_loops.hpp"
#include "backend/narrow/liveness.hpp"
#include "passes/reduce.hpp"
#include "passes/simplify.hpp"

namespace weft {
namespace {

using StateList = std::vector<StateId>;
using EdgeSet = std::set<std::pair<StateId, StateId>>;

constexpr StateId no_copy = std::numeric_limits<StateId>::max();

/// The guards that a start leads to with no byte between.
std::vector<bool> opening_guards(const Automaton& automaton) {
    const auto is_guard = [&](StateId id) { return automaton.states[id].kind == State::Kind::guard; };
    PackedLists edges;
    StateList starts;
    for (StateId id = 0; id < automaton.states.size(); ++id) {
        edges.open();
        for (const StateId next : automaton.states[id].next) {
            if (is_guard(next)) edges.push(next);
        }
        if (is_guard(id) && automaton.states[id].start != Start::never) starts.push_back(id);
    }
    return reached(edges, std::move(starts));
}

/// No stream tells where a guard is active before a record's first byte, so it cannot be passed from stage to
/// stage. Afterwards such a guard has no other way to be active, and each stage can have its own.
Automaton with_openings_apart(Automaton automaton) {
    const std::vector<bool> opens = opening_guards(automaton);
    StateList twin(opens.size());
    for (StateId id = 0; id < opens.size(); ++id) {
        if (!opens[id]) continue;
        State& guard = automaton.states[id];
        twin[id] = automaton.add(State{.kind = guard.kind,
                                       .start = std::exchange(guard.start, Start::never),
                                       .condition = guard.condition,
                                       .origin = guard.origin});
    }
    for (StateId id = 0; id < opens.size(); ++id) {
        for (const StateId next : opens[id] ? automaton.states[id].next : StateList()) {
            if (!is_gate_or_counter(automaton.states[next]))
                automaton.connect(twin[id], opens[next] ? twin[next] : next);
        }
    }
    return simplify(std::move(automaton));
}

/// The edges by which the hard cycles come round to where they are entered, and then those of the cycles
/// within them (Steensgaard, 1993). A self-edge that is only a repeat is not among them.
EdgeSet returning_edges(const Automaton& automaton, const std::vector<bool>& hard) {
    const std::vector<State>& states = automaton.states;
    const PackedLists sources = predecessors(automaton);
    EdgeSet returning;
    for (bool has_cycles = true; std::exchange(has_cycles, false);) {
        PackedLists edges;
        for (StateId id = 0; id < states.size(); ++id) {
            edges.open();
            for (const StateId next : states[id].next) {
                if (hard[id] && next == id && states[id].repeat.min > 1) returning.emplace(id, id);
                if (hard[id] && !returning.contains({id, next})) edges.push(next);
            }
        }
        const PackedLists components = strong_components(edges);
        for (std::size_t index = 0; index < components.size(); ++index) {
            if (components[index].size() == 1) continue;
            has_cycles = true;
            const std::set<StateId> cycle(components[index].begin(), components[index].end());
            StateList heads;
            std::ranges::copy_if(cycle, std::back_inserter(heads), [&](StateId id) {
                return states[id].start != Start::never ||
                       std::ranges::any_of(sources[id], [&](StateId source) {
                           return !cycle.contains(source) && !returning.contains({source, id});
                       });
            });
            for (const StateId head : heads.empty() ? StateList{*cycle.begin()} : heads) {
                for (const StateId source : sources[head]) {
                    if (source != head && cycle.contains(source)) returning.emplace(source, head);
                }
            }
        }
    }
    return returning;
}

/// A stage, and what it has of the whole automaton.
struct StageDraft {
    StageAutomaton stage;
    StateList copies;  ///< By state of the whole.
    std::map<StateList, RuleIndex> outputs;
    std::map<std::string, StateId> inputs;

    [[nodiscard]] bool has(StateId id) const { return copies[id] != no_copy; }

    /// The copies of those of `states` that have one.
    [[nodiscard]] StateList copies_of(std::span<const StateId> states) const {
        StateList found;
        for (const StateId id : states) {
            if (has(id)) found.push_back(copies[id]);
        }
        return found;
    }

    /// The output that is true where any of its own `states` is active.
    RuleIndex output(const StateList& states) {
        const auto [entry, is_new] = outputs.try_emplace(states, stage.owners.size());
        if (!is_new) return entry->second;
        for (const StateId id : states) stage.automaton.states[id].reports.push_back(entry->second);
        const RuleIndex owner = stage.automaton.states[states[0]].origin.rule;
        stage.owners.push_back(owner == no_rule ? 0 : owner);
        return entry->second;
    }

    StateId input(const std::string& port) {
        const auto [entry, is_new] = inputs.try_emplace(port, stage.automaton.states.size());
        if (is_new) stage.add_given(port);
        return entry->second;
    }
};

class Cutter {
public:
    Cutter(const RuleSet& rules, const Fabric& fabric, unsigned most_levels)
        : whole_(with_openings_apart(reduce(rules.automaton))),
          states_(whole_.states),
          opens_(opening_guards(whole_)) {
        const std::vector<bool> hard = hard_states(whole_, fabric, most_levels);
        returning_ = returning_edges(whole_, hard);
        StateList roots;
        for (StateId id = 0; id < hard.size(); ++id) {
            if (hard[id]) roots.push_back(id);
        }
        const std::vector<bool> follows = reached(dependants(whole_), roots);
        const std::vector<bool> precedes = reached(dependants(whole_).reversed(), roots);
        copy(middle_, [&](StateId id) { return follows[id] && precedes[id]; });
        copy(back_, [&](StateId id) { return opens_[id] || (follows[id] && !precedes[id]); });
        // What a gate or a counter does is not the OR of what two copies of it would.
        copy(front_,
             [&](StateId id) { return !follows[id] || (precedes[id] && !is_gate_or_counter(states_[id])); });
        for (State& state : middle_.stage.automaton.states) state.start = Start::never;
        middle_.stage.owners = {0};
        back_.stage.owners.resize(rules.rules.size());
        std::iota(back_.stage.owners.begin(), back_.stage.owners.end(), 0);
    }

    Cut cut() && {
        const PackedLists sources = predecessors(whole_);
        PackedLists resetters;
        for (const State& state : states_) resetters.add(state.resets);
        resetters = resetters.reversed();
        for (StateId id = 0; id < states_.size(); ++id) {
            if (front_.has(id)) join_front(id, sources[id], resetters[id]);
            if (middle_.has(id))
                join(middle_, id, sources[id], resetters[id],
                     [&](auto from, bool is_reset) { return ways_into_middle(from, id, is_reset); });
            if (back_.has(id))
                join(back_, id, sources[id], resetters[id],
                     [&](auto from, bool) { return ways_into_back(from); });
        }
        const PackedLists reporting = reporters(whole_, back_.stage.owners.size());
        for (RuleIndex rule = 0; rule < reporting.size(); ++rule) {
            for (const StateId id : ways_into_back(reporting[rule]))
                back_.stage.automaton.states[id].reports.push_back(rule);
        }

        Cut cut = {std::move(front_.stage),          std::move(middle_.stage),
                   std::move(back_.stage),           {entries_.begin(), entries_.end()},
                   {passed_.begin(), passed_.end()}, {waking_.begin(), waking_.end()}};
        Automaton& middle = cut.middle.automaton;
        cut.never_rests = std::ranges::any_of(middle.states, is_inverting, &State::kind);
        cut.bytes_behind = bytes_tested_behind(middle);
        report_liveness(middle, 0);
        for (const RuleIndex entry : waking_)
            middle.states[middle_.inputs.at(front_output(entry))].reports.push_back(0);
        return cut;
    }

private:
    /// Without their edges and reports.
    void copy(StageDraft& draft, auto belongs) const {
        draft.stage.automaton.conditions = whole_.conditions;
        for (StateId id = 0; id < states_.size(); ++id) {
            State state = states_[id];
            state.next = state.resets = state.reports = {};
            draft.copies.push_back(belongs(id) ? draft.stage.automaton.add(std::move(state)) : no_copy);
        }
    }

    [[nodiscard]] bool is_in_front(StateId from, StateId to) const {
        return front_.has(from) && front_.has(to) && !returning_.contains({from, to});
    }

    void join_front(StateId id, std::span<const StateId> sources, std::span<const StateId> resetters) {
        std::vector<State>& copies = front_.stage.automaton.states;
        const StateId own = front_.copies[id];
        for (const StateId source : sources) {
            if (!is_in_front(source, id)) continue;
            if (source == id && copies[own].repeat.min == 1) {
                copies[own].repeat.max = Repeat::unbounded;
            } else {
                copies[front_.copies[source]].next.push_back(own);
            }
        }
        for (const StateId source : front_.copies_of(resetters)) copies[source].resets.push_back(own);
    }

    /// `ways(states, is_reset)` gives the states of the stage of which one is active wherever one of `states`
    /// is.
    void join(StageDraft& draft, StateId id, std::span<const StateId> sources,
              std::span<const StateId> resetters, auto ways) const {
        Automaton& automaton = draft.stage.automaton;
        const StateId own = draft.copies[id];
        if (states_[id].kind == State::Kind::and_gate || states_[id].kind == State::Kind::nand_gate) {
            for (std::size_t i = 0; i < sources.size(); ++i) {
                const StateId junction = automaton.add(State{.kind = State::Kind::guard, .next = {own}});
                for (const StateId way : ways(sources.subspan(i, 1), false)) automaton.connect(way, junction);
            }
        } else {
            for (const StateId way : ways(sources, false)) automaton.connect(way, own);
        }
        for (const StateId way : ways(resetters, true)) automaton.states[way].resets.push_back(own);
    }

    /// A counter that is not live is at zero, so its reset need not wake it.
    StateList ways_into_middle(std::span<const StateId> sources, StateId to, bool is_reset) {
        StateList ways = middle_.copies_of(sources);
        StateList entering;
        for (const StateId source : sources) {
            if (front_.has(source) && !is_in_front(source, to)) entering.push_back(front_.copies[source]);
        }
        if (entering.empty()) return ways;
        const RuleIndex entry = *entries_.insert(front_.output(entering)).first;
        if (!is_reset) waking_.insert(entry);
        ways.push_back(middle_.input(front_output(entry)));
        return ways;
    }

    StateList ways_into_back(std::span<const StateId> sources) {
        StateList ways = back_.copies_of(sources);
        StateList earlier;
        std::ranges::copy_if(sources, std::back_inserter(earlier),
                             [&](StateId id) { return !back_.has(id); });
        if (const StateList wide = front_.copies_of(earlier); !wide.empty())
            ways.push_back(back_.input(front_output(*passed_.insert(front_.output(wide)).first)));
        if (const StateList narrow = middle_.copies_of(earlier); !narrow.empty())
            ways.push_back(back_.input(middle_output(middle_.output(narrow))));
        return ways;
    }

    const Automaton whole_;
    const std::vector<State>& states_;
    std::vector<bool> opens_;
    EdgeSet returning_;
    StageDraft front_;
    StageDraft middle_;
    StageDraft back_;
    std::set<RuleIndex> entries_;
    std::set<RuleIndex> passed_;
    std::set<RuleIndex> waking_;
};

}  // namespace

Cut cut_at_hard_loops(const RuleSet& rules, const Fabric& fabric, unsigned most_levels) {
    return Cutter(rules, fabric, most_levels).cut();
}

}  // namespace weft
