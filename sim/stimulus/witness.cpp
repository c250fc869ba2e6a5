#include "sim/stimulus/witness.hpp"

#include <algorithm>
#include <limits>
#include <map>
#include <queue>
#include <set>

#include "automaton/state_kinds.hpp"
#include "sim/stimulus/tape.hpp"

namespace weft {
namespace {

constexpr std::uint64_t never_active = std::numeric_limits<std::uint64_t>::max();
/// Bounds the steps of one walk, and so the length of a witness.
constexpr std::int64_t witness_budget = 1'000'000;
constexpr unsigned deepest_condition = 200;
constexpr unsigned deepest_fit = 1000;
constexpr unsigned most_steerings = 256;

/// Dijkstra's algorithm, from the states that need no predecessor.
std::vector<std::uint64_t> distances_from_starts(const Automaton& automaton) {
    using Entry = std::pair<std::uint64_t, StateId>;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
    const auto enter = [&](StateId id, std::uint64_t distance) {
        const State& state = automaton.states[id];
        if (state.kind == State::Kind::counter) distance += state.target;
        if (state.kind != State::Kind::symbols) queue.emplace(distance, id);
        if (state.kind == State::Kind::symbols && !state.symbols.empty())
            queue.emplace(distance + state.repeat.min, id);
    };
    for (StateId id = 0; id < automaton.states.size(); ++id) {
        if (automaton.states[id].start != Start::never) enter(id, 0);
        if (is_inverting(automaton.states[id].kind)) enter(id, 1);
    }
    std::vector<std::uint64_t> distances(automaton.states.size(), never_active);
    while (!queue.empty()) {
        const auto [distance, id] = queue.top();
        queue.pop();
        if (distances[id] != never_active) continue;
        distances[id] = distance;
        for (const StateId next : automaton.states[id].next) enter(next, distance);
    }
    return distances;
}

}  // namespace

/// Works through goals of the form "this state is active at this boundary", narrowing a tape as it goes.
class WitnessSearch::Walk {
public:
    Walk(const WitnessSearch& search, std::mt19937_64& random)
        : search_(search),
          automaton_(search.rules_.automaton),
          random_(random),
          tape_(SymbolSet::range(0, (1U << search.rules_.lane_bits) - 1)),
          detours_(random() % 2 == 0 ? 0 : random() % 8) {}

    std::optional<std::string> from(StateId reporter) {
        for (goals_ = {{reporter, 0}}; !goals_.empty();) {
            const Goal goal = goals_.back();
            goals_.pop_back();
            if (--budget_ < 0 || (met_.insert(goal).second && !meet(goal.first, goal.second)))
                return std::nullopt;
        }
        return tape_.fill(random_);
    }

private:
    using Goal = std::pair<StateId, std::int64_t>;

    bool meet(StateId id, std::int64_t boundary) {
        const State& state = automaton_.states[id];
        if (state.kind == State::Kind::guard)
            return satisfy(state.condition, boundary, true, 0) && enter(id, boundary);
        if (state.kind == State::Kind::symbols) return consume(id, boundary);
        if (!tape_.require(boundary - 1, SymbolSet::all())) return false;
        if (state.kind == State::Kind::counter) return count(id, boundary);
        if (state.kind == State::Kind::and_gate) {
            // The last is met first, and the longest leaves the most room for the others.
            std::vector<StateId> inputs = search_.predecessors_[id];
            std::ranges::stable_sort(inputs, {}, [&](StateId input) { return search_.distance_[input]; });
            if (!inputs.empty() && take_detour()) std::swap(inputs.back(), inputs[random_() % inputs.size()]);
            for (const StateId input : inputs) goals_.emplace_back(input, boundary);
        }
        return true;
    }

    bool consume(StateId id, std::int64_t boundary) {
        const State& state = automaton_.states[id];
        std::int64_t length = state.repeat.min;
        if (state.repeat.max > state.repeat.min && take_detour()) {
            const bool to_the_bound = state.repeat.max != Repeat::unbounded && random_() % 2 == 0;
            const std::uint64_t spare = state.repeat.max - state.repeat.min;
            length += static_cast<std::int64_t>(to_the_bound ? spare : std::min(spare, 1 + random_() % 32));
        }
        if (!tape_.is_free_before(boundary)) {
            const std::vector<std::int64_t> lengths = fitting_lengths(id, boundary, 0);
            if (!lengths.empty() && std::ranges::count(lengths, length) == 0)
                length = lengths[random_() % lengths.size()];
        }
        if ((budget_ -= length) < 0) return false;
        for (std::int64_t back = 1; back <= length; ++back) {
            if (!tape_.require(boundary - back, state.symbols)) return false;
        }
        return enter(id, boundary - length);
    }

    /// Has the counter entered at even intervals: a loop's, or as long as a whole path to it.
    bool count(StateId id, std::int64_t boundary) {
        const std::uint32_t target = automaton_.states[id].target;
        const std::uint64_t path = std::max<std::uint64_t>(search_.distance_[id] - target, 1);
        const std::uint64_t style = random_() % 3;
        const auto interval = static_cast<std::int64_t>(style == 0   ? 1
                                                        : style == 1 ? path
                                                                     : 1 + random_() % (2 * path));
        if (interval > budget_ || (budget_ -= interval * target) < 0) return false;
        // The earliest is met first, so that the later ones can build on it.
        for (std::uint32_t i = 0; i < target; ++i) {
            if (!enter(id, boundary - i * interval)) return false;
        }
        return true;
    }

    bool enter(StateId id, std::int64_t boundary) {
        const Start start = automaton_.states[id].start;
        std::vector<StateId> before = search_.predecessors_[id];
        const bool is_steered =
            std::erase_if(before, [&](StateId other) { return !fits(other, boundary, 0); }) > 0;
        // Otherwise a loop whose way out never fits would be gone round until the budget is spent.
        if (is_steered && ++steerings_[id] > most_steerings) return false;
        if (start == Start::anywhere && (before.empty() || !take_detour())) return true;
        if (std::ranges::any_of(before, [&](StateId other) { return met_.contains({other, boundary}); }))
            return true;
        if (start == Start::record &&
            (before.empty() || (boundary <= tape_.mark().begin && random_() % 2 == 0)))
            return tape_.restrict(boundary - 1, {});
        if (before.empty()) return false;

        const std::size_t first = random_() % before.size();
        StateId chosen = before[first];
        if (before.size() > 1 && !take_detour()) {
            for (std::size_t i = 1; i < before.size(); ++i) {
                const StateId other = before[(first + i) % before.size()];
                if (search_.distance_[other] < search_.distance_[chosen]) chosen = other;
            }
        }
        goals_.emplace_back(chosen, boundary);
        return true;
    }

    /// False if the bytes that are settled already keep the state from being active there. It goes by classes
    /// and anchors alone. That steers the further inputs of a gate along the text that the first one made.
    bool fits(StateId id, std::int64_t boundary, unsigned depth) {
        const State& state = automaton_.states[id];
        if (tape_.is_free_before(boundary) || depth > deepest_fit || is_gate_or_counter(state)) return true;
        if (fitted_at_ != met_.size()) fitting_.clear();
        fitted_at_ = met_.size();
        if (const auto known = fitting_.find({id, boundary}); known != fitting_.end()) return known->second;
        --budget_;
        bool result = false;
        if (state.kind == State::Kind::symbols) {
            result = !fitting_lengths(id, boundary, depth).empty();
        } else {
            const Tape::Mark mark = tape_.mark();
            result = satisfy(state.condition, boundary, true, 0);
            tape_.go_back(mark);
            result = result && entry_fits(id, boundary, depth);
        }
        return fitting_[{id, boundary}] = result;
    }

    bool entry_fits(StateId id, std::int64_t boundary, unsigned depth) {
        const Start start = automaton_.states[id].start;
        return start == Start::anywhere || (start == Start::record && boundary <= tape_.mark().begin) ||
               std::ranges::any_of(search_.predecessors_[id],
                                   [&](StateId other) { return fits(other, boundary, depth + 1); });
    }

    std::vector<std::int64_t> fitting_lengths(StateId id, std::int64_t boundary, unsigned depth) {
        const State& state = automaton_.states[id];
        std::vector<std::int64_t> lengths;
        for (std::int64_t length = 1; length <= state.repeat.max && --budget_ > 0; ++length) {
            if ((tape_.at(boundary - length) & state.symbols).empty()) break;
            if (length < state.repeat.min) continue;
            if (entry_fits(id, boundary - length, depth)) lengths.push_back(length);
            if (tape_.is_free_before(boundary - length)) break;
        }
        return lengths;
    }

    /// Whether to leave the shortest way here. Each walk does so only a few times.
    bool take_detour() {
        if (detours_ == 0 || random_() % 2 == 0) return false;
        --detours_;
        return true;
    }

    /// Makes the condition come out as `value`.
    bool satisfy(ConditionId id, std::int64_t boundary, bool value, unsigned depth) {
        if (--budget_ < 0 || depth > deepest_condition) return false;
        const Condition& condition = automaton_.conditions[id];
        if (condition.kind == Condition::Kind::byte) {
            const std::int64_t position = boundary + condition.offset;
            if (value && std::abs(condition.offset) > witness_budget) return false;
            return value ? tape_.require(position, condition.symbols)
                         : tape_.restrict(position, ~condition.symbols);
        }
        const bool operand_value = value != (condition.kind == Condition::Kind::none_of);
        const auto satisfy_operand = [&](ConditionId operand) {
            return satisfy(operand, boundary, operand_value, depth + 1);
        };
        const bool needs_all = value != (condition.kind == Condition::Kind::any_of);
        if (needs_all) return std::ranges::all_of(condition.operands, satisfy_operand);

        const Tape::Mark mark = tape_.mark();
        const std::uint64_t first = random_() >> 1U;
        for (std::size_t i = 0; i < condition.operands.size(); ++i) {
            if (satisfy_operand(condition.operands[(first + i) % condition.operands.size()])) return true;
            tape_.go_back(mark);
        }
        return false;
    }

    const WitnessSearch& search_;
    const Automaton& automaton_;
    std::mt19937_64& random_;
    Tape tape_;
    std::uint64_t detours_;
    std::int64_t budget_ = witness_budget;
    std::vector<Goal> goals_;
    std::set<Goal> met_;
    std::map<Goal, bool> fitting_;  ///< What fits() has found while `met_` has had the size `fitted_at_`.
    std::size_t fitted_at_ = 0;
    std::map<StateId, unsigned> steerings_;
};

WitnessSearch::WitnessSearch(const RuleSet& rules)
    : rules_(rules),
      reporters_(rules.rules.size()),
      predecessors_(rules.automaton.states.size()),
      distance_(distances_from_starts(rules.automaton)) {
    for (StateId id = 0; id < distance_.size(); ++id) {
        if (distance_[id] == never_active) continue;
        for (const StateId next : rules.automaton.states[id].next) predecessors_[next].push_back(id);
        for (const RuleIndex rule : rules.automaton.states[id].reports) reporters_[rule].push_back(id);
    }
}

std::optional<std::string> WitnessSearch::propose(RuleIndex rule, std::mt19937_64& random) const {
    const std::vector<StateId>& reporters = reporters_[rule];
    if (reporters.empty()) return std::nullopt;
    return Walk(*this, random).from(reporters[random() % reporters.size()]);
}

}  // namespace weft
