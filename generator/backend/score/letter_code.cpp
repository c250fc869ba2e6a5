#include "backend/score/letter_code.hpp"

#include <algorithm>
#include <set>

namespace weft {
namespace {

/// With one or two scores, every bit of a step is the same decoder or a constant.
bool needs_table(const LetterScores& letters) {
    return letters.size() > 2;
}

/// The same bits under new names. Equal functions of a stream are otherwise made once, however far apart in
/// time their readers run, and each would need a delay line.
Number private_copy(StreamGraph& graph, const Number& number) {
    return graph.block(number, static_cast<unsigned>(number.size()),
                       [](NetlistBuilder& builder, std::vector<Bus> lanes) {
                           for (Bus& bus : lanes) {
                               for (Wire& wire : bus) {
                                   const Wire copy = builder.forward();
                                   builder.bind(copy, wire);
                                   wire = copy;
                               }
                           }
                           return lanes;
                       });
}

}  // namespace

LetterCode::LetterCode(const ScoreGraph& nodes, StreamToolkit& toolkit) : toolkit_(toolkit) {
    std::set<SymbolSet> levels;
    for (const ScoreNode& node : nodes) {
        for (const Inflow& inflow : node.inflows) {
            if (!needs_table(inflow.letters)) continue;
            for (const ScoredSymbols& level : inflow.letters) levels.insert(level.symbols);
        }
    }
    classes_ = {SymbolSet::all()};
    for (const SymbolSet& level : levels) {
        for (std::size_t index = 0, count = classes_.size(); index < count; ++index) {
            const SymbolSet inside = classes_[index] & level;
            if (inside.empty() || inside == classes_[index]) continue;
            classes_[index] &= ~level;
            classes_.push_back(inside);
        }
    }
    // Rules with the same classes then share the encoder.
    std::ranges::sort(classes_, {}, [](const SymbolSet& symbols) { return symbols.nth(0); });
    if (classes_.size() > std::size_t{1} << truth::max_inputs) classes_.clear();
}

Number LetterCode::look_up(const LetterScores& letters, const std::vector<SymbolSet>& sets) {
    Number answers;
    if (!needs_table(letters) || classes_.empty()) {
        for (const SymbolSet& set : sets)
            answers.push_back(holds_within(toolkit_.decoders, set, SymbolSet::all()));
        return answers;
    }
    const unsigned bits = bits_for(static_cast<Score>(classes_.size()) - 1);
    std::vector<SymbolSet> with_bit(bits);
    for (unsigned index = 0; index < classes_.size(); ++index) {
        for (unsigned bit = 0; bit < bits; ++bit) {
            if (bit_of(index, bit)) with_bit[bit] |= classes_[index];
        }
    }
    Number code;
    for (const SymbolSet& set : with_bit) code.push_back(toolkit_.decoders.holds(set));
    code = private_copy(toolkit_.graph, code);
    for (const SymbolSet& set : sets) {
        // A code that no class has repeats a lower one, so that the top bit often drops out.
        const auto is_in_set = [&](unsigned index) {
            return set.includes(classes_[index < classes_.size() ? index : index - (1U << (bits - 1))]);
        };
        answers.push_back(toolkit_.graph.table(truth::tabulate(bits, is_in_set), code));
    }
    return answers;
}

Stream holds_within(Decoders& decoders, const SymbolSet& set, const SymbolSet& known) {
    const SymbolSet rest = known & ~set;
    return std::pair(set.size(), set) < std::pair(rest.size(), rest) ? decoders.holds(set)
                                                                     : !decoders.holds(rest);
}

}  // namespace weft
