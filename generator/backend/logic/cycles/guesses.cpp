#include "backend/logic/cycles/guesses.hpp"

#include <algorithm>
#include <map>

#include "backend/logic/cycles/reshape.hpp"
#include "support/sort_unique.hpp"

namespace weft {
namespace {

/// One of the ways in which the states on a cycle are copied.
struct CopyKind {
    enum class Kind : std::uint8_t {
        window,    ///< The guess that looks at `number` bytes.
        guess,     ///< The guess that is used.
        of_bit,    ///< The same, but only for the states that have the bit `number`.
        entrance,  ///< Only what comes from outside.
        active,    ///< The guess, where its bit is set.
    };
    Kind kind = Kind::guess;
    unsigned number = 0;

    friend auto operator<=>(const CopyKind&, const CopyKind&) = default;
};

class GuessBuilder {
public:
    GuessBuilder(const Cycle& cycle, const Sharing& sharing)
        : cycle_(cycle),
          states_(cycle.automaton.states),
          sharing_(sharing),
          sources_(predecessors(cycle.automaton)),
          built_(cycle.automaton),
          carries_(sharing.bits) {}

    OpenAutomaton build() && {
        for (StateId id = 0; id < states_.size(); ++id) {
            std::erase_if(built_.states[id].next, [&](StateId next) { return cycle_.inside[next]; });
            if (cycle_.inside[id]) built_.states[id] = {};
        }
        for (Carry& carry : carries_) {
            carry.state = built_.add(State{.kind = State::Kind::and_gate, .origin = states_.back().origin});
            carry.passed.resize(carries_.size());
        }
        for (StateId id = 0; id < states_.size(); ++id) {
            if (!cycle_.inside[id]) continue;
            if (states_[id].kind == State::Kind::symbols) add_to_carry(id);
            if (states_[id].reports.empty()) continue;
            if (const std::optional<StateId> exit = copy({Kind::active}, id))
                built_.states[*exit].reports = states_[id].reports;
        }
        for (Carry& carry : carries_) {
            if (!carry.is_held) carry.renewed.clear();
            sort_unique(carry.renewed);
            carry.for_each_operand([&](StateId id) {
                for (const Carry& any : carries_) built_.connect(id, any.state);
            });
        }
        return {std::move(built_), {std::move(carries_)}};
    }

private:
    using Kind = CopyKind::Kind;

    void add_to_carry(StateId id) {
        Carry& carry = carries_[sharing_.bit[id]];
        // A counted repeat renews its bit with its first byte alone.
        const bool counts = is_counted(states_[id]);
        if (!sharing_.renews[id] || counts) carry.is_held = true;
        if (!sharing_.renews[id]) return;

        const auto add = [&](std::vector<StateId>& list, std::optional<StateId> state) {
            if (state) list.push_back(*state);
        };
        add(carry.renewed, counts ? entered_from({Kind::guess}, id) : copy({Kind::guess}, id));
        add(carry.entered, entered_from({Kind::entrance}, id));
        for (unsigned bit = 0; bit < sharing_.bits; ++bit)
            add(carry.passed[bit], entered_from({Kind::of_bit, bit}, id));
    }

    /// A state like `id`, but for one byte at most, with no edges and no start.
    StateId add_like(StateId id) {
        const State& state = states_[id];
        return built_.add(State{.kind = state.kind,
                                .symbols = state.symbols,
                                .condition = state.condition,
                                .origin = state.origin});
    }

    /// Enters `target` from the copies of the predecessors of `id`. False if nothing enters it.
    bool enter(StateId target, CopyKind from, StateId id) {
        if (from.kind != Kind::of_bit) built_.states[target].start = states_[id].start;
        bool is_entered = built_.states[target].start != Start::never;
        for (const StateId source : sources_[id]) {
            const std::optional<StateId> copied = copy(from, source);
            if (copied) built_.connect(*copied, target);
            is_entered |= copied.has_value();
        }
        return is_entered;
    }

    std::optional<StateId> entered_from(CopyKind from, StateId id) {
        const StateId target = add_like(id);
        return enter(target, from, id) ? std::optional(target) : std::nullopt;
    }

    /// Empty if it would never be active.
    std::optional<StateId> copy(CopyKind kind, StateId id) {
        if (!cycle_.inside[id]) return kind.kind == Kind::of_bit ? std::nullopt : std::optional(id);
        if (const auto known = copies_.find({kind, id}); known != copies_.end()) return known->second;
        const std::optional<StateId> made =
            states_[id].kind == State::Kind::guard ? entered_from(kind, id) : copy_symbols(kind, id);
        return copies_[{kind, id}] = made;
    }

    std::optional<StateId> copy_symbols(CopyKind kind, StateId id) {
        switch (kind.kind) {
            case Kind::window: return windowed(kind.number, id);
            case Kind::guess:
                return sharing_.cut[id] ? copy({Kind::window, sharing_.window}, id) : followed(id);
            case Kind::of_bit:
                return sharing_.bit[id] == kind.number ? copy({Kind::guess}, id) : std::nullopt;
            case Kind::entrance: return std::nullopt;
            case Kind::active: break;
        }
        const std::optional<StateId> guess = copy({Kind::guess}, id);
        if (!guess) return guess;
        const StateId gate = built_.add(State{.kind = State::Kind::and_gate, .origin = states_[id].origin});
        built_.connect(*guess, gate);
        built_.connect(carries_[sharing_.bit[id]].state, gate);
        return gate;
    }

    std::optional<StateId> windowed(unsigned bytes, StateId id) {
        if (bytes > 1 && !is_counted(states_[id])) return entered_from({Kind::window, bytes - 1}, id);
        const StateId anywhere = add_like(id);
        built_.states[anywhere].start = Start::anywhere;
        return anywhere;
    }

    /// The guess at a state that is not cut. Its own predecessors may include it.
    StateId followed(StateId id) {
        const StateId guess = add_like(id);
        copies_[{{Kind::guess}, id}] = guess;
        enter(guess, {Kind::guess}, id);
        State& state = built_.states[guess];
        state.repeat = std::erase(state.next, guess) > 0 ? Repeat{1, Repeat::unbounded} : states_[id].repeat;
        return guess;
    }

    const Cycle& cycle_;
    const std::vector<State>& states_;
    const Sharing& sharing_;
    PackedLists sources_;
    Automaton built_;
    Carries carries_;
    std::map<std::pair<CopyKind, StateId>, std::optional<StateId>> copies_;
};

}  // namespace

OpenAutomaton as_guesses(const Cycle& cycle, const Sharing& sharing) {
    return GuessBuilder(cycle, sharing).build();
}

}  // namespace weft
