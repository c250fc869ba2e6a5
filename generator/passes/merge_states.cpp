#include "passes/merge_states.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <unordered_map>

#include "passes/rename_states.hpp"
#include "passes/successors.hpp"
#include "support/hash.hpp"

namespace weft {
namespace {

/// Numbers that are equal for two components exactly if they may be merged.
using Signature = std::vector<std::uint32_t>;

struct SignatureHash {
    std::size_t operator()(const Signature& signature) const {
        return std::accumulate(signature.begin(), signature.end(), std::uint64_t{0}, mix);
    }
};

/// Merges the components of `neighbours` whose states agree one by one: in what they test, in what `describe`
/// adds to the signature, and in their neighbours.
template <typename Describe>
Automaton merge_alike(Automaton automaton, const PackedLists& neighbours, Describe describe) {
    const auto state_count = static_cast<StateId>(automaton.states.size());
    const PackedLists components = strong_components(neighbours);
    std::vector<StateId> keeper(state_count);
    std::map<SymbolSet, std::uint32_t> class_numbers;
    std::unordered_map<Signature, std::size_t, SignatureHash> known;
    const auto members = [&](std::size_t component) {
        std::vector<StateId> sorted(components[component].begin(), components[component].end());
        std::ranges::sort(sorted);
        return sorted;
    };

    for (std::size_t component = 0; component < components.size(); ++component) {
        const std::vector<StateId> ids = members(component);
        // Until it is merged, a member goes by its place in the component.
        for (StateId place = 0; place < ids.size(); ++place) keeper[ids[place]] = state_count + place;
        Signature signature;
        for (const StateId id : ids) {
            const State& state = automaton.states[id];
            const std::uint32_t symbols =
                class_numbers.try_emplace(state.symbols, class_numbers.size()).first->second;
            signature.insert(signature.end(), {static_cast<std::uint32_t>(state.kind), symbols,
                                               state.repeat.min, state.repeat.max, state.condition});
            describe(automaton, id, signature);
            const auto from = std::ssize(signature);
            for (const StateId neighbour : neighbours[id]) signature.push_back(keeper[neighbour]);
            std::sort(signature.begin() + from, signature.end());
            signature.erase(std::unique(signature.begin() + from, signature.end()), signature.end());
            signature.push_back(dropped_state);
        }
        const std::size_t first = known.try_emplace(std::move(signature), component).first->second;
        const std::vector<StateId> keepers = first == component ? ids : members(first);
        for (std::size_t place = 0; place < ids.size(); ++place) keeper[ids[place]] = keepers[place];
    }
    return rename_states(std::move(automaton), keeper);
}

}  // namespace

Automaton merge_prefixes(Automaton automaton) {
    const PackedLists sources(predecessors(automaton));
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
