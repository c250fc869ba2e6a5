#include "backend/score/adder_tree.hpp"

#include <algorithm>
#include <deque>

#include "backend/score/letter_code.hpp"
#include "passes/weighted/prune.hpp"

namespace weft {
namespace {

Label loss_label(Origin origin) {
    return {"loss", origin, "adder tree"};
}

/// Bits to be added up, by their weights.
class BitHeap {
public:
    BitHeap(StreamGraph& graph, unsigned width) : graph_(graph), columns_(width) {}

    void add(unsigned column, Stream bit, Origin origin) {
        if (bit != Stream{}) columns_[column].push_back({bit, origin});
    }

    /// The sum with `constant`, alive where it fits the width.
    Scored sum(Score constant) && {
        Scored total;
        for (unsigned column = 0; column < columns_.size(); ++column) {
            const std::deque<Bit>& bits = columns_[column];
            // Six bits count into three LUT6. With smaller LUTs full adders do best, but for the top column,
            // where all carries are one overflow.
            const unsigned lut_inputs = graph_.fabric.target.lut_inputs;
            const std::size_t group = lut_inputs >= 6 || column + 1 == columns_.size() ? lut_inputs : 3;
            while (bits.size() > group) count(column, group, 0);
            count(column, bits.size(), bit_of(constant, column) ? 1 : 0);
            total.bits.push_back(bits.empty() ? Stream{} : bits.front().stream);
        }
        total.alive = !graph_.any_of(overflows_);
        return total;
    }

private:
    struct Bit {
        Stream stream;
        Origin origin;  ///< Of the last letter that it counts.
    };

    void count(unsigned column, std::size_t size, unsigned extra) {
        std::vector<Stream> operands;
        Origin origin;
        for (std::deque<Bit>& bits = columns_[column]; operands.size() < size; bits.pop_front()) {
            operands.push_back(bits.front().stream);
            if (bits.front().origin.column >= origin.column) origin = bits.front().origin;
        }
        if (size > 0) graph_.label(loss_label(origin));
        const auto where_count = [&](auto test) {
            const auto row = [&](unsigned inputs) {
                return test(static_cast<unsigned>(std::popcount(inputs)) + extra);
            };
            return graph_.table(truth::tabulate(static_cast<unsigned>(size), row), operands);
        };
        constexpr unsigned count_bits = 3;
        const unsigned room = std::min(count_bits, static_cast<unsigned>(columns_.size()) - column);
        for (unsigned bit = 0; bit < room; ++bit)
            add(column + bit, where_count([&](unsigned ones) { return bit_of(ones, bit); }), origin);
        overflows_.push_back(where_count([&](unsigned ones) { return ones >> room != 0; }));
    }

    StreamGraph& graph_;
    std::vector<std::deque<Bit>> columns_;
    std::vector<Stream> overflows_;
};

/// What meets at a state.
struct Junction {
    std::vector<const WeightedTransition*> incoming;
    std::vector<Terminal> entries;
    std::size_t ways_out = 0;
};

}  // namespace

std::vector<ScoreLine> take_lines(WeightedAutomaton& automaton, const WeightedRule& rule) {
    if (automaton.saturation) return {};
    std::vector<Junction> junctions(automaton.states);
    for (const WeightedTransition& step : automaton.transitions) {
        junctions[step.to].incoming.push_back(&step);
        ++junctions[step.from].ways_out;
    }
    for (const Terminal& entry : automaton.entries) junctions[entry.state].entries.push_back(entry);
    for (const Terminal& exit : automaton.exits) ++junctions[exit.state].ways_out;

    std::vector<ScoreLine> lines;
    std::erase_if(automaton.exits, [&](const Terminal& exit) {
        ScoreLine line{.exit = exit};
        const Junction* at = &junctions[exit.state];
        while (at->incoming.size() == 1 && at->ways_out == 1 && at->entries.empty() &&
               at->incoming[0]->epsilon == no_score) {
            line.letters.push_back(at->incoming[0]->letters);
            line.origins.push_back(rule.origin(at->incoming[0]->to));
            at = &junctions[at->incoming[0]->from];
        }
        if (line.letters.empty() || !at->incoming.empty() || at->entries.size() != 1) return false;
        line.entry = at->entries[0];
        std::ranges::reverse(line.letters);
        std::ranges::reverse(line.origins);
        lines.push_back(std::move(line));
        return true;
    });
    automaton = prune(std::move(automaton));
    return lines;
}

Scored adder_tree_form(const ScoreLine& line, Score threshold, ConditionStreams& conditions,
                       StreamToolkit& toolkit) {
    Score allowed_loss = line.entry.score + line.exit.score - threshold;
    SymbolSet alphabet;
    for (const LetterScores& letters : line.letters) {
        allowed_loss += best_score(letters);
        alphabet |= scoring_at_least(letters);
    }
    const unsigned width = bits_for(allowed_loss);
    const auto last = static_cast<std::int32_t>(line.letters.size()) - 1;
    toolkit.graph.label(loss_label(line.origins.back()));
    Decoders& decoders = toolkit.decoders;
    std::vector<Stream> required = {decoders.holds(alphabet).delayed(last),
                                    toolkit.runs.run(decoders.continues(alphabet), last),
                                    conditions.holds(line.entry.condition, Side::before).delayed(last),
                                    conditions.holds(line.exit.condition, Side::after)};
    BitHeap losses(toolkit.graph, width);
    for (std::int32_t position = 0; position <= last; ++position) {
        const LetterScores& letters = line.letters[position];
        const SymbolSet allowed = scoring_at_least(letters, best_score(letters) - allowed_loss);
        required.push_back(holds_within(decoders, allowed, alphabet).delayed(last - position));
        for (unsigned bit = 0; bit < width; ++bit) {
            SymbolSet with_bit;
            for (const auto& [score, symbols] : letters) {
                if (bit_of(best_score(letters) - score, bit)) with_bit |= symbols & allowed;
            }
            losses.add(bit, holds_within(decoders, with_bit, allowed).delayed(last - position),
                       line.origins[position]);
        }
    }
    // With this head start the sum overflows just where the loss is too great, and its inverse is what is
    // left.
    Scored score = std::move(losses).sum(((Score{1} << width) - 1) - allowed_loss);
    for (Stream& bit : score.bits) bit = !bit;
    required.push_back(score.alive);
    score.alive = toolkit.graph.all_of(required);
    return score;
}

}  // namespace weft
