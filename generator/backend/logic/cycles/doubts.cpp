#include "backend/logic/cycles/doubts.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include "backend/logic/cycles/reshape.hpp"

namespace weft {
namespace {

/// The states that take bytes and that `id` leads to through guards alone; if `is_certain`, through
/// junctions.
std::vector<StateId> next_symbols(const std::vector<State>& states, StateId id, bool is_certain) {
    const std::vector<StateId> none;
    const auto links = [&](StateId from) -> const std::vector<StateId>& {
        const State& state = states[from];
        return state.kind == State::Kind::guard && (!is_certain || state.condition == always) ? state.next
                                                                                              : none;
    };
    std::vector<StateId> found;
    for (const StateId target : closure(states[id].next, links)) {
        if (states[target].kind == State::Kind::symbols) found.push_back(target);
    }
    return found;
}

}  // namespace

Doubts::Doubts(const Cycle& cycle)
    : cycle_(cycle),
      states_(cycle.automaton.states),
      steps_(states_.size()),
      sources_(states_.size()),
      inner_sources_(states_.size()),
      twins_(states_.size()),
      seeds_(states_.size()),
      spread_(states_.size()) {
    for (StateId id = 0; id < states_.size(); ++id) find_steps(id);
    find_twins();
    for (const StateId id : members_) {
        seeds_[id] = rivals(id, start_anywhere_);
        for (const Steps& steps : steps_) {
            SymbolSet unproved = states_[id].symbols;
            for (const StateId target : steps.certain) {
                if (twins_[target] == twins_[id]) unproved &= ~states_[target].symbols;
            }
            CycleStates& spread = spread_[id].emplace_back();
            for (const StateId target : steps.possible)
                spread[target] =
                    twins_[target] != twins_[id] && !(states_[target].symbols & unproved).empty();
        }
    }
}

void Doubts::find_steps(StateId id) {
    const State& state = states_[id];
    const bool takes_bytes = state.kind == State::Kind::symbols;
    const std::vector<StateId> next = next_symbols(states_, id, false);
    for (const StateId started : takes_bytes ? std::vector{id} : next) {
        if (state.start != Start::never) start_somewhere_.set(started);
        if (state.start == Start::anywhere) start_anywhere_.set(started);
    }
    if (!takes_bytes) return;

    if (cycle_.inside[id]) members_.push_back(id);
    for (const StateId target : next) {
        sources_[target].set(id);
        if (cycle_.inside[id]) inner_sources_[target].push_back(id);
    }
    steps_[id].possible = next;
    if (is_counted(state)) steps_[id].possible.push_back(id);
    steps_[id].certain = is_counted(state) ? std::vector{id} : next_symbols(states_, id, true);
}

void Doubts::find_twins() {
    std::iota(twins_.begin(), twins_.end(), 0);
    std::map<std::pair<std::vector<StateId>, std::vector<RuleIndex>>, StateId> firsts;
    for (const StateId id : members_) {
        const State& state = states_[id];
        if (!is_counted(state))
            twins_[id] = firsts.try_emplace({state.next, state.reports}, id).first->second;
    }
}

bool Doubts::is_entrance(StateId id) const {
    return start_somewhere_[id] || sources_[id].count() > inner_sources_[id].size();
}

CycleStates Doubts::rivals(StateId id, const CycleStates& states) const {
    CycleStates found;
    for (StateId other = 0; other < states_.size(); ++other) {
        found[other] = states[other] && twins_[other] != twins_[id] &&
                       !(states_[other].symbols & states_[id].symbols).empty();
    }
    return found;
}

CycleStates Doubts::step(StateId id, const CycleStates& before) const {
    CycleStates found = seeds_[id];
    for (StateId source = 0; source < states_.size(); ++source) {
        if (before[source]) found |= spread_[id][source];
    }
    return found;
}

const std::vector<CycleStates>& Doubts::in_window(unsigned window) {
    const CycleStates all = ~CycleStates();
    while (windows_.size() < window) {
        std::vector<CycleStates> doubts(states_.size());
        for (const StateId id : members_) {
            if (is_counted(states_[id])) {
                // The guess does not count, so not even the state itself vouches for it.
                doubts[id] = rivals(id, all).set(id);
            } else if (windows_.empty()) {
                doubts[id] = step(id, all) | rivals(id, start_somewhere_);
            } else {
                CycleStates before;
                for (const StateId source : inner_sources_[id]) before |= windows_.back()[source];
                doubts[id] = step(id, before);
            }
        }
        windows_.push_back(std::move(doubts));
    }
    return windows_[window - 1];
}

std::vector<CycleStates> Doubts::with_cut(const std::vector<bool>& cut, unsigned window) {
    std::vector<CycleStates> doubts = in_window(window);
    for (const StateId id : members_) {
        if (!cut[id]) doubts[id] = seeds_[id];
    }
    std::vector<CycleStates> followed(states_.size());
    for (bool changed = true; changed;) {
        changed = false;
        for (const StateId id : members_) {
            if (cut[id]) continue;
            CycleStates before = is_counted(states_[id]) ? doubts[id] : CycleStates();
            for (const StateId source : inner_sources_[id]) before |= doubts[source];
            if (before == followed[id]) continue;
            followed[id] = before;
            doubts[id] = step(id, before);
            changed = true;
        }
    }
    return doubts;
}

bool Doubts::mixes_attempts(StateId id, const std::vector<CycleStates>& doubts) const {
    return start_anywhere_[id] || (doubts[id] & sources_[id]).any() ||
           std::ranges::any_of(inner_sources_[id], [&](StateId source) { return doubts[source][id]; });
}

}  // namespace weft
