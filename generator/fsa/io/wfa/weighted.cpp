#include "fsa/io/wfa/weighted.hpp"

#include <algorithm>
#include <array>

#include <fmt/format.h>

#include "frontend/weighted/score_checks.hpp"
#include "fsa/io/label_text.hpp"

namespace weft::fsa {
namespace {

/// In the order of Condition::Kind.
constexpr std::array<std::string_view, 4> condition_words = {"byte", "all-of", "any-of", "none-of"};

std::string terminal_lines(std::string_view word, const std::vector<Terminal>& terminals) {
    std::string text;
    for (const Terminal& terminal : terminals) {
        text += fmt::format("{} {}{}{}\n", word, terminal.state,
                            terminal.score == 0 ? "" : fmt::format(" score {}", terminal.score),
                            terminal.condition == always ? "" : fmt::format(" if {}", terminal.condition));
    }
    return text;
}

Score read_score(FieldReader& fields) {
    return fields.integer(-score_limit, score_limit);
}

StateId read_weighted_state(FieldReader& fields, WeightedAutomaton& automaton) {
    const StateId state = fields.state();
    automaton.states = std::max(automaton.states, state + 1);
    return state;
}

Terminal read_terminal(FieldReader& fields, WeightedAutomaton& automaton) {
    Terminal terminal{read_weighted_state(fields, automaton)};
    if (fields.take("score")) terminal.score = read_score(fields);
    if (fields.take("if"))
        terminal.condition = fields.number(0, static_cast<ConditionId>(automaton.conditions.size() - 1));
    return terminal;
}

}  // namespace

std::string condition_lines(const std::vector<Condition>& conditions) {
    std::string text;
    for (ConditionId id = always + 1; id < conditions.size(); ++id) {
        const Condition& condition = conditions[id];
        text +=
            fmt::format("condition {} {}", id, condition_words.at(static_cast<std::size_t>(condition.kind)));
        if (condition.kind == Condition::Kind::byte)
            text += fmt::format(" {} {}", condition.offset, spell_bytes(condition.symbols));
        for (const ConditionId operand : condition.operands) text += fmt::format(" {}", operand);
        text += '\n';
    }
    return text;
}

void read_condition(FieldReader& fields, std::vector<Condition>& conditions) {
    constexpr std::int32_t farthest_offset = 65'535;
    const auto id = static_cast<ConditionId>(conditions.size());
    fields.number(id, id);
    Condition& condition =
        conditions.emplace_back(Condition{static_cast<Condition::Kind>(fields.one_of(condition_words))});
    if (condition.kind == Condition::Kind::byte) {
        condition.offset = static_cast<std::int32_t>(fields.integer(-INT32_MAX, farthest_offset));
        condition.symbols = to_symbol_set(fields.label(8));
        if (condition.offset < -farthest_offset && !condition.symbols.full())
            fields.reject(
                fmt::format("more than {} bytes back, a condition can only ask whether there is a byte",
                            farthest_offset));
    } else {
        while (fields.at_number()) condition.operands.push_back(fields.number(0, id - 1));
    }
}

std::string weighted_lines(const WeightedAutomaton& automaton) {
    std::string text = automaton.threshold == 0 ? "" : fmt::format("threshold {}\n", automaton.threshold);
    if (automaton.saturation) text += fmt::format("saturate {}\n", *automaton.saturation);
    text += condition_lines(automaton.conditions) + terminal_lines("start", automaton.entries);
    for (const WeightedTransition& step : automaton.transitions) {
        text += fmt::format("edge {} {}", step.from, step.to);
        if (step.epsilon != no_score) text += fmt::format(" epsilon {}", step.epsilon);
        for (const ScoredSymbols& level : step.letters)
            text += fmt::format(" {} {}", spell_bytes(level.symbols), level.score);
        text += '\n';
    }
    return text + terminal_lines("accept", automaton.exits);
}

void read_weighted_line(FieldReader& fields, WeightedAutomaton& automaton) {
    if (fields.take("edge")) {
        WeightedTransition step{read_weighted_state(fields, automaton),
                                read_weighted_state(fields, automaton)};
        if (fields.take("epsilon")) step.epsilon = read_score(fields);
        while (!fields.at_end_of_line()) {
            const SymbolSet symbols = to_symbol_set(fields.label(8));
            if (symbols.empty()) fields.reject("the set is empty");
            raise_to(step.letters, {{read_score(fields), symbols}});
        }
        automaton.transitions.push_back(std::move(step));
    } else if (fields.take("start")) {
        automaton.entries.push_back(read_terminal(fields, automaton));
    } else if (fields.take("accept")) {
        automaton.exits.push_back(read_terminal(fields, automaton));
    } else if (fields.take("condition")) {
        read_condition(fields, automaton.conditions);
    } else if (fields.take("threshold")) {
        automaton.threshold = read_score(fields);
    } else if (fields.take("saturate")) {
        automaton.saturation = fields.integer(1, score_limit);
    } else {
        fields.fail("expected `threshold`, `saturate`, `condition`, `start`, `edge`, `accept` or `end`");
    }
}

WeightedAutomaton read_weighted(FieldReader& fields) {
    WeightedAutomaton automaton;
    while (fields.next_line()) read_weighted_line(fields, automaton);
    const SourceLocation file{fields.where().file};
    if (automaton.conditions.size() > 1 || automaton.threshold != 0 || automaton.saturation) {
        throw InputError(
            "bad-wfa", "thresholds, saturation and conditions belong to rules: begin the file `wfa 1 rules`",
            file);
    }
    normalize(automaton);
    check_epsilon_cycles(automaton, file);
    return automaton;
}

}  // namespace weft::fsa
