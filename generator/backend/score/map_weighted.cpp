#include "backend/score/map_weighted.hpp"

#include "backend/score/adder_tree.hpp"
#include "backend/score/binary.hpp"
#include "backend/score/cells.hpp"
#include "backend/score/thermometer.hpp"
#include "passes/weighted/develop.hpp"
#include "passes/weighted/prune.hpp"

namespace weft {

WeightedAutomaton hardware_automaton(const WeightedAutomaton& automaton, const ScoreOptions& options) {
    const WeightedAutomaton pruned = prune(automaton);
    if (pruned.saturation) return prune(remove_epsilons(pruned, options.limit));
    // The scores that states have before any letter are constants, and narrow their ranges, so keep them all.
    const WeightedAutomaton closed = close_entries(pruned);
    return prune(options.max_epsilon_chain
                     ? develop(closed, *options.max_epsilon_chain, Ends::free, options.limit)
                     : break_epsilon_cycles(closed, options.limit));
}

Scored cheaper_form(const ScoreGraph& nodes, const ScoreOptions& options, StreamToolkit& toolkit) {
    const bool is_narrow = options.coding == ScoreCoding::cheapest
                               ? thermometer_luts(nodes, toolkit.graph.fabric.target) <= binary_luts(nodes)
                               : options.coding == ScoreCoding::thermometer;
    return is_narrow ? thermometer_form(nodes, toolkit) : binary_form(nodes, toolkit);
}

Scored map_weighted(const WeightedRule& rule, const ScoreOptions& options, StreamToolkit& toolkit) {
    WeightedAutomaton automaton = hardware_automaton(rule.automaton, options);
    const Automaton with_conditions{.conditions = automaton.conditions};
    ConditionStreams conditions(with_conditions, toolkit);
    StreamGraph& graph = toolkit.graph;

    std::vector<Scored> parts;
    if (options.coding == ScoreCoding::cheapest) {
        for (const ScoreLine& line : take_lines(automaton, rule))
            parts.push_back(adder_tree_form(line, automaton.threshold, conditions, toolkit));
    }
    if (!automaton.exits.empty()) {
        graph.label({"edge", {rule.rule}});
        parts.push_back(cheaper_form(score_graph(automaton, rule, conditions, graph), options, toolkit));
    }
    return best_of(graph, parts);
}

}  // namespace weft
