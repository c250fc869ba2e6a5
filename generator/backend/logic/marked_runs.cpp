#include "backend/logic/marked_runs.hpp"

#include <map>
#include <tuple>

#include "backend/streams/runs.hpp"

namespace weft {
namespace {

/// What they share takes about as much as this many of them save.
constexpr std::size_t fewest_marked_runs = 4;

}  // namespace

bool is_marked_run(const State& mark, const State& run) {
    return run.repeat.min == 1 && run.repeat.max > 1 && run.repeat.max <= Runs::furthest_mark &&
           mark.kind == State::Kind::symbols && mark.repeat == Repeat{} &&
           (mark.symbols & run.symbols).empty();
}

std::vector<bool> marks_of_runs(const Automaton& automaton, const PackedLists& sources) {
    const std::vector<State>& states = automaton.states;
    const PackedLists components = strong_components(sources);
    std::map<std::tuple<SymbolSet, SymbolSet, Repeat>, std::vector<StateId>> alike;
    for (std::size_t index = 0; index < components.size(); ++index) {
        const StateId id = components[index][0];
        if (components[index].size() > 1 || sources[id].size() != 1) continue;
        const State& mark = states[sources[id][0]];
        if (is_marked_run(mark, states[id]))
            alike[{mark.symbols, states[id].symbols, states[id].repeat}].push_back(sources[id][0]);
    }
    std::vector<bool> marks(states.size());
    for (const auto& [kind, ids] : alike) {
        for (const StateId id : ids) marks[id] = marks[id] || ids.size() >= fewest_marked_runs;
    }
    return marks;
}

}  // namespace weft
