#include "flow/plan/end_zero.hpp"

#include <algorithm>
#include <map>

#include "backend/logic/logic_part.hpp"
#include "flow/plan/plan.hpp"

namespace weft {
namespace {

/// Adds a rule that matches the first byte of the records in which `rule` has `match`.
void add_probe(RuleSet& probes, const Rule& rule, const EndZero& match) {
    const Origin origin = {.rule = static_cast<RuleIndex>(probes.rules.size())};
    Automaton& automaton = probes.automaton;
    const StateId byte =
        automaton.add(State{.symbols = SymbolSet::all(), .reports = {origin.rule}, .origin = origin});
    automaton.add(State{.kind = State::Kind::guard,
                        .start = Start::record,
                        .condition = add_conditions(automaton, match),
                        .next = {byte},
                        .origin = origin});
    probes.rules.push_back(rule);
}

CorePart probe_part(const RuleSet& probes, const BuildOptions& options) {
    const CoreOptions mapping = first_mapping(probes, options);
    CorePart part = logic_part(map_core(probes, mapping), mapping.fabric.target);
    part.name = "probe";
    part.ports.probes = static_cast<unsigned>(probes.rules.size());
    std::ranges::fill(part.rules, no_rule);
    part.write = [write = part.write, rules = probes.rules](const PartSetting& setting) {
        return write({rules, setting.top, setting.name, setting.header});
    };
    return part;
}

}  // namespace

EndZeroPlan plan_end_zero(const RuleSet& rules, const BuildOptions& options) {
    EndZeroPlan plan;
    RuleSet probes = {.lane_bits = rules.lane_bits};
    std::map<std::vector<Condition>, std::uint32_t> known;
    for (RuleIndex index = 0; index < rules.rules.size(); ++index) {
        const std::optional<EndZero>& match = rules.rules[index].end_zero;
        if (!match) continue;
        const std::optional<bool> in_others = is_in_other_records(*match);
        plan.matches.push_back({index, match->score, is_in_empty_record(*match), in_others.value_or(false)});
        if (in_others) continue;
        const auto [probe, is_new] = known.emplace(match->conditions, known.size());
        if (is_new) add_probe(probes, rules.rules[index], *match);
        plan.matches.back().probe = probe->second;
    }
    if (!known.empty()) plan.probe = probe_part(probes, options);
    return plan;
}

void drop_silent_outputs(std::span<CorePart> parts, const RuleSet& rules) {
    std::vector<bool> is_reported(rules.rules.size());
    for (const State& state : rules.automaton.states) {
        for (const RuleIndex rule : state.reports) is_reported[rule] = true;
    }
    for (const WeightedRule& weighted : rules.weighted) is_reported[weighted.rule] = true;
    for (CorePart& part : parts) {
        for (RuleIndex& rule : part.rules) {
            if (rule != no_rule && rules.rules[rule].end_zero && !is_reported[rule]) rule = no_rule;
        }
    }
}

}  // namespace weft
