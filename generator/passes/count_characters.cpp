#include "passes/count_characters.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <set>
#include <span>
#include <utility>

#include "automaton/edges.hpp"
#include "automaton/state_kinds.hpp"
#include "automaton/utf8_bytes.hpp"

namespace weft {
namespace {

/// A counter and what drives it cost about as much as this many characters of a chain.
constexpr std::size_t shortest_counted_chain = 16;

struct CharacterStates {
    StateId lead = 0;
    StateId tail = 0;
    StateId end = 0;
};

/// What the input alone tells of one class.
struct CharacterSignals {
    StateId ends = 0;     ///< One of its characters ends here.
    StateId follows = 0;  ///< This byte begins a character right after one of them.
    StateId breaks = 0;   ///< No attempt goes on over this byte.
};

/// The values of the byte before a boundary with which a condition may hold, and may fail.
struct LastBytes {
    SymbolSet may_hold = SymbolSet::all();
    SymbolSet may_fail = SymbolSet::all();
};

LastBytes last_bytes_of(const Condition& condition, const std::vector<LastBytes>& known) {
    if (condition.kind == Condition::Kind::byte)
        return condition.offset == -1 ? LastBytes{condition.symbols, ~condition.symbols} : LastBytes{};
    const bool is_conjunction = condition.kind == Condition::Kind::all_of;
    SymbolSet all = SymbolSet::all();
    SymbolSet any;
    for (const ConditionId id : condition.operands) {
        all &= is_conjunction ? known[id].may_hold : known[id].may_fail;
        any |= is_conjunction ? known[id].may_fail : known[id].may_hold;
    }
    return condition.kind == Condition::Kind::any_of ? LastBytes{any, all} : LastBytes{all, any};
}

class ChainCounter {
public:
    explicit ChainCounter(Automaton& automaton)
        : automaton_(automaton), states_(automaton.states), sources_(predecessors(automaton)) {
        for (StateId id = 0; id < states_.size(); ++id) {
            if (const std::optional<CharacterStates> character = character_from(id))
                characters_[id] = *character;
        }
        for (const Condition& condition : automaton.conditions)
            last_bytes_.push_back(last_bytes_of(condition, last_bytes_));
    }

    void run() {
        std::vector<std::vector<CharacterStates>> chains;
        const PackedLists components = strong_components(dependants(automaton_));
        std::vector<bool> is_taken(states_.size());
        // Components come last first, so this meets each chain at its first character.
        for (std::size_t index = components.size(); index-- > 0;) {
            const StateId id = components[index][0];
            if (components[index].size() > 1 || is_taken[id] || !characters_.contains(id)) continue;
            chains.push_back(chain_from(id));
            for (const CharacterStates& character : chains.back()) is_taken[character.lead] = true;
        }
        for (const std::vector<CharacterStates>& chain : chains) count(chain);
    }

private:
    [[nodiscard]] bool is_inner(StateId id) const {
        const State& state = states_[id];
        return state.reports.empty() && state.resets.empty() &&
               std::ranges::none_of(state.next, [&](StateId to) { return is_gate_or_counter(states_[to]); });
    }

    [[nodiscard]] std::optional<CharacterStates> character_from(StateId id) const {
        const State& lead = states_[id];
        if (lead.kind != State::Kind::symbols || lead.next.size() != 2 || lead.repeat != Repeat{} ||
            lead.symbols != ~continuation_bytes())
            return std::nullopt;
        const bool is_in_order = states_[lead.next[0]].kind == State::Kind::symbols;
        const CharacterStates found = {id, lead.next[is_in_order ? 0 : 1], lead.next[is_in_order ? 1 : 0]};
        const State& tail = states_[found.tail];
        const State& end = states_[found.end];
        const bool fits = tail.kind == State::Kind::symbols && tail.symbols == continuation_bytes() &&
                          tail.repeat == continuation_count && tail.next == std::vector{found.end} &&
                          sources_[found.tail].size() == 1 && end.kind == State::Kind::guard &&
                          sources_[found.end].size() == 2 &&
                          std::max(tail.start, end.start) == Start::never && is_inner(id) &&
                          is_inner(found.tail) && is_inner(found.end);
        return fits ? std::optional(found) : std::nullopt;
    }

    [[nodiscard]] bool loops(const CharacterStates& character) const {
        return std::ranges::count(states_[character.end].next, character.lead) > 0;
    }

    [[nodiscard]] std::vector<CharacterStates> chain_from(StateId lead) const {
        std::vector<CharacterStates> chain = {characters_.at(lead)};
        while (!loops(chain.back())) {
            const State& end = states_[chain.back().end];
            const auto next = std::ranges::find_if(end.next, [&](StateId id) {
                const auto found = characters_.find(id);
                return found != characters_.end() && states_[id].start == Start::never &&
                       states_[found->second.end].condition == end.condition &&
                       sources_[id].size() == (loops(found->second) ? 2U : 1U);
            });
            if (next == end.next.end()) break;
            chain.push_back(characters_.at(*next));
        }
        return chain;
    }

    /// Whether `lead` is entered only after a byte that is none of `bytes`, or none at all.
    [[nodiscard]] bool never_follows(StateId lead, const SymbolSet& bytes) const {
        std::set<StateId> seen;
        for (std::vector<StateId> open = {lead}; !open.empty();) {
            const StateId id = open.back();
            open.pop_back();
            if (states_[id].start == Start::anywhere) return false;
            for (const StateId source : sources_[id]) {
                const State& state = states_[source];
                const bool is_guard = state.kind == State::Kind::guard;
                if (is_gate_or_counter(state)) return false;
                if (((is_guard ? last_bytes_[state.condition].may_hold : state.symbols) & bytes).empty())
                    continue;
                if (!is_guard) return false;
                if (seen.insert(source).second) open.push_back(source);
            }
        }
        return true;
    }

    StateId add(State state, const std::vector<StateId>& sources) {
        state.origin = origin_;
        const StateId id = automaton_.add(std::move(state));
        for (const StateId source : sources) automaton_.connect(source, id);
        return id;
    }

    StateId both(StateId one, StateId other) { return add({.kind = State::Kind::and_gate}, {one, other}); }
    StateId none(const std::vector<StateId>& states) { return add({.kind = State::Kind::nor_gate}, states); }

    StateId counter(std::size_t target, AtTarget at_target, StateId ticks,
                    const std::vector<StateId>& resets) {
        const StateId id = add({.kind = State::Kind::counter,
                                .at_target = at_target,
                                .ripples = true,
                                .target = static_cast<std::uint32_t>(target)},
                               {ticks});
        for (const StateId source : resets) states_[source].resets.push_back(id);
        return id;
    }

    CharacterSignals signals_of(ConditionId condition) {
        const StateId lead = add({.start = Start::anywhere, .symbols = ~continuation_bytes()}, {});
        const StateId tail = add({.symbols = continuation_bytes(), .repeat = continuation_count}, {lead});
        const StateId ends = add({.kind = State::Kind::guard, .condition = condition}, {lead, tail});
        const StateId follows = add({.symbols = ~continuation_bytes()}, {ends});
        return {ends, follows, none({tail, follows})};
    }

    /// Active from where `first` is, for as long as its attempt goes on.
    StateId alive(StateId first, const CharacterSignals& signals) {
        return counter(1, AtTarget::latch, first, {both(signals.breaks, none({first}))});
    }

    /// Active at the first byte of the oldest attempt's character number `count`, and if it latches, of each
    /// later one.
    StateId nth_lead(StateId first, std::size_t count, AtTarget at_target, const CharacterSignals& signals) {
        const StateId was_alive = add({.symbols = SymbolSet::all()}, {alive(first, signals)});
        const StateId further = both(was_alive, signals.follows);
        return both(further, counter(count - 1, at_target, further, {signals.breaks}));
    }

    /// Active at the end of each of the first `count` characters of the latest attempt.
    StateId early_end(StateId first, std::size_t count, const CharacterSignals& signals) {
        const StateId too_many = counter(count, AtTarget::latch, signals.follows, {first});
        return add({.kind = State::Kind::and_gate}, {signals.ends, alive(first, signals), none({too_many})});
    }

    /// Where the chain goes from character `index`, other than to the next one.
    [[nodiscard]] std::vector<StateId> exits(std::span<const CharacterStates> chain,
                                             std::size_t index) const {
        std::vector<StateId> next = states_[chain[index].end].next;
        if (index + 1 < chain.size()) std::erase(next, chain[index + 1].lead);
        std::ranges::sort(next);
        return next;
    }

    void count(std::span<const CharacterStates> chain) {
        std::size_t least = 1;
        while (least < chain.size() && exits(chain, least - 1).empty()) ++least;
        const std::vector<StateId> ways_out = exits(chain, least - 1);
        bool counts_most = chain.size() - least >= shortest_counted_chain && !loops(chain.back());
        for (std::size_t index = least; index < chain.size(); ++index)
            counts_most = counts_most && exits(chain, index) == ways_out;

        const ConditionId condition = states_[chain[0].end].condition;
        const bool is_alone = never_follows(chain[0].lead, last_bytes_[condition].may_hold);
        const CharacterStates& nth = chain[least - 1];
        const bool counts_least = least >= shortest_counted_chain &&
                                  (is_alone || states_[chain[0].lead].start == Start::anywhere || loops(nth));
        if (!counts_least && !counts_most) return;

        origin_ = states_[chain[0].lead].origin;
        const CharacterSignals signals = signals_of(condition);
        StateId lead = nth.lead;
        if (counts_least) {
            states_[chain[0].lead].next.clear();
            lead = nth_lead(chain[0].lead, least, is_alone ? AtTarget::pulse : AtTarget::latch, signals);
            states_[lead].next = {nth.tail, nth.end};
        }
        if (!counts_most) return;
        states_[lead].next.clear();
        const StateId end = early_end(lead, chain.size() - least + 1, signals);
        states_[end].next = ways_out;
    }

    Automaton& automaton_;
    std::vector<State>& states_;
    PackedLists sources_;
    std::map<StateId, CharacterStates> characters_;  ///< By lead.
    std::vector<LastBytes> last_bytes_;              ///< By condition.
    Origin origin_;
};

}  // namespace

Automaton count_characters(Automaton automaton) {
    const auto is_tail = [](const State& state) {
        return state.repeat == continuation_count && state.symbols == continuation_bytes();
    };
    if (std::ranges::any_of(automaton.states, is_tail)) ChainCounter(automaton).run();
    return automaton;
}

}  // namespace weft
