#include "backend/core.hpp"

#include "backend/logic/translate.hpp"
#include "backend/streams/lower.hpp"
#include "passes/reduce.hpp"

namespace weft {

Core map_core(const RuleSet& rules, const CoreOptions& options) {
    StreamToolkit toolkit(options.fabric);
    const StreamPort match{"match", translate(reduce(rules.automaton), rules.rules.size(), toolkit)};

    Core core{lower(toolkit.graph, {match})};
    core.ports.lanes = options.fabric.lanes;
    core.ports.latency = core.netlist.latency;
    for (const Rule& rule : rules.rules) core.ports.rule_ids.push_back(rule.id);
    core.ports.scores.resize(rules.rules.size());
    return core;
}

}  // namespace weft
