#include "frontend/weighted/alignment.hpp"

#include <fmt/format.h>

#include "frontend/sequences/nucleotides.hpp"
#include "frontend/weighted/exact_patterns.hpp"
#include "frontend/weighted/score_checks.hpp"

namespace weft {
namespace {

/// The scores of the text's bytes against a class of a pattern of `rule`.
LetterScores matrix_scores(const SubstitutionMatrix& matrix, const SymbolSet& symbols, const Rule& rule,
                           std::vector<Diagnostic>& warnings) {
    LetterScores scores;
    for (const auto& [letter, row] : matrix) {
        if (symbols.contains(letter)) raise_to(scores, row);
    }
    if (scores.empty()) {
        const bool is_code = matrix.contains('A') && !matrix.contains('E') && !symbols.empty() &&
                             find_nucleotide(static_cast<char>(symbols.nth(0))) != nullptr;
        throw InputError("not-in-matrix",
                         fmt::format("the matrix has no row for {}{}", to_string(symbols),
                                     is_code ? "; --dna reads it as an IUPAC code" : ""),
                         rule.where);
    }
    if (!symbols.contains('X') && !symbols.contains('x') && matrix.contains('X') &&
        scores == matrix.at('X')) {
        warnings.push_back(
            {"scored-as-x",
             fmt::format("the matrix has no row of its own for {}, which scores as X", to_string(symbols)),
             rule.where});
    }
    return scores;
}

/// The states after which letters may be inserted. Before a free start that would only lose score.
std::vector<StateId> insertion_points(const WeightedAutomaton& pattern) {
    std::vector<bool> is_free_start(pattern.states);
    for (const Terminal& entry : pattern.entries) is_free_start[entry.state] = entry.condition == always;
    std::vector<StateId> points;
    for (StateId state = 0; state < pattern.states; ++state) {
        if (!is_free_start[state]) points.push_back(state);
    }
    return points;
}

/// Gotoh's (1982) recurrence. Each state is reached, may then be inserted after, and is then left; a fourth
/// copy is within a deletion. Keeping the first and third apart leaves no cycle but the insertion's own loop.
void add_affine_gaps(WeightedAutomaton& pattern, Score gap, Score open) {
    const std::vector<StateId> points = insertion_points(pattern);
    const StateId count = pattern.states;
    const auto inserting = [&](StateId state) { return count + state; };
    const auto left = [&](StateId state) { return (2 * count) + state; };
    const auto deleting = [&](StateId state) { return (3 * count) + state; };
    std::vector<WeightedTransition> steps;
    for (WeightedTransition& step : pattern.transitions) {
        steps.push_back({left(step.from), step.to, std::move(step.letters)});
        steps.push_back({left(step.from), deleting(step.to), {}, open + gap});
        steps.push_back({deleting(step.from), deleting(step.to), {}, gap});
    }
    for (StateId state = 0; state < count; ++state) {
        steps.push_back({deleting(state), state, {}, 0});
        steps.push_back({state, left(state), {}, 0});
    }
    for (const StateId state : points) {
        steps.push_back({state, inserting(state), {{open + gap, SymbolSet::all()}}});
        steps.push_back({inserting(state), inserting(state), {{gap, SymbolSet::all()}}});
        steps.push_back({inserting(state), left(state), {}, 0});
    }
    for (Terminal& exit : pattern.exits) exit.state = left(exit.state);
    pattern.transitions = std::move(steps);
    pattern.states = 4 * count;
}

}  // namespace

void add_linear_gaps(WeightedAutomaton& pattern, Score gap) {
    for (WeightedTransition& step : pattern.transitions) step.epsilon = gap;
    for (const StateId state : insertion_points(pattern))
        pattern.transitions.push_back({state, state, {{gap, SymbolSet::all()}}});
}

RuleSet align_rules(const RuleSet& rules, const WeightOptions& options,
                    const std::optional<SubstitutionMatrix>& matrix, std::uint64_t max_size,
                    const SymbolSet& alphabet) {
    RuleSet aligned{
        .unsupported = rules.unsupported, .warnings = rules.warnings, .lane_bits = rules.lane_bits};
    ExactPatterns patterns(rules, max_size);
    std::map<SymbolSet, LetterScores> known_scores;
    const auto scores_of = [&](const SymbolSet& symbols, const Rule& rule) {
        LetterScores& scores = known_scores[symbols];
        if (scores.empty() && matrix) scores = matrix_scores(*matrix, symbols, rule, aligned.warnings);
        if (scores.empty()) raise_to(scores, {{0, symbols}, {-1, ~symbols}});
        return scores;
    };
    for (RuleIndex index = 0; index < rules.rules.size(); ++index) {
        const Rule& rule = rules.rules[index];
        try {
            if (rule.end_zero) {
                throw InputError("matches-empty", "a rule that matches the empty string cannot be aligned",
                                 rule.where);
            }
            WeightedRule exact = patterns.pattern(index);
            WeightedAutomaton& pattern = exact.automaton;
            for (WeightedTransition& step : pattern.transitions)
                step.letters = scores_of(scoring_at_least(step.letters), rule);
            if (options.gap && options.gap_open.value_or(0) != 0) {
                add_affine_gaps(pattern, *options.gap, *options.gap_open);
            } else if (options.gap || options.edit) {
                add_linear_gaps(pattern, options.gap.value_or(-1));
            }
            pattern.threshold =
                matrix ? options.threshold.value_or(0) : -options.edit.value_or(options.hamming.value_or(0));
            // Affine gaps add whole copies of the states.
            std::vector<std::uint32_t> columns;
            while (columns.size() < pattern.states)
                columns.insert(columns.end(), exact.columns.begin(), exact.columns.end());
            add_weighted_rule(aligned, rule, std::move(pattern), options.saturate);
            aligned.weighted.back().columns = std::move(columns);
            warn_if_all_match(aligned, alphabet);
        } catch (const InputError& error) {
            aligned.unsupported.push_back({rule, error.diagnostics().front()});
        }
    }
    return aligned;
}

}  // namespace weft
