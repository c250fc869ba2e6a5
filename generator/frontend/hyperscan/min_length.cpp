#include "frontend/hyperscan/min_length.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "automaton/edges.hpp"
#include "automaton/state_kinds.hpp"
#include "frontend/regex/syntax/refusal.hpp"
#include "support/limit_errors.hpp"
#include "support/numbering.hpp"
#include "support/sort_unique.hpp"

namespace weft::hyperscan {
namespace {

/// How many more bytes a match can take once a state is active.
struct BytesToCome {
    std::int64_t fewest = 0;
    std::int64_t most = 0;
};

/// Numbers beyond `enough` are cut down to it.
std::vector<BytesToCome> bytes_to_come(const Automaton& automaton, std::int64_t enough) {
    std::vector<BytesToCome> rest(automaton.states.size(), {enough, 0});
    const PackedLists components = strong_components(successors(automaton));
    for (std::size_t index = 0; index < components.size(); ++index) {
        for (bool has_changed = true; std::exchange(has_changed, false);) {
            for (const StateId id : components[index]) {
                const State& state = automaton.states[id];
                std::int64_t fewest = state.reports.empty() ? enough : 0;
                std::int64_t most = components[index].size() > 1 ? enough : 0;
                for (const StateId to : state.next) {
                    const State& next = automaton.states[to];
                    const Repeat taken = next.kind == State::Kind::symbols ? next.repeat : Repeat{0, 0};
                    fewest = std::min(fewest, taken.min + rest[to].fewest);
                    most = std::max(most, to == id ? enough : taken.max + rest[to].most);
                }
                has_changed |= fewest < rest[id].fewest;
                rest[id] = {fewest, std::min(most, enough)};
            }
        }
    }
    return rest;
}

class LengthProduct {
public:
    LengthProduct(const Automaton& source, std::uint32_t length)
        : source_(source),
          length_(length),
          rest_(bytes_to_come(source, length)),
          was_entered_(source.states.size()) {}

    Automaton build(std::uint64_t max_states) && {
        std::vector<std::pair<StateId, Start>> starts;
        for (StateId id = 0; id < source_.states.size(); ++id) {
            const State& state = source_.states[id];
            if (state.start == Start::never) continue;
            if (const auto copy = enter(id, state.repeat, 0)) starts.emplace_back(*copy, state.start);
        }
        Automaton product{.conditions = source_.conditions};
        while (product.states.size() < copies_.values().size()) {
            if (copies_.values().size() > max_states)
                throw regex::Refusal("too-many-states", past_limit("min_length gives this rule", max_states),
                                     0);
            product.add(state_of(copies_[product.states.size()]));
        }
        for (const auto& [id, start] : starts) product.states[id].start = start;
        return product;
    }

private:
    /// A state of the source, or a part of its run.
    struct Copy {
        StateId original = 0;
        Repeat repeat;
        std::uint32_t spare = 0;  ///< How much further the run may go on, in other copies.
        std::int64_t count = 0;   ///< The match's bytes once it is active; the whole length if that is sure.

        friend auto operator<=>(const Copy&, const Copy&) = default;
    };

    /// The copy that takes `repeat` bytes of a state's run after `count` bytes, if a match can be long
    /// enough.
    std::optional<StateId> enter(StateId id, Repeat repeat, std::int64_t count) {
        const std::int64_t needed = length_ - count - rest_[id].most;
        const std::int64_t sure = length_ - count - rest_[id].fewest;
        if (source_.states[id].kind == State::Kind::guard) {
            if (needed > 0) return std::nullopt;
            return copies_.number({id, repeat, 0, sure <= 0 ? length_ : count});
        }
        if (needed > repeat.max) return std::nullopt;
        // A loop that is entered at many counts is one chain of single bytes, and not a long run for each.
        const bool loops = repeat.max == Repeat::unbounded;
        const bool skips = !loops || !was_entered_[id];
        was_entered_[id] = true;
        const auto taken = static_cast<std::uint32_t>(std::max<std::int64_t>(repeat.min, skips ? needed : 0));
        if (taken >= sure) return copies_.number({id, {taken, repeat.max}, 0, length_});
        return copies_.number({id, {taken, taken}, loops ? repeat.max : repeat.max - taken, count + taken});
    }

    State state_of(Copy copy) {
        State state = source_.states[copy.original];
        state.start = Start::never;
        state.repeat = copy.repeat;
        if (copy.count < length_) state.reports.clear();
        const auto lead_to = [&](StateId id, Repeat repeat) {
            if (const std::optional<StateId> next = enter(id, repeat, copy.count))
                state.next.push_back(*next);
        };
        for (const StateId id : std::exchange(state.next, {})) lead_to(id, source_.states[id].repeat);
        if (copy.spare > 0) lead_to(copy.original, {1, copy.spare});
        sort_unique(state.next);
        return state;
    }

    const Automaton& source_;
    std::int64_t length_;
    std::vector<BytesToCome> rest_;
    std::vector<bool> was_entered_;
    Interned<Copy> copies_;
};

}  // namespace

Automaton with_min_length(const Automaton& source, std::uint32_t length, std::uint64_t max_states) {
    if (std::ranges::any_of(source.states, is_gate_or_counter)) {
        throw regex::Refusal(
            "bad-parameter",
            "min_length cannot be joined with look-ahead that has no bound; write the length "
            "into the pattern",
            0);
    }
    return LengthProduct(source, length).build(max_states);
}

}  // namespace weft::hyperscan
