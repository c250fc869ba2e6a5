#include "flow/dump.hpp"

#include <fmt/format.h>

#include "backend/core_streams.hpp"
#include "backend/dump/netlist_text.hpp"
#include "backend/dump/streams_text.hpp"
#include "backend/score/map_weighted.hpp"
#include "flow/plan/plan.hpp"
#include "flow/plan/tiles.hpp"
#include "fsa/io/wfa.hpp"
#include "passes/reduce.hpp"
#include "support/limit_errors.hpp"

namespace weft {
namespace {

std::string tiles_text(const RuleSet& rules, const BuildOptions& options) {
    const std::vector<Tile> tiles =
        map_tiles(rules, every_rule(rules), first_mapping(rules, options), options);
    std::string text;
    for (std::size_t index = 0; index < tiles.size(); ++index) {
        std::vector<Rule> own;
        for (const RuleIndex rule : tiles[index].rules) own.push_back(rules.rules[rule]);
        if (tiles.size() > 1) text += fmt::format("tile {}\n", index);
        text += netlist_text(tiles[index].core.netlist, own);
    }
    return text;
}

std::string stage_text(Stage stage, RuleSet& rules, const BuildOptions& options) {
    if (stage == Stage::netlist) return tiles_text(rules, options);
    if (stage == Stage::streams) {
        const CoreOptions logic = first_mapping(rules, options);
        StreamToolkit toolkit(logic.fabric);
        const std::vector<StreamPort> ports = core_streams(rules, logic.scores, toolkit);
        return streams_text(toolkit.graph, ports, rules.rules);
    }
    if (stage == Stage::reduced) {
        rules.automaton = reduce(std::move(rules.automaton));
        for (WeightedRule& rule : rules.weighted)
            rule.automaton =
                hardware_automaton(rule.automaton, {options.max_epsilon_chain, {options.max_transitions}});
    }
    return fsa::write_wfa(std::move(rules));
}

}  // namespace

std::string dump(Stage stage, RuleSet rules, const BuildOptions& options) {
    validate(options);
    if (stage >= Stage::streams && options.engine != Engine::logic) {
        throw InputError("bad-option",
                         fmt::format("--dump {} is for --engine logic; other engines have no such stage",
                                     stage_names.at(static_cast<std::size_t>(stage))));
    }
    const std::string file = rules.rules.empty() ? "" : rules.rules.front().where.file;
    return naming_file(file, [&] { return stage_text(stage, rules, options); });
}

}  // namespace weft
