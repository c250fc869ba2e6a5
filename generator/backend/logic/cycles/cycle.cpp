#include "backend/logic/cycles/cycle.hpp"

#include <algorithm>
#include <map>
#include <tuple>
#include <utility>

#include "automaton/state_kinds.hpp"

namespace weft {
namespace {

/// States further before a cycle seldom tell more of what can be active together with it.
constexpr std::size_t enough_context = 64;

/// All that enter `members`, and then the nearest of what leads to those, in ascending order.
std::vector<StateId> context_of(const Automaton& automaton, const PackedLists& sources,
                                std::span<const StateId> members) {
    std::set<StateId> seen(members.begin(), members.end());
    std::vector<StateId> context;
    const auto add_sources = [&](StateId id) {
        for (const StateId source : sources[id]) {
            if (seen.insert(source).second) context.push_back(source);
        }
    };
    for (const StateId id : members) add_sources(id);
    for (std::size_t done = 0; done < context.size(); ++done) {
        const StateId id = context[done];
        if (!is_gate_or_counter(automaton.states[id]) &&
            context.size() + sources[id].size() <= enough_context)
            add_sources(id);
    }
    std::ranges::sort(context);
    return context;
}

/// Gives each member that has an effect outside the number of an exit. Equal effects share one.
void add_exits(const Automaton& automaton, Cycle& cycle, CycleSite& site) {
    using Effect = std::tuple<std::vector<StateId>, std::vector<StateId>, std::vector<RuleIndex>, StateId>;
    std::map<Effect, RuleIndex> numbers;
    for (StateId place = 0; place < site.members.size(); ++place) {
        const State& state = automaton.states[site.members[place]];
        State exit{.kind = State::Kind::guard,
                   .next = state.next,
                   .resets = state.resets,
                   .reports = state.reports,
                   .origin = state.origin};
        std::erase_if(exit.next, [&](StateId id) { return std::ranges::binary_search(site.members, id); });
        if (exit.next.empty() && exit.resets.empty() && exit.reports.empty()) continue;
        // A gate tells its predecessors apart.
        const bool feeds_gate = std::ranges::any_of(
            exit.next, [&](StateId id) { return is_gate_or_counter(automaton.states[id]); });
        const auto [entry, is_new] = numbers.try_emplace(
            {exit.next, exit.resets, exit.reports, feeds_gate ? place + 1 : 0}, site.exits.size());
        if (is_new) site.exits.push_back(std::move(exit));
        cycle.automaton.states[cycle.context + place].reports = {entry->second};
    }
}

}  // namespace

std::optional<std::pair<Cycle, CycleSite>> cut_out(const Automaton& automaton, const PackedLists& sources,
                                                   std::span<const StateId> members) {
    if (members.size() > most_cycle_states) return std::nullopt;
    CycleSite site{{members.begin(), members.end()}, context_of(automaton, sources, members)};
    std::vector<StateId> all = site.context;
    all.insert(all.end(), members.begin(), members.end());
    if (all.size() > most_cycle_states) return std::nullopt;

    std::map<StateId, StateId> places;
    for (const StateId id : all) places.emplace(id, places.size());
    Cycle cycle{.context = static_cast<StateId>(site.context.size())};
    for (const StateId id : all) {
        const State& state = automaton.states[id];
        cycle.inside.push_back(places[id] >= cycle.context);
        cycle.automaton.add(is_gate_or_counter(state) ? State{.symbols = SymbolSet::all()}
                                                      : State{.kind = state.kind,
                                                              .start = state.start,
                                                              .symbols = state.symbols,
                                                              .repeat = state.repeat,
                                                              .condition = state.condition,
                                                              .origin = state.origin});
    }
    const auto is_known = [&](StateId id) { return places.contains(id); };
    for (const auto& [id, place] : places) {
        if (is_gate_or_counter(automaton.states[id]) || !std::ranges::all_of(sources[id], is_known)) {
            cycle.automaton.states[place].start = Start::anywhere;
            continue;
        }
        for (const StateId source : sources[id]) cycle.automaton.states[places[source]].next.push_back(place);
    }
    add_exits(automaton, cycle, site);
    return std::pair(std::move(cycle), std::move(site));
}

void splice(OpenAutomaton& whole, const CycleSite& site, OpenAutomaton replacement) {
    std::vector<State>& states = whole.automaton.states;
    for (const StateId id : site.members) states[id] = {};
    const auto first_exit = static_cast<StateId>(states.size());
    states.insert(states.end(), site.exits.begin(), site.exits.end());

    const auto context = static_cast<StateId>(site.context.size());
    const StateId shift = static_cast<StateId>(states.size()) - context;
    for (StateId place = 0; place < replacement.automaton.states.size(); ++place) {
        State& state = replacement.automaton.states[place];
        std::erase_if(state.next, [&](StateId id) { return id < context; });
        for (StateId& id : state.next) id += shift;
        for (const RuleIndex exit : std::exchange(state.reports, {})) state.next.push_back(first_exit + exit);
        if (place >= context) {
            states.push_back(std::move(state));
            continue;
        }
        std::vector<StateId>& next = states[site.context[place]].next;
        std::erase_if(next, [&](StateId id) { return std::ranges::binary_search(site.members, id); });
        next.insert(next.end(), state.next.begin(), state.next.end());
    }
    for (Carries& carries : replacement.carries) {
        for (Carry& carry : carries) {
            carry.state += shift;
            carry.for_each_operand([&](StateId& id) { id += shift; });
        }
        whole.carries.push_back(std::move(carries));
    }
}

}  // namespace weft
