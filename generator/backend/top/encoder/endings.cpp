#include "backend/top/encoder/endings.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "automaton/edges.hpp"

namespace weft {
namespace {

constexpr std::size_t longest_ending = 16;
/// With more ways than this to end, a rule's earlier bytes could be nearly anything.
constexpr std::size_t most_ways = 200;

/// A state that takes bytes, and how many of them come later.
using Way = std::pair<StateId, std::uint32_t>;

/// Adds the states that take the byte before a boundary where one of `active` is. False if there may be no
/// such byte in the match, or if nothing can be said of it.
bool add_ways(const Automaton& automaton, const PackedLists& sources, std::vector<StateId> active,
              std::set<Way>& ways) {
    std::set<StateId> seen;
    while (!active.empty()) {
        const StateId id = active.back();
        const State& state = automaton.states[id];
        active.pop_back();
        if (!seen.insert(id).second) continue;
        if (state.kind == State::Kind::symbols) {
            ways.emplace(id, 0);
        } else if ((state.kind == State::Kind::guard && state.start == Start::never) ||
                   state.kind == State::Kind::and_gate) {
            active.insert(active.end(), sources[id].begin(), sources[id].end());
        } else {
            return false;
        }
        if (seen.size() + active.size() > most_ways) return false;
    }
    return true;
}

Ending ending_of(const Automaton& automaton, const PackedLists& sources, std::span<const StateId> reporting) {
    Ending ending;
    std::set<Way> ways;
    std::vector<StateId> active(reporting.begin(), reporting.end());
    while (ending.size() < longest_ending && add_ways(automaton, sources, std::exchange(active, {}), ways)) {
        SymbolSet& bytes = ending.emplace_back();
        bool may_begin = false;
        for (const auto& [id, later] : std::exchange(ways, {})) {
            const State& state = automaton.states[id];
            bytes |= state.symbols;
            if (later + 1 < state.repeat.max) ways.emplace(id, later + 1);
            if (later + 1 < state.repeat.min) continue;
            may_begin |= state.start != Start::never;
            active.insert(active.end(), sources[id].begin(), sources[id].end());
        }
        if (may_begin) break;
    }
    while (!ending.empty() && ending.back().full()) ending.pop_back();
    return ending;
}

}  // namespace

std::vector<Ending> rule_endings(const RuleSet& rules) {
    const PackedLists sources = predecessors(rules.automaton);
    const PackedLists reporting = reporters(rules.automaton, rules.rules.size());
    std::vector<Ending> endings(rules.rules.size());
    for (RuleIndex rule = 0; rule < endings.size(); ++rule) {
        if (!reporting[rule].empty()) endings[rule] = ending_of(rules.automaton, sources, reporting[rule]);
    }
    return endings;
}

bool may_coincide(const Ending& left, const Ending& right) {
    for (std::size_t back = 0; back < std::min(left.size(), right.size()); ++back) {
        if ((left[back] & right[back]).empty()) return false;
    }
    return true;
}

}  // namespace weft
