#include "frontend/hyperscan/pattern_file.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include <fmt/format.h>

#include "frontend/hyperscan/gates.hpp"
#include "frontend/hyperscan/layers.hpp"
#include "frontend/hyperscan/pattern.hpp"
#include "frontend/idle_rules.hpp"
#include "frontend/regex/add_rule.hpp"
#include "frontend/weighted/score_checks.hpp"
#include "support/limit_errors.hpp"
#include "support/text/lines.hpp"

namespace weft::hyperscan {
namespace {

using regex::Refusal;

struct PatternLine {
    Rule rule;
    bool is_quiet = false;
    PatternStates states;
    std::optional<Automaton> layers;           ///< Of a weighted pattern that a combination needs.
    std::optional<std::vector<StateId>> ends;  ///< Its reporters, once its plain states are in the set.
};

struct CombinationLine {
    Rule rule;
    Formula formula;
    EndRange ends;
    bool is_quiet = false;
};

/// The lines of one id.
struct IdLines {
    bool is_single = false;
    bool lacks_lines = false;
    bool has_combination = false;
    bool is_used = false;
    std::vector<PatternLine> patterns;
    std::vector<CombinationLine> combinations;
};

bool is_scored(const PatternLine& line) {
    return std::holds_alternative<WeightedRule>(line.states);
}

bool reports_scores(const IdLines& lines) {
    return std::ranges::any_of(lines.patterns,
                               [](const PatternLine& line) { return !line.is_quiet && is_scored(line); });
}

/// Adds to the rule of an id what a further line says of it.
void join_line(std::optional<Rule>& whole, const Rule& line) {
    if (!whole) {
        whole = line;
        return;
    }
    whole->end_zero = either(whole->end_zero, line.end_zero);
    whole->approximate |= line.approximate;
    for (const std::string& check : line.host_checks) {
        if (std::ranges::count(whole->host_checks, check) == 0) whole->host_checks.push_back(check);
    }
}

class DatabaseReader {
public:
    explicit DatabaseReader(const RegexOptions& options) : options_(options) {}

    void read_line(const SourceText& source, const TextLine& line) {
        const std::optional<std::uint32_t> id = id_of(line.text);
        Rule rule{.id = id.value_or(line.number),
                  .id_is_written = id.has_value(),
                  .text = std::string(line.text),
                  .where = {source.name, line.number, 1}};
        const std::size_t refused = set_.unsupported.size();
        try {
            const Expression expression = parse_expression(line.text, options_);
            rule.where.column += static_cast<std::uint32_t>(expression.pattern.data() - line.text.data());
            add_line(expression, rule);
        } catch (const Refusal& refusal) {
            refuse(rule, refusal);
        }
        if (id && set_.unsupported.size() > refused) lines_of_id(*id).lacks_lines = true;
    }

    [[nodiscard]] bool has_passed_limit() const {
        return !set_.unsupported.empty() && is_past_limit(set_.unsupported.back().reason);
    }

    RuleSet finish(bool is_whole) && {
        for (const std::uint32_t id : order_) {
            IdLines& lines = ids_[id];
            std::erase_if(lines.combinations, [&](const CombinationLine& line) {
                return !is_whole || !attempt(line.rule, [&] { prepare(line, lines); }) || line.is_quiet;
            });
        }
        for (const std::uint32_t id : order_) add_rule_of(ids_[id], is_whole);
        for (RuleIndex rule = 0; rule < set_.rules.size(); ++rule) {
            for (const CombinationLine& line : ids_[set_.rules[rule].id].combinations) add_gates(line, rule);
        }
        warn_of_idle_rules(set_);
        return std::move(set_);
    }

private:
    void refuse(const Rule& rule, const Refusal& refusal) {
        add_refused_rule(set_, rule, refusal, rule.text);
    }

    /// False if `step` refuses the rule.
    bool attempt(const Rule& rule, const auto& step) {
        try {
            step();
            return true;
        } catch (const Refusal& refusal) {
            refuse(rule, refusal);
            return false;
        }
    }

    IdLines& lines_of_id(std::uint32_t id) {
        const auto [entry, is_new] = ids_.try_emplace(id);
        if (is_new) order_.push_back(id);
        return entry->second;
    }

    void count_states(std::uint64_t more) {
        const std::uint64_t limit = options_.limits.max_states;
        if (states_ + more > limit)
            throw Refusal("too-many-states", past_limit("with this rule the set has", limit), 0);
        states_ += more;
    }

    void add_line(const Expression& expression, Rule rule) {
        IdLines& lines = lines_of_id(expression.id);
        if (lines.patterns.empty() && lines.combinations.empty()) lines.is_single = expression.is_single;
        if (lines.is_single != expression.is_single)
            throw Refusal("single-match", "either all the lines of an id have the flag H, or none has", 0);
        if (expression.is_combination) {
            lines.has_combination = true;
            Formula formula =
                parse_formula(expression.pattern, rule.where.column, options_.limits.max_nesting);
            count_states(formula.size());
            lines.combinations.push_back(
                {std::move(rule), std::move(formula), expression.ends, expression.is_quiet});
        } else if (std::optional<PatternStates> states = build_pattern(expression, rule, set_)) {
            const auto* const plain = std::get_if<Automaton>(&*states);
            count_states(plain != nullptr ? plain->states.size()
                                          : std::get<WeightedRule>(*states).automaton.states);
            lines.patterns.push_back({std::move(rule), expression.is_quiet, *std::move(states)});
        }
    }

    /// Checks a combination, and gives its operands their plain forms.
    void prepare(const CombinationLine& combination, const IdLines& own) {
        if (reports_scores(own))
            throw Refusal("bad-combination",
                          "a combination cannot share its id with a pattern that has a distance", 0);
        for (const Term& term : combination.formula) {
            if (term.kind != Term::Kind::id) continue;
            const auto fault = [&](std::string_view what) {
                return Refusal("bad-combination", fmt::format("the id {} {}", term.id, what), term.column);
            };
            const auto entry = ids_.find(term.id);
            if (entry == ids_.end())
                throw fault("is that of no pattern; if another file has it, give --format hyperscan");
            IdLines& operand = entry->second;
            if (operand.has_combination)
                throw fault("is a combination's; write that out here in parentheses");
            if (operand.lacks_lines) throw fault("has a pattern that cannot be built");
            for (PatternLine& line : operand.patterns) {
                if (line.rule.approximate)
                    throw fault("has a pattern that is widened, so its matches prove nothing");
                if (!is_scored(line) || line.layers) continue;
                Automaton layers =
                    layered_form(std::get<WeightedRule>(line.states), options_.limits.max_states);
                count_states(layers.states.size());
                line.layers = std::move(layers);
            }
            operand.is_used = true;
        }
    }

    /// Moves a pattern's plain states into the set, for `rule`, which they report if `is_reported`. Its text
    /// is this line's if `is_shown`.
    void place(PatternLine& line, RuleIndex rule, bool is_reported, bool is_shown) {
        std::vector<State>& states = set_.automaton.states;
        const auto first = static_cast<StateId>(states.size());
        append(set_.automaton, std::move(line.layers ? *line.layers : std::get<Automaton>(line.states)),
               rule);
        line.ends.emplace();
        for (StateId id = first; id < states.size(); ++id) {
            if (!states[id].reports.empty()) line.ends->push_back(id);
            if (!is_reported) states[id].reports.clear();
            if (!is_shown) states[id].origin.column = 0;
        }
    }

    /// The paths of a pattern, for a rule whose threshold is `threshold`.
    WeightedRule paths_of(const PatternLine& line, Score threshold) const {
        const std::uint64_t limit = options_.limits.max_states;
        if (!is_scored(line)) return scored_form(std::get<Automaton>(line.states), limit);
        const auto& scored = std::get<WeightedRule>(line.states);
        return scored.automaton.threshold == threshold ? scored
                                                       : scored_form(layered_form(scored, limit), limit);
    }

    void add_rule_of(IdLines& lines, bool is_whole) {
        const bool has_scores = reports_scores(lines);
        Score threshold = 0;
        for (const PatternLine& line : lines.patterns) {
            if (!line.is_quiet && is_scored(line))
                threshold = std::min(threshold, std::get<WeightedRule>(line.states).automaton.threshold);
        }
        std::optional<Rule> rule;
        WeightedRule scored;
        for (PatternLine& line : lines.patterns) {
            if (line.is_quiet) {
                if (is_whole && !lines.is_used) warn_of_unused(line.rule);
                continue;
            }
            if (!has_scores) {
                place(line, static_cast<RuleIndex>(set_.rules.size()), true, !rule);
            } else if (!attempt(line.rule, [&] { add_paths(scored, paths_of(line, threshold)); })) {
                continue;
            }
            join_line(rule, line.rule);
        }
        for (const CombinationLine& line : lines.combinations) join_line(rule, line.rule);
        if (!rule) return;
        rule->first_only = lines.is_single;
        if (!has_scores) return set_.rules.push_back(*std::move(rule));
        add_weighted_rule(set_, *std::move(rule), std::move(scored.automaton), std::nullopt);
        if (lines.patterns.size() == 1) set_.weighted.back().columns = std::move(scored.columns);
    }

    void warn_of_unused(const Rule& rule) {
        set_.warnings.push_back(
            {"unused-pattern", "this pattern is quiet, and no combination uses it", rule.where, rule.text});
    }

    void add_gates(const CombinationLine& combination, RuleIndex rule) {
        for (const Term& term : combination.formula) {
            if (term.kind != Term::Kind::id || operands_.contains(term.id)) continue;
            IdLines& lines = ids_[term.id];
            std::vector<StateId> ends;
            std::optional<EndZero> end_zero;
            for (PatternLine& line : lines.patterns) {
                if (!line.ends) place(line, rule, false, false);
                ends.insert(ends.end(), line.ends->begin(), line.ends->end());
                end_zero = either(end_zero, line.rule.end_zero);
            }
            operands_[term.id] = add_operand(set_.automaton, ends, end_zero, lines.is_single, rule);
        }
        add_combination(set_, rule, combination.formula, operands_, combination.ends);
    }

    RegexOptions options_;
    RuleSet set_;
    std::uint64_t states_ = 0;
    std::map<std::uint32_t, IdLines> ids_;
    std::vector<std::uint32_t> order_;  ///< Of the ids' first lines.
    std::map<std::uint32_t, Operand> operands_;
};

}  // namespace

RuleSet read_pattern_files(std::span<const SourceText* const> sources, const RegexOptions& options,
                           bool stops_at_limit) {
    DatabaseReader reader(options);
    for (const SourceText* source : sources) {
        for (const TextLine& line : content_lines(source->text)) {
            reader.read_line(*source, line);
            if (stops_at_limit && reader.has_passed_limit()) return std::move(reader).finish(false);
        }
    }
    return std::move(reader).finish(true);
}

}  // namespace weft::hyperscan
