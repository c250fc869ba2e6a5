#include "backend/score/thermometer.hpp"

#include <algorithm>
#include <map>
#include <optional>

namespace weft {
namespace {

class ThermometerBuilder {
public:
    ThermometerBuilder(const ScoreGraph& nodes, StreamToolkit& toolkit)
        : nodes_(nodes), graph_(toolkit.graph), decoders_(toolkit.decoders) {
        for (const ScoreNode& node : nodes) marks_.emplace_back(node.range + 1);
    }

    Scored build() {
        // A loop that loses score feeds each value from higher ones, so from the top down it closes no cycle.
        for (std::size_t node = 0; node < nodes_.size(); ++node) {
            graph_.label({"reaches", nodes_[node].origin, "thermometer scores"});
            for (Score value = nodes_[node].range; value > 0; --value) {
                const Stream stream = reaches(nodes_[node], value);
                std::optional<Stream>& mark = marks_[node][value];
                if (mark) graph_.bind(*mark, stream);
                if (!mark) mark = stream;
            }
        }
        const std::size_t rule = nodes_.size() - 1;
        Scored score{at_least(rule, 1)};
        for (unsigned bit = 0; bit < bits_for(nodes_[rule].range - 1); ++bit) {
            const Score run = Score{1} << bit;
            std::vector<Stream> runs;
            for (Score value = 1 + run; value <= nodes_[rule].range; value += 2 * run) {
                runs.push_back(graph_.all_of({at_least(rule, value), !at_least(rule, value + run)}));
            }
            score.bits.push_back(graph_.any_of(runs));
        }
        for (std::size_t node = 0; node < rule; ++node) score.raised.push_back(at_least(node, 1));
        return score;
    }

private:
    Stream at_least(std::size_t node, Score value) {
        if (value <= 0 && nodes_[node].zero_is_real) return !Stream{};
        value = std::max<Score>(value, 1);
        if (value > nodes_[node].range) return {};
        std::optional<Stream>& mark = marks_[node][value];
        if (!mark) mark = graph_.forward();
        return *mark;
    }

    /// Every term is false where there is no byte, so the match needs no mask of its own.
    Stream reaches(const ScoreNode& node, Score value) {
        std::vector<Stream> terms;
        std::map<SymbolSet, std::vector<Stream>> earlier;  // by the class that lets them through
        for (const Inflow& inflow : node.inflows) {
            if (inflow.letters.empty()) {
                const Stream source = at_least(inflow.from, value - inflow.epsilon);
                terms.push_back(
                    graph_.all_of({inflow.gate, source == !Stream{} ? StreamGraph::kept() : source}));
            }
            SymbolSet symbols;
            for (const ScoredSymbols& level : inflow.letters) {
                symbols |= level.symbols;
                const Stream source = at_least(inflow.from, value - level.score);
                if (source == Stream{}) break;
                if (source == !Stream{}) {
                    const bool is_widest = &level == &inflow.letters.back() || (&level + 1)->score < value;
                    if (is_widest) terms.push_back(graph_.all_of({inflow.gate, decoders_.holds(symbols)}));
                } else {
                    earlier[symbols].push_back(graph_.all_of({inflow.gate, source.delayed(1)}));
                }
            }
        }
        for (const auto& [symbols, sources] : earlier)
            terms.push_back(graph_.all_of({decoders_.continues(symbols), graph_.any_of(sources)}));
        return graph_.any_of(terms);
    }

    const ScoreGraph& nodes_;
    StreamGraph& graph_;
    Decoders& decoders_;
    std::vector<std::vector<std::optional<Stream>>> marks_;  ///< By node and value.
};

}  // namespace

Scored thermometer_form(const ScoreGraph& nodes, StreamToolkit& toolkit) {
    return ThermometerBuilder(nodes, toolkit).build();
}

double thermometer_luts(const ScoreGraph& nodes, const Target& target) {
    double luts = 0;
    for (const ScoreNode& node : nodes) {
        double inputs = 0;
        for (const Inflow& inflow : node.inflows) {
            const auto values_fed = [&](Score step) {
                return static_cast<double>(std::min(node.range, nodes[inflow.from].range + step));
            };
            if (inflow.letters.empty()) inputs += values_fed(inflow.epsilon);
            for (const ScoredSymbols& level : inflow.letters) inputs += 2 * values_fed(level.score);
        }
        const auto values = static_cast<double>(node.range);
        luts += std::max(values, (inputs - values) / (target.lut_inputs - 1));
    }
    return luts;
}

}  // namespace weft
