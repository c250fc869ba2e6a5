#include "backend/core.hpp"

#include "automaton/conditions.hpp"
#include "backend/core_streams.hpp"
#include "backend/logic/cycles/open_cycles.hpp"
#include "backend/logic/translate.hpp"
#include "backend/score/map_weighted.hpp"
#include "passes/reduce.hpp"

namespace weft {

std::vector<StreamPort> core_streams(const RuleSet& rules, const ScoreOptions& options,
                                     StreamToolkit& toolkit) {
    const Fabric& fabric = toolkit.graph.fabric;
    StreamPort match{"match",
                     translate(open_cycles(reduce(rules.automaton), fabric), rules.rules.size(), toolkit)};
    std::vector<Number> numbers(rules.rules.size());
    for (const WeightedRule& rule : rules.weighted) {
        const Scored scored = map_weighted(rule, options, toolkit);
        match.streams[rule.rule] = scored.alive;
        numbers[rule.rule] = scored.bits;
    }
    StreamPort score{"score"};
    for (const Number& number : numbers) {
        score.streams.insert(score.streams.end(), number.begin(), number.end());
        score.fields.push_back(static_cast<unsigned>(number.size()));
    }
    return {match, score};
}

Core map_core(const RuleSet& rules, const CoreOptions& options) {
    StreamToolkit toolkit(options.fabric);
    const std::vector<StreamPort> outputs = core_streams(rules, options.scores, toolkit);
    Core core{lower(toolkit.graph, outputs)};
    core.ports.lanes = options.fabric.lanes;
    core.ports.latency = core.netlist.latency;
    core.ports.look_ahead = bytes_ahead(rules.automaton.conditions);
    for (const Rule& rule : rules.rules) core.ports.rule_ids.push_back(rule.id);
    core.ports.scores.resize(rules.rules.size());
    for (const WeightedRule& rule : rules.weighted) {
        core.ports.look_ahead = std::max(core.ports.look_ahead, bytes_ahead(rule.automaton.conditions));
        core.ports.scores[rule.rule] = {outputs.back().fields[rule.rule],
                                        static_cast<std::int32_t>(rule.automaton.threshold)};
    }
    return core;
}

}  // namespace weft
