#include "passes/merge_states.hpp"

#include <algorithm>
#include <numeric>

#include "automaton/edges.hpp"
#include "passes/rename_states.hpp"
#include "support/hash.hpp"
#include "support/numbering.hpp"

namespace weft {
namespace {

/// Numbers that are equal for two components exactly if they may be merged, given that their states have
/// the same symbols.
using Signature = std::vector<std::uint32_t>;

/// Merges the components of `neighbours` whose states agree one by one: in what they test, in what `describe`
/// adds to the signature, and in their neighbours.
template <typename Describe>
Automaton merge_alike(Automaton automaton, const PackedLists& neighbours, Describe describe) {
    const std::vector<State>& states = automaton.states;
    const auto state_count = static_cast<StateId>(states.size());
    const PackedLists components = strong_components(neighbours);
    std::vector<StateId> keeper(state_count);
    Numbering known;
    PackedLists signatures(state_count);
    PackedLists keepers(state_count);
    std::vector<StateId> ids;
    Signature signature;

    for (std::size_t component = 0; component < components.size(); ++component) {
        ids.assign(components[component].begin(), components[component].end());
        if (ids.size() > 1) std::ranges::sort(ids);
        // Until it is merged, a member goes by its place in the component.
        for (StateId place = 0; place < ids.size(); ++place) keeper[ids[place]] = state_count + place;
        signature.clear();
        std::uint64_t hash = 0;
        for (const StateId id : ids) {
            const State& state = states[id];
            hash = mix(hash, state.symbols.hash());
            for (const std::uint32_t number : {static_cast<std::uint32_t>(state.kind), state.repeat.min,
                                               state.repeat.max, state.condition})
                signature.push_back(number);
            describe(automaton, id, signature);
            const auto from = std::ssize(signature);
            for (const StateId neighbour : neighbours[id]) signature.push_back(keeper[neighbour]);
            if (neighbours[id].size() > 1) {
                std::sort(signature.begin() + from, signature.end());
                signature.erase(std::unique(signature.begin() + from, signature.end()), signature.end());
            }
            signature.push_back(dropped_state);
        }
        const auto symbols_of = [&](StateId id) -> const SymbolSet& { return states[id].symbols; };
        const auto [number, is_new] = known.number(
            std::accumulate(signature.begin(), signature.end(), hash, mix), [&](std::uint32_t other) {
                return std::ranges::equal(signatures[other], signature) &&
                       std::ranges::equal(keepers[other], ids, {}, symbols_of, symbols_of);
            });
        if (is_new) {
            signatures.add(signature);
            keepers.add(ids);
        }
        for (std::size_t place = 0; place < ids.size(); ++place) keeper[ids[place]] = keepers[number][place];
    }
    return rename_states(std::move(automaton), keeper);
}

}  // namespace

Automaton merge_prefixes(Automaton automaton) {
    const PackedLists sources = predecessors(automaton);
    return merge_alike(
        std::move(automaton), sources, [](const Automaton& in, StateId id, Signature& signature) {
            signature.push_back(static_cast<std::uint32_t>(in.states[id].start));
            signature.push_back(in.states[id].kind == State::Kind::counter ? id : dropped_state);
        });
}

Automaton merge_suffixes(Automaton automaton) {
    const PackedLists targets = successors(automaton);
    return merge_alike(
        std::move(automaton), targets, [](const Automaton& in, StateId id, Signature& signature) {
            // A merged state is active where either was, which suits only states that treat their
            // predecessors as an OR.
            const auto is_plain = [&](StateId other) {
                return in.states[other].kind == State::Kind::symbols ||
                       in.states[other].kind == State::Kind::guard;
            };
            const State& state = in.states[id];
            const bool mergeable =
                is_plain(id) && state.resets.empty() && std::ranges::all_of(state.next, is_plain);
            signature.push_back(mergeable ? dropped_state : id);
            signature.push_back(static_cast<std::uint32_t>(state.reports.size()));
            signature.insert(signature.end(), state.reports.begin(), state.reports.end());
        });
}

}  // namespace weft
