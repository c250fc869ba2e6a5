#include "backend/narrow/narrow_core.hpp"

#include <algorithm>

#include "backend/core_streams.hpp"
#include "backend/narrow/cut.hpp"
#include "backend/score/map_weighted.hpp"
#include "backend/streams/lower.hpp"
#include "backend/top/top.hpp"
#include "netlist/cost/critical_path.hpp"

namespace weft {
namespace {

/// More would take as much logic as the wide stages, for a rate that is seldom needed.
constexpr unsigned most_narrow_lanes = 4;

/// A stream whose lane 0 is the OR of the whole beat.
Stream any_in_beat(StreamGraph& graph, Stream stream) {
    const std::size_t fan = graph.fabric.target.lut_inputs;
    return graph.block({stream}, 1, [=](NetlistBuilder& builder, const std::vector<Bus>& operands) {
        Bus wires = operands[0];
        while (wires.size() > 1) {
            const auto count = static_cast<unsigned>(std::min(fan, wires.size()));
            wires.push_back(builder.lut(truth::tabulate(count, [](unsigned bits) { return bits != 0; }),
                                        {wires.begin(), wires.begin() + count}));
            wires.erase(wires.begin(), wires.begin() + count);
        }
        wires.resize(operands[0].size());
        return std::vector<Bus>{wires};
    })[0];
}

/// The stream with all other lanes false, so that they take no logic.
Stream last_lane(StreamGraph& graph, Stream stream) {
    return graph.block({stream}, 1, [](NetlistBuilder&, const std::vector<Bus>& operands) {
        Bus wires(operands[0].size());
        wires.back() = operands[0].back();
        return std::vector<Bus>{wires};
    })[0];
}

/// Where a score rises though all were at zero.
Stream first_steps(const ScoreGraph& nodes, StreamToolkit& toolkit) {
    std::vector<Stream> ways;
    for (const ScoreNode& node : nodes) {
        for (const Inflow& inflow : node.inflows) {
            if (!nodes[inflow.from].zero_is_real || inflow.best_step() <= 0) continue;
            const SymbolSet gaining =
                inflow.letters.empty() ? SymbolSet::all() : scoring_at_least(inflow.letters, 1);
            ways.push_back(toolkit.graph.all_of({inflow.gate, toolkit.decoders.holds(gaining)}));
        }
    }
    return toolkit.graph.any_of(ways);
}

class NarrowMapper {
public:
    NarrowMapper(const RuleSet& rules, const CoreOptions& options, unsigned most_levels)
        : rules_(rules), options_(options), cut_(cut_at_hard_loops(rules, options.fabric, most_levels)) {}

    NarrowCore map() && {
        StageCore wide = front();
        const auto levels = [&](const StageCore& stage) {
            return critical_path(stage.core.netlist, options_.fabric.target.delays).lut_levels;
        };
        StageCore narrow = middle(1);
        const unsigned most = std::max({levels(narrow), top_lut_levels, options_.fabric.max_lut_levels});
        for (unsigned lanes = 2; lanes <= std::min(most_narrow_lanes, options_.fabric.lanes / 2); ++lanes) {
            if (options_.fabric.lanes % lanes != 0) continue;
            StageCore wider = middle(lanes);
            if (levels(wider) > most) break;
            narrow = std::move(wider);
        }
        return {std::move(wide), std::move(narrow), back(), std::move(cut_.entries), std::move(cut_.passed)};
    }

private:
    /// All of a weighted rule is in the middle but its conditions, which need the bytes that the middle
    /// misses.
    struct Weighted {
        RuleIndex rule = no_rule;
        ScoreGraph nodes;        ///< Their gates are streams of the front.
        std::size_t output = 0;  ///< Of the middle: its match, which the bits of its score follow.
        unsigned score_bits = 0;
    };

    /// Labels name rules by their outputs.
    [[nodiscard]] StageCore lowered(StreamGraph& graph, const std::vector<StreamPort>& ports,
                                    std::vector<RuleIndex> owners) const {
        Core core = {lower(graph, ports), {.lanes = graph.fabric.lanes}};
        core.ports.latency = core.netlist.latency;
        core.ports.scores.resize(owners.size());
        for (const RuleIndex owner : owners) core.ports.rule_ids.push_back(rules_.rules[owner].id);
        for (Label& label : core.netlist.labels) {
            const auto output = std::ranges::find(owners, label.origin.rule);
            label.origin.rule =
                output == owners.end() ? no_rule : static_cast<RuleIndex>(output - owners.begin());
        }
        return {std::move(core), std::move(owners)};
    }

    StageCore front() {
        StreamToolkit toolkit(options_.fabric);
        StreamGraph& graph = toolkit.graph;
        std::vector<Stream> outputs = stage_streams(cut_.front, toolkit);
        std::vector<RuleIndex> owners = cut_.front.owners;
        std::vector<Stream> waking = {cut_.never_rests ? StreamGraph::kept() : Stream{}};
        for (const RuleIndex entry : cut_.waking) waking.push_back(outputs[entry]);
        for (const WeightedRule& rule : rules_.weighted) {
            const WeightedAutomaton automaton = hardware_automaton(rule.automaton, options_.scores);
            const Automaton with_conditions{.conditions = automaton.conditions};
            ConditionStreams conditions(with_conditions, toolkit);
            graph.label({"edge", {rule.rule}});
            weighted_.push_back({rule.rule, score_graph(automaton, rule, conditions, graph)});
            waking.push_back(first_steps(weighted_.back().nodes, toolkit));
            for (const ScoreNode& node : weighted_.back().nodes) {
                for (const Inflow& inflow : node.inflows) {
                    if (inflow.gate.is_constant() || !gates_.emplace(inflow.gate, outputs.size()).second)
                        continue;
                    cut_.entries.push_back(static_cast<RuleIndex>(outputs.size()));
                    outputs.push_back(inflow.gate);
                    owners.push_back(rule.rule);
                }
            }
        }
        graph.label({"wake"});
        const Stream calm = toolkit.runs.run(!graph.any_of(waking), cut_.bytes_behind + 1);
        outputs.push_back(any_in_beat(graph, !calm.delayed(-static_cast<std::int32_t>(cut_.bytes_behind))));
        owners.push_back(0);
        return lowered(graph, {{"match", outputs}}, std::move(owners));
    }

    StageCore middle(unsigned lanes) {
        StreamToolkit toolkit({options_.fabric.target, lanes, options_.fabric.max_lut_levels});
        StreamGraph& graph = toolkit.graph;
        std::vector<Stream> outputs = stage_streams(cut_.middle, toolkit);
        std::vector<RuleIndex> owners = cut_.middle.owners;
        std::map<Stream, Stream> given = {{Stream{}, Stream{}}, {!Stream{}, !Stream{}}};
        for (const auto& [gate, output] : gates_) given[gate] = side_input(graph, front_output(output));
        std::vector<Stream> live = {outputs[0]};
        for (Weighted& rule : weighted_) {
            ScoreGraph nodes = rule.nodes;
            for (ScoreNode& node : nodes) {
                for (Inflow& inflow : node.inflows) inflow.gate = given.at(inflow.gate);
            }
            const Scored scored = cheaper_form(nodes, options_.scores, toolkit);
            graph.label({"live", {rule.rule}});
            live.push_back(graph.all_of({graph.any_of(scored.raised), StreamGraph::kept()}));
            rule.output = outputs.size();
            rule.score_bits = static_cast<unsigned>(scored.bits.size());
            outputs.push_back(scored.alive);
            outputs.insert(outputs.end(), scored.bits.begin(), scored.bits.end());
            owners.resize(outputs.size(), rule.rule);
        }
        graph.label({"live"});
        outputs[0] = last_lane(graph, graph.any_of(live));
        // The cell that gathers its results needs one.
        outputs.resize(std::max<std::size_t>(outputs.size(), 2));
        owners.resize(outputs.size());
        return lowered(graph, {{"match", outputs}}, std::move(owners));
    }

    [[nodiscard]] StageCore back() const {
        StreamToolkit toolkit(options_.fabric);
        StreamPort match = {"match", stage_streams(cut_.back, toolkit)};
        StreamPort score = {"score", {}, std::vector<unsigned>(rules_.rules.size())};
        for (RuleIndex index = 0; index < rules_.rules.size(); ++index) {
            const auto rule = std::ranges::find(weighted_, index, &Weighted::rule);
            if (rule == weighted_.end()) continue;
            match.streams[index] = side_input(toolkit.graph, middle_output(rule->output));
            score.fields[index] = rule->score_bits;
            for (unsigned bit = 1; bit <= rule->score_bits; ++bit)
                score.streams.push_back(side_input(toolkit.graph, middle_output(rule->output + bit)));
        }
        StageCore stage = lowered(toolkit.graph, {match, score}, cut_.back.owners);
        stage.core.ports = ports_of(rules_, stage.core.netlist, options_.fabric.lanes, score.fields);
        return stage;
    }

    const RuleSet& rules_;
    const CoreOptions& options_;
    Cut cut_;
    std::vector<Weighted> weighted_;
    std::map<Stream, std::size_t> gates_;  ///< Their outputs of the front.
};

}  // namespace

NarrowCore map_narrow_core(const RuleSet& rules, const CoreOptions& options, unsigned most_levels) {
    return NarrowMapper(rules, options, most_levels).map();
}

}  // namespace weft
