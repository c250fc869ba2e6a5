#include "backend/logic/wildcards.hpp"

#include <algorithm>

namespace weft {
namespace {

constexpr unsigned most_untested = 6;

/// For each state, a number of bytes that a record has had at least when the state is active; 0 unless it
/// takes bytes.
std::vector<unsigned> least_depths(const std::vector<State>& states, const PackedLists& sources) {
    std::vector<unsigned> depths(states.size());
    std::vector<unsigned> earlier;
    // Each round is right, and tighter than the one before.
    for (unsigned round = 0; round <= most_untested && depths != earlier; ++round) {
        earlier = depths;
        for (StateId id = 0; id < states.size(); ++id) {
            if (states[id].kind != State::Kind::symbols) continue;
            unsigned before = states[id].start == Start::never ? most_untested : 0;
            for (const StateId source : sources[id]) before = std::min(before, depths[source]);
            depths[id] = before + 1;
        }
    }
    return depths;
}

}  // namespace

std::vector<unsigned> untested_bytes(const Automaton& automaton, const PackedLists& sources) {
    const std::vector<State>& states = automaton.states;
    const std::vector<unsigned> depths = least_depths(states, sources);
    const PackedLists components = strong_components(sources);
    std::vector<unsigned> untested(states.size());
    for (std::size_t index = 0; index < components.size(); ++index) {
        const StateId id = components[index][0];
        const State& state = states[id];
        if (components[index].size() > 1 || !state.symbols.full() || state.repeat != Repeat{}) continue;
        if (!state.reports.empty() || !state.resets.empty() || std::ranges::binary_search(sources[id], id))
            continue;
        // Within a sequence a gap costs nothing already.
        if (state.next.size() == 1 && sources[state.next[0]].size() == 1) continue;

        unsigned count = 1;
        for (const StateId source : sources[id]) count = std::max(count, untested[source] + 1);
        // A successor is one byte deeper than its shallowest predecessor.
        const auto can_test = [&](StateId next) {
            return states[next].repeat == Repeat{} && depths[next] > count + 1;
        };
        if (depths[id] > count && std::ranges::all_of(state.next, can_test)) untested[id] = count;
    }
    return untested;
}

}  // namespace weft
