#include "passes/select_rules.hpp"

#include <map>

namespace weft {
namespace {

/// New numbers, by the old ones.
using Selection = std::map<std::uint32_t, std::uint32_t>;

/// Numbers all that `pending` leads to by `links`, keeping their order.
template <typename Links>
Selection select_closure(std::vector<std::uint32_t> pending, Links links) {
    Selection selection;
    for (const std::uint32_t id : closure(std::move(pending), links)) selection.emplace(id, selection.size());
    return selection;
}

void keep_selected(std::vector<std::uint32_t>& ids, const Selection& selection) {
    std::erase_if(ids, [&](std::uint32_t id) { return !selection.contains(id); });
    for (std::uint32_t& id : ids) id = selection.at(id);
}

}  // namespace

RuleSelector::RuleSelector(const RuleSet& whole)
    : whole_(whole),
      inputs_(dependants(whole.automaton).reversed()),
      reporters_(reporters(whole.automaton, whole.rules.size())) {}

RuleSet RuleSelector::select(std::span<const RuleIndex> chosen) const {
    RuleSet part{.lane_bits = whole_.lane_bits, .frames = whole_.frames};
    Selection rules;
    std::vector<StateId> reporters;
    for (const RuleIndex rule : chosen) {
        rules.emplace(rule, part.rules.size());
        part.rules.push_back(whole_.rules[rule]);
        reporters.insert(reporters.end(), reporters_[rule].begin(), reporters_[rule].end());
    }
    for (const WeightedRule& weighted : whole_.weighted) {
        if (rules.contains(weighted.rule))
            part.weighted.push_back({rules[weighted.rule], weighted.automaton, weighted.columns});
    }

    const Automaton& source = whole_.automaton;
    const Selection states = select_closure(reporters, [&](StateId id) { return inputs_[id]; });
    std::vector<ConditionId> tested = {always};
    for (const auto& [id, number] : states) tested.push_back(source.states[id].condition);
    const Selection conditions =
        select_closure(tested, [&](ConditionId id) { return std::span(source.conditions[id].operands); });

    part.automaton.conditions.clear();
    for (const auto& [id, number] : conditions)
        keep_selected(part.automaton.conditions.emplace_back(source.conditions[id]).operands, conditions);
    for (const auto& [id, number] : states) {
        State& state = part.automaton.states.emplace_back(source.states[id]);
        keep_selected(state.next, states);
        keep_selected(state.resets, states);
        keep_selected(state.reports, rules);
        state.condition = conditions.at(state.condition);
        state.origin = rules.contains(state.origin.rule)
                           ? Origin{rules[state.origin.rule], state.origin.column}
                           : Origin{};
    }
    return part;
}

}  // namespace weft
