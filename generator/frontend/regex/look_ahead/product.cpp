#include "frontend/regex/look_ahead/product.hpp"

#include <algorithm>
#include <deque>
#include <tuple>
#include <utility>

namespace weft::regex {
namespace {

/// A prefilter is meant to be small, and can be widened instead.
constexpr std::size_t largest_prefilter_product = 2000;
/// What a state of the product weighs, in the tracker's steps.
constexpr std::uint64_t steps_of_a_state = 8;
/// In a Place: the state is through, and can take no further byte.
constexpr std::uint32_t all_taken = unbounded;

class ProductBuilder {
public:
    ProductBuilder(const Tree& tree, Formulas& formulas, const Probes& probes, Automaton& target)
        : formulas_(formulas),
          source_(probes.states),
          target_(target),
          tracker_(tree, formulas, probes),
          most_states_(tree.options().prefilter ? target.states.size() + largest_prefilter_product
                                                : SIZE_MAX) {}

    std::optional<Fragment> build(const std::vector<StateId>& first, ConditionId empty) && {
        const std::optional<ConditionId> kept = tracker_.kept_at_end(empty, {});
        if (!kept) return std::nullopt;
        result_.empty = *kept;
        for (const auto& [state, condition] : arrivals(first, std::nullopt))
            link(result_.first, condition, {state}, {});
        for (; !pending_.empty(); pending_.pop_front()) {
            if (!go_on(*pending_.front()) || target_.states.size() > most_states_) return std::nullopt;
        }
        return std::move(result_);
    }

private:
    using Attempt = std::pair<Place, Duties>;

    StateId add(State state, StateId model) {
        tracker_.charge(steps_of_a_state);
        state.origin = source_[model].origin;
        return target_.add(std::move(state));
    }

    /// The states that take a byte or report next, and what the guards before each ask. The byte before them
    /// is one of `last`, if that is known.
    std::map<StateId, ConditionId> arrivals(const std::vector<StateId>& states,
                                            const std::optional<SymbolSet>& last) {
        std::map<StateId, ConditionId> found;
        std::set<std::pair<StateId, ConditionId>> seen;
        std::vector<std::pair<StateId, ConditionId>> open(states.size());
        std::ranges::transform(states, open.begin(), [](StateId id) { return std::pair(id, always); });
        while (!open.empty()) {
            const auto [id, before] = open.back();
            open.pop_back();
            tracker_.charge(1);
            if (before == impossible || !seen.emplace(id, before).second) continue;
            const State& state = source_[id];
            if (state.kind == State::Kind::symbols || !state.reports.empty()) {
                ConditionId& known = found.emplace(id, before).first->second;
                if (known != before) known = formulas_.any_of({known, before});
                continue;
            }
            const ConditionId own = last ? formulas_.given(state.condition, -1, *last) : state.condition;
            const ConditionId both = own == always ? before : formulas_.all_of({before, own});
            for (const StateId next : state.next) open.emplace_back(next, both);
        }
        return found;
    }

    /// The junction that is active where the attempt has just taken a byte.
    StateId junction_of(Attempt attempt) {
        const auto [entry, is_new] = junctions_.try_emplace(std::move(attempt));
        if (is_new) {
            entry->second = add({.kind = State::Kind::guard}, entry->first.first.state);
            pending_.push_back(&*entry);
        }
        return entry->second;
    }

    StateId taker(const SymbolSet& symbols, Repeat repeat, Attempt then) {
        const StateId model = then.first.state;
        const StateId next = junction_of(std::move(then));
        const auto [entry, is_new] = takers_.try_emplace({next, symbols, repeat});
        if (is_new) entry->second = add({.symbols = symbols, .repeat = repeat, .next = {next}}, model);
        return entry->second;
    }

    /// The states that take the next byte at `place`. Once no duty is left, one takes all the rest of a
    /// repeat.
    std::vector<StateId> takers(Place place, const Duties& duties) {
        const State& state = source_[place.state];
        const auto [min, max] = state.repeat;
        if (duties.empty()) {
            const Repeat rest = {min > place.taken ? min - place.taken : 1,
                                 max == unbounded ? max : max - place.taken};
            return {taker(state.symbols, rest, {{place.state, all_taken}, {}})};
        }
        std::map<Duties, SymbolSet> by_result;
        for (const SymbolSet& symbols : tracker_.classes(state.symbols, duties)) {
            if (const std::optional<Duties> next = tracker_.after(duties, symbols.nth(0)))
                by_result[*next] |= symbols;
        }
        place.taken = max == unbounded ? std::min(place.taken + 1, min) : place.taken + 1;
        if (place.taken == max) place.taken = all_taken;
        std::vector<StateId> states;
        states.reserve(by_result.size());
        for (const auto& [next, symbols] : by_result) states.push_back(taker(symbols, {}, {place, next}));
        return states;
    }

    void link(std::vector<StateId>& edges, ConditionId condition, Place place, const Duties& duties) {
        for (const DutyCase& one : tracker_.cases(condition, duties)) {
            std::vector<StateId> next = takers(place, one.duties);
            if (one.condition != always && !next.empty()) {
                next = {
                    add({.kind = State::Kind::guard, .condition = one.condition, .next = next}, place.state)};
            }
            edges.insert(edges.end(), next.begin(), next.end());
        }
    }

    /// Gives a junction its edges. False if a match can end there with a look-ahead left open.
    bool go_on(const std::pair<const Attempt, StateId>& entry) {
        const auto& [place, duties] = entry.first;
        const State& state = source_[place.state];
        std::vector<StateId> edges;
        if (place.taken != all_taken) link(edges, always, place, duties);
        const std::vector<StateId> none;
        for (const auto& [next, condition] :
             arrivals(place.taken >= state.repeat.min ? state.next : none, state.symbols)) {
            if (source_[next].reports.empty()) {
                link(edges, condition, {next}, duties);
                continue;
            }
            const std::optional<ConditionId> kept = tracker_.kept_at_end(condition, duties);
            if (!kept) return false;
            if (*kept == impossible) continue;
            if (*kept != always)
                edges.push_back(add({.kind = State::Kind::guard, .condition = *kept}, place.state));
            result_.last.push_back(*kept == always ? entry.second : edges.back());
        }
        target_.states[entry.second].next = std::move(edges);
        return true;
    }

    Formulas& formulas_;
    const std::vector<State>& source_;
    Automaton& target_;
    DutyTracker tracker_;
    std::size_t most_states_;
    std::map<Attempt, StateId> junctions_;
    std::map<std::tuple<StateId, SymbolSet, Repeat>, StateId> takers_;
    std::deque<const std::pair<const Attempt, StateId>*> pending_;
    Fragment result_;
};

}  // namespace

std::optional<Fragment> look_ahead_product(const Tree& tree, Formulas& formulas, const Probes& probes,
                                           const std::vector<StateId>& first, ConditionId empty,
                                           Automaton& target) {
    return ProductBuilder(tree, formulas, probes, target).build(first, empty);
}

}  // namespace weft::regex
