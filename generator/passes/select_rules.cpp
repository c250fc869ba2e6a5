#include "passes/select_rules.hpp"

#include <algorithm>
#include <optional>

#include "support/hash.hpp"
#include "support/numbering.hpp"

namespace weft {
namespace {

/// Some ids, and a new number for each. Its size does not depend on how many others there are.
class Selection {
public:
    /// Numbers `ids` in their order, each once.
    explicit Selection(std::span<const std::uint32_t> ids = {}) {
        for (const std::uint32_t id : ids) add(id);
    }

    void add(std::uint32_t id) {
        if (numbering_.number(mix(0, id), [&](std::uint32_t number) { return ids_[number] == id; }).second)
            ids_.push_back(id);
    }

    [[nodiscard]] std::optional<std::uint32_t> find(std::uint32_t id) const {
        return numbering_.find(mix(0, id), [&](std::uint32_t number) { return ids_[number] == id; });
    }

    [[nodiscard]] const std::vector<std::uint32_t>& ids() const { return ids_; }

private:
    Numbering numbering_;
    std::vector<std::uint32_t> ids_;
};

/// Numbers all that `roots` lead to by `links`, keeping their order.
template <typename Links>
Selection select_closure(std::span<const std::uint32_t> roots, Links links) {
    Selection found(roots);
    for (std::size_t next = 0; next < found.ids().size(); ++next) {
        for (const std::uint32_t id : links(found.ids()[next])) found.add(id);
    }
    std::vector<std::uint32_t> ids = found.ids();
    std::ranges::sort(ids);
    return Selection(ids);
}

void keep_selected(std::vector<std::uint32_t>& ids, const Selection& selection) {
    std::size_t kept = 0;
    for (const std::uint32_t id : ids) {
        if (const auto number = selection.find(id)) ids[kept++] = *number;
    }
    ids.resize(kept);
}

}  // namespace

RuleSelector::RuleSelector(const RuleSet& whole)
    : whole_(whole),
      inputs_(dependants(whole.automaton).reversed()),
      reporters_(reporters(whole.automaton, whole.rules.size())) {}

RuleSet RuleSelector::select(std::span<const RuleIndex> chosen) const {
    RuleSet part{.lane_bits = whole_.lane_bits, .frames = whole_.frames, .offload = whole_.offload};
    const Selection rules(chosen);
    std::vector<StateId> reporters;
    for (const RuleIndex rule : chosen) {
        part.rules.push_back(whole_.rules[rule]);
        reporters.insert(reporters.end(), reporters_[rule].begin(), reporters_[rule].end());
    }
    for (const WeightedRule& weighted : whole_.weighted) {
        if (const auto rule = rules.find(weighted.rule))
            part.weighted.push_back({*rule, weighted.automaton, weighted.columns});
    }

    const Automaton& source = whole_.automaton;
    const Selection states = select_closure(reporters, [&](StateId id) { return inputs_[id]; });
    std::vector<ConditionId> tested = {always};
    for (const StateId id : states.ids()) tested.push_back(source.states[id].condition);
    const Selection conditions =
        select_closure(tested, [&](ConditionId id) { return std::span(source.conditions[id].operands); });

    part.automaton.conditions.clear();
    for (const ConditionId id : conditions.ids())
        keep_selected(part.automaton.conditions.emplace_back(source.conditions[id]).operands, conditions);
    part.automaton.states.reserve(states.ids().size());
    for (const StateId id : states.ids()) {
        State& state = part.automaton.states.emplace_back(source.states[id]);
        keep_selected(state.next, states);
        keep_selected(state.resets, states);
        keep_selected(state.reports, rules);
        state.condition = conditions.find(state.condition).value_or(always);
        const auto rule = rules.find(state.origin.rule);
        state.origin = rule ? Origin{*rule, state.origin.column} : Origin{};
    }
    return part;
}

}  // namespace weft
