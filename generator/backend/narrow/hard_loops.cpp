#include "backend/narrow/hard_loops.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "automaton/edges.hpp"
#include "backend/narrow/stage.hpp"
#include "backend/streams/lower.hpp"
#include "netlist/cost/critical_path.hpp"

namespace weft {
namespace {

/// A self-edge on a state that may take a single byte is only a repeat.
bool is_loop(const Automaton& automaton, std::span<const StateId> component) {
    const State& state = automaton.states[component[0]];
    return component.size() > 1 || state.kind == State::Kind::counter ||
           (state.repeat.min > 1 && std::ranges::count(state.next, component[0]) > 0);
}

/// The component alone, with an input for each state that is entered from outside.
StageAutomaton lone_component(const Automaton& automaton, const PackedLists& sources,
                              std::span<const StateId> component) {
    std::map<StateId, StateId> numbers;
    for (const StateId id : component) numbers[id] = 0;
    for (StateId next = 0; auto& [id, number] : numbers) number = next++;
    const auto is_outside = [&](StateId id) { return !numbers.contains(id); };

    StageAutomaton stage = {.automaton = {.conditions = automaton.conditions}, .owners = {0}};
    for (const auto& [id, number] : numbers) {
        State state = automaton.states[id];
        const bool is_read = std::erase_if(state.next, is_outside) + state.resets.size() > 0;
        state.reports.assign(is_read || !state.reports.empty() ? 1 : 0, 0);
        state.resets.clear();
        for (StateId& next : state.next) next = numbers[next];
        stage.automaton.add(std::move(state));
    }
    for (const auto& [id, number] : numbers) {
        if (!std::ranges::any_of(sources[id], is_outside)) continue;
        stage.automaton.connect(stage.add_given(fmt::format("entry{}", number)), number);
    }
    return stage;
}

unsigned stage_levels(const StageAutomaton& stage, const Fabric& fabric) {
    StreamToolkit toolkit(fabric);
    const std::vector<Stream> outputs = stage_streams(stage, toolkit);
    return critical_path(lower(toolkit.graph, {{"match", outputs}}), fabric.target.delays).lut_levels;
}

}  // namespace

std::vector<bool> hard_states(const Automaton& automaton, const Fabric& fabric, unsigned most_levels) {
    const PackedLists sources = predecessors(automaton);
    const PackedLists components = strong_components(dependants(automaton));
    const auto is_counter = [&](StateId id) { return automaton.states[id].kind == State::Kind::counter; };
    std::vector<bool> hard(automaton.states.size());
    for (std::size_t index = 0; index < components.size(); ++index) {
        const std::span component = components[index];
        if (is_loop(automaton, component) &&
            (std::ranges::any_of(component, is_counter) ||
             stage_levels(lone_component(automaton, sources, component), fabric) > most_levels)) {
            for (const StateId id : component) hard[id] = true;
        }
    }
    return hard;
}

}  // namespace weft
