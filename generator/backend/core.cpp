#include "backend/core.hpp"

#include "automaton/conditions.hpp"
#include "backend/core_streams.hpp"
#include "backend/logic/cycles/open_cycles.hpp"
#include "backend/logic/translate.hpp"
#include "backend/score/map_weighted.hpp"
#include "passes/count_characters.hpp"
#include "passes/reduce.hpp"

namespace weft {

std::vector<StreamPort> core_streams(const RuleSet& rules, const ScoreOptions& options,
                                     StreamToolkit& toolkit) {
    const Fabric& fabric = toolkit.graph.fabric;
    StreamPort match{"match", translate(open_cycles(reduce(count_characters(rules.automaton)), fabric),
                                        rules.rules.size(), toolkit)};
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

CorePorts ports_of(const RuleSet& rules, const Netlist& netlist, unsigned lanes,
                   std::span<const unsigned> score_bits) {
    CorePorts ports = {.lanes = lanes,
                       .latency = netlist.latency,
                       .scores = std::vector<ScoreField>(rules.rules.size()),
                       .look_ahead = bytes_ahead(rules.automaton.conditions)};
    for (const Rule& rule : rules.rules) ports.rule_ids.push_back(rule.id);
    for (const WeightedRule& rule : rules.weighted) {
        ports.look_ahead = std::max(ports.look_ahead, bytes_ahead(rule.automaton.conditions));
        ports.scores[rule.rule] = {score_bits[rule.rule],
                                   static_cast<std::int32_t>(rule.automaton.threshold)};
    }
    return ports;
}

Core map_core(const RuleSet& rules, const CoreOptions& options) {
    StreamToolkit toolkit(options.fabric);
    const std::vector<StreamPort> outputs = core_streams(rules, options.scores, toolkit);
    Core core{lower(toolkit.graph, outputs)};
    core.ports = ports_of(rules, core.netlist, options.fabric.lanes, outputs.back().fields);
    return core;
}

}  // namespace weft
