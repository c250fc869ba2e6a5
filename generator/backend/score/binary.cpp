#include "backend/score/binary.hpp"

#include <algorithm>
#include <optional>
#include <set>

#include "backend/score/cells.hpp"
#include "backend/score/letter_code.hpp"

namespace weft {
namespace {

Number signed_constant(Score value) {
    return constant_number(value, signed_bits(value, value));
}

class BinaryBuilder {
public:
    BinaryBuilder(const ScoreGraph& nodes, StreamToolkit& toolkit)
        : nodes_(nodes),
          toolkit_(toolkit),
          graph_(toolkit.graph),
          code_(nodes, toolkit),
          values_(nodes.size()) {}

    Scored build() {
        for (std::size_t node = 0; node + 1 < nodes_.size(); ++node) {
            label(nodes_[node]);
            Number value = compute(node);
            value.resize(bits_for(nodes_[node].range));
            std::optional<Number>& known = values_[node];
            for (std::size_t bit = 0; known && bit < value.size(); ++bit)
                graph_.bind((*known)[bit], value[bit]);
            if (!known) known = std::move(value);
        }
        const ScoreNode& rule = nodes_.back();
        label(rule);
        std::vector<Scored> ends;
        for (const Inflow& inflow : rule.inflows) ends.push_back(arrival(inflow, -1, rule.range - 1));
        Scored best = best_of(graph_, ends);
        best.alive = graph_.all_of({best.alive, StreamGraph::kept()});
        for (std::size_t node = 0; node + 1 < nodes_.size(); ++node)
            best.raised.insert(best.raised.end(), value_of(node).begin(), value_of(node).end());
        return best;
    }

private:
    void label(const ScoreNode& node) { graph_.label({"value", node.origin, "binary scores"}); }

    const Number& value_of(std::size_t node) {
        std::optional<Number>& value = values_[node];
        if (value) return *value;
        value.emplace(bits_for(nodes_[node].range));
        for (Stream& bit : *value) bit = graph_.forward();
        return *value;
    }

    /// The latest inflows join last: an ε-transition after the letters, and the node's own loop after that.
    Number compute(std::size_t index) {
        const ScoreNode& node = nodes_[index];
        std::vector<Scored> letters;
        std::vector<Scored> epsilons;
        const Inflow* loop = nullptr;
        for (const Inflow& inflow : node.inflows) {
            if (inflow.from == index) {
                loop = &inflow;
            } else {
                (inflow.letters.empty() ? epsilons : letters).push_back(arrival(inflow, 0, node.range));
            }
        }
        Number value = max_score(graph_, best_of(graph_, letters), best_of(graph_, epsilons));
        if (loop == nullptr) return value;
        if (loop->letters.size() == 1 && loop->best_step() <= 0)
            return with_steady_loop(value, node.range, loop->letters[0]);
        return max_score(graph_, {!Stream{}, value}, arrival(*loop, 0, node.range));
    }

    /// A loop with one score, as an insertion has. Looking back 1, 2, 4, ... positions is feed-forward, so
    /// the feedback that is left spans a whole beat, and is no longer at a wide stride than at one byte.
    Number with_steady_loop(Number value, Score range, const ScoredSymbols& loop) {
        const Stream stays =
            loop.symbols.full() ? !StreamGraph::first() : toolkit_.decoders.continues(loop.symbols);
        const auto join = [&](const Number& earlier, std::uint32_t span) {
            const Score step = loop.score * span;
            const Scored looped =
                add_scores(graph_, {.score = delayed(earlier, static_cast<std::int32_t>(span)),
                                    .step = signed_constant(step),
                                    .allowed = toolkit_.runs.run(stays, span),
                                    .highest_sum = range + step});
            Number best = max_score(graph_, {!Stream{}, value}, looped);
            best.resize(bits_for(range));
            return best;
        };
        const auto matters = [&](std::uint32_t span) { return range + (loop.score * span) > 0; };
        std::uint32_t span = 1;
        // Feedback that spans two beats has a register to put between its adder and its maximum.
        const std::uint32_t feedback_span = graph_.fabric.lanes * (graph_.fabric.max_lut_levels == 1 ? 2 : 1);
        for (; span < feedback_span && matters(span); span *= 2) value = join(value, span);
        if (!matters(span)) return value;
        Number result(bits_for(range));
        for (Stream& bit : result) bit = graph_.forward();
        const Number next = join(result, span);
        for (std::size_t bit = 0; bit < result.size(); ++bit) graph_.bind(result[bit], next[bit]);
        return result;
    }

    /// What an inflow brings, plus `shift`, and cut down to `most`.
    Scored arrival(const Inflow& inflow, Score shift, Score most) {
        const ScoreNode& source = nodes_[inflow.from];
        const Score highest = source.range + inflow.best_step() + shift;
        Addition addition{value_of(inflow.from), signed_constant(inflow.epsilon + shift), !Stream{},
                          inflow.gate, highest};
        // A step that gains would make something of a zero, so there it matters what zero means.
        const bool lifts_zero = inflow.best_step() > 0;
        if (!inflow.letters.empty()) {
            addition.score = delayed(addition.score, 1);
            look_up_step(inflow.letters, addition);
            Stream& mask = lifts_zero && source.zero_is_real ? addition.keep : addition.allowed;
            mask = graph_.all_of({mask, !StreamGraph::first()});
            addition.shares_mask = !addition.keep.is_constant() && !masked_.insert(inflow.from).second;
        }
        if (lifts_zero && !source.zero_is_real)
            addition.allowed = graph_.all_of({addition.allowed, graph_.any_of(addition.score)});
        Scored sum = add_scores(graph_, addition);
        if (highest > most) sum.bits = at_most(sum.bits, most);
        return sum;
    }

    void look_up_step(const LetterScores& letters, Addition& addition) {
        const SymbolSet allowed = scoring_at_least(letters);
        std::vector<SymbolSet> sets(signed_bits(letters.back().score, letters.front().score));
        for (unsigned bit = 0; bit < sets.size(); ++bit) {
            for (const auto& [score, symbols] : letters) {
                if (bit_of(score, bit)) sets[bit] |= symbols;
            }
            // A byte that is not allowed may have any step; that of the worst letter keeps constant bits so.
            if (bit_of(letters.back().score, bit)) sets[bit] |= ~allowed;
        }
        sets.push_back(allowed);
        addition.step = code_.look_up(letters, sets);
        addition.allowed = graph_.all_of({addition.allowed, addition.step.back()});
        addition.step.pop_back();
    }

    Number at_most(Number value, Score most) {
        Stream exceeds;
        for (unsigned bit = 0; bit < value.size(); ++bit) {
            exceeds = bit_of(most, bit) ? graph_.all_of({value[bit], exceeds})
                                        : graph_.any_of({value[bit], exceeds});
        }
        value.resize(bits_for(most));
        for (unsigned bit = 0; bit < value.size(); ++bit) {
            value[bit] = bit_of(most, bit) ? graph_.any_of({value[bit], exceeds})
                                           : graph_.all_of({value[bit], !exceeds});
        }
        return value;
    }

    const ScoreGraph& nodes_;
    StreamToolkit& toolkit_;
    StreamGraph& graph_;
    LetterCode code_;
    std::vector<std::optional<Number>> values_;
    std::set<std::size_t> masked_;
};

}  // namespace

Scored binary_form(const ScoreGraph& nodes, StreamToolkit& toolkit) {
    return BinaryBuilder(nodes, toolkit).build();
}

double binary_luts(const ScoreGraph& nodes) {
    // For each bit, an inflow takes an adder, a comparator and a multiplexer.
    constexpr double luts_per_bit = 3;
    double luts = 0;
    for (const ScoreNode& node : nodes) {
        for (const Inflow& inflow : node.inflows)
            luts +=
                (luts_per_bit * bits_for(node.range)) + bits_for(static_cast<Score>(inflow.letters.size()));
    }
    return luts;
}

}  // namespace weft
