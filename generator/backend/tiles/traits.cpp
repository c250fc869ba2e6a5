#include "backend/tiles/traits.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

#include "automaton/edges.hpp"
#include "support/hash.hpp"
#include "support/numbering.hpp"
#include "support/sort_unique.hpp"

namespace weft {
namespace {

/// A letter's share of a LUT is saved in part if the text that ends with it recurs: the more, the longer that
/// is.
struct Phrase {
    unsigned letters;
    double share;
};
constexpr auto phrases = std::to_array<Phrase>({{3, 0.35}, {6, 0.4}});
constexpr double unshared = 0.25;

/// In LUT4s.
constexpr double loop_cost = 2.5;
constexpr double class_cost = 3;
constexpr double scored_transition_cost = 6;

class TraitFinder {
public:
    TraitFinder(const RuleSet& rules, unsigned lut_inputs)
        : states_(rules.automaton.states),
          sources_(predecessors(rules.automaton)),
          input_cost_(1.0 / (lut_inputs - 1)) {}

    void add(StateId id, double& own_cost, std::vector<std::uint32_t>& traits) {
        const State& state = states_[id];
        own_cost += input_cost_ * static_cast<double>(std::max<std::size_t>(sources_[id].size(), 1) - 1);
        if (state.kind != State::Kind::symbols) {
            own_cost += input_cost_;
            return;
        }
        own_cost += input_cost_ * (unshared + (state.repeat.max > state.repeat.min ? 3 * loop_cost : 0));
        traits.push_back(trait(state.symbols.hash(), state.symbols.size() <= 2 ? 1 : class_cost));
        std::uint64_t hash = 0;
        unsigned letters = 0;
        for (const Phrase& phrase : phrases) {
            for (; letters < phrase.letters && id != none; ++letters) {
                hash = mix(mix(hash, states_[id].symbols.hash()), states_[id].repeat.min);
                id = sources_[id].size() == 1 ? sources_[id][0] : none;
            }
            const auto inputs = static_cast<double>(std::bit_width(state.repeat.min));
            traits.push_back(trait(mix(hash, phrase.letters), phrase.share * inputs * input_cost_));
        }
    }

    std::vector<double> costs;

private:
    static constexpr StateId none = ~StateId{0};

    std::uint32_t trait(std::uint64_t hash, double cost) {
        const auto [number, is_new] = numbers_.number(hash, [](std::uint32_t) { return true; });
        if (is_new) costs.push_back(cost);
        return number;
    }

    const std::vector<State>& states_;
    PackedLists sources_;
    double input_cost_;
    Numbering numbers_;  ///< Traits with one hash pass for one, which only makes the guess a little worse.
};

/// Each is a list of states and rules. The rules are numbered on from the states.
PackedLists families_of(const RuleSet& rules) {
    const std::vector<State>& states = rules.automaton.states;
    PackedLists links(states.size() + rules.rules.size());
    for (const State& state : states) {
        links.add(state.next);
        for (const StateId counter : state.resets) links.push(counter);
        for (const RuleIndex rule : state.reports)
            links.push(static_cast<std::uint32_t>(states.size()) + rule);
    }
    for (std::size_t rule = 0; rule < rules.rules.size(); ++rule) links.open();
    return connected_parts(links);
}

}  // namespace

double Traits::cost() const {
    return std::reduce(own_costs.begin(), own_costs.end()) + std::reduce(costs.begin(), costs.end());
}

Traits find_traits(const RuleSet& rules, unsigned lut_inputs) {
    std::vector<double> score_costs(rules.rules.size());
    for (const WeightedRule& rule : rules.weighted)
        score_costs[rule.rule] =
            scored_transition_cost * static_cast<double>(rule.automaton.transitions.size());

    const auto first_rule = static_cast<std::uint32_t>(rules.automaton.states.size());
    const PackedLists families = families_of(rules);
    TraitFinder finder(rules, lut_inputs);
    Traits found;
    for (std::size_t family = 0; family < families.size(); ++family) {
        std::vector<RuleIndex> members;
        std::vector<std::uint32_t> traits;
        double own_cost = 0;
        for (const std::uint32_t node : families[family]) {
            if (node < first_rule) {
                finder.add(node, own_cost, traits);
            } else {
                members.push_back(node - first_rule);
                own_cost += score_costs[members.back()];
            }
        }
        if (members.empty()) continue;
        std::ranges::sort(members);
        sort_unique(traits);
        found.rules.add(members);
        found.traits.add(traits);
        found.own_costs.push_back(own_cost);
    }
    found.costs = std::move(finder.costs);
    return found;
}

}  // namespace weft
