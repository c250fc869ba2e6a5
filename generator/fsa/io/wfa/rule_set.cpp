#include "fsa/io/wfa/rule_set.hpp"

#include <algorithm>
#include <array>

#include <fmt/core.h>

#include "fsa/io/label_text.hpp"
#include "fsa/io/wfa/header.hpp"
#include "fsa/rules/broken_state.hpp"

namespace weft::fsa {
namespace {

// In the order of their enumerations.
constexpr std::array<std::string_view, 4> condition_words = {"byte", "all-of", "any-of", "none-of"};
constexpr std::array<std::string_view, 6> state_words = {"symbols", "guard", "and", "nand", "nor", "counter"};
constexpr std::array<std::string_view, 3> at_target_words = {"pulse", "latch", "roll"};
constexpr std::array<std::string_view, 3> start_words = {"never", "record", "anywhere"};

std::string_view word_for(std::span<const std::string_view> words, auto value) {
    return words[static_cast<std::size_t>(value)];
}

std::string list_field(std::string_view word, const std::vector<std::uint32_t>& numbers) {
    std::string text(numbers.empty() ? "" : word);
    for (const std::uint32_t number : numbers) text += fmt::format(" {}", number);
    return text;
}

std::string state_fields(const State& state, const RuleSet& rules) {
    std::string text = describe_state(state);
    if (state.start != Start::never) text += fmt::format(" start {}", word_for(start_words, state.start));
    std::vector<std::uint32_t> reported;
    for (const RuleIndex rule : state.reports) reported.push_back(rules.rules[rule].id);
    text += list_field(" next", state.next) + list_field(" resets", state.resets) +
            list_field(" reports", reported);
    if (state.origin.rule != no_rule) text += fmt::format(" for {}", rules.rules[state.origin.rule].id);
    return text;
}

class RuleSetReader {
public:
    explicit RuleSetReader(FieldReader& fields) : fields_(fields) {}

    RuleSet read() && {
        while (fields_.next_line()) {
            if (fields_.take("state")) {
                read_state();
            } else if (fields_.take("condition")) {
                read_condition();
            } else if (fields_.take("rule")) {
                const Rule& rule = rules_.rules.emplace_back(read_rule(fields_));
                if (!index_of_.emplace(rule.id, rules_.rules.size() - 1).second) {
                    throw InputError("bad-wfa", fmt::format("rule {} is listed twice", rule.id), rule.where);
                }
            } else if (fields_.take("symbols")) {
                rules_.lane_bits = fields_.number(1, 8);
                if (8 % rules_.lane_bits != 0) fields_.reject("expected 1, 2, 4 or 8");
            } else {
                fields_.fail("expected `rule`, `condition`, `state`, `weighted` or `end`");
            }
        }
        if (const std::optional<BrokenState> broken = find_broken_state(rules_.automaton)) {
            throw InputError("bad-wfa", fmt::format("state {} {}", broken->state, broken->fault),
                             {fields_.where().file, lines_[broken->state]});
        }
        return std::move(rules_);
    }

private:
    /// States and conditions come in order, so each line's own number is known beforehand.
    std::uint32_t expect_number(std::size_t expected) {
        return fields_.number(static_cast<std::uint32_t>(expected), static_cast<std::uint32_t>(expected));
    }

    RuleIndex listed_rule() {
        const auto found = index_of_.find(fields_.number());
        if (found == index_of_.end()) fields_.reject("no line above lists this rule");
        return found->second;
    }

    std::vector<std::uint32_t> list(std::string_view word, auto read_one) {
        std::vector<std::uint32_t> numbers;
        if (!fields_.take(word)) return numbers;
        while (fields_.at_number()) numbers.push_back(read_one());
        std::ranges::sort(numbers);
        numbers.erase(std::unique(numbers.begin(), numbers.end()), numbers.end());
        return numbers;
    }

    void read_condition() {
        constexpr std::int32_t farthest_offset = 65'535;
        const ConditionId id = expect_number(rules_.automaton.conditions.size());
        Condition condition{static_cast<Condition::Kind>(fields_.one_of(condition_words))};
        if (condition.kind == Condition::Kind::byte) {
            condition.offset = fields_.signed_number(-farthest_offset, farthest_offset);
            condition.symbols = to_symbol_set(fields_.label(8));
        } else {
            while (fields_.at_number()) condition.operands.push_back(fields_.number(0, id - 1));
        }
        rules_.automaton.add(std::move(condition));
    }

    void read_state() {
        lines_.push_back(fields_.where().line);
        expect_number(rules_.automaton.states.size());
        State state{static_cast<State::Kind>(fields_.one_of(state_words))};
        if (state.kind == State::Kind::symbols) {
            state.symbols = to_symbol_set(fields_.label(8));
            if (fields_.take("repeat")) {
                state.repeat.min = fields_.number(1, Repeat::unbounded - 1);
                state.repeat.max =
                    fields_.take("more") ? Repeat::unbounded : fields_.number(state.repeat.min);
            }
        } else if (state.kind == State::Kind::guard) {
            state.condition =
                fields_.number(0, static_cast<ConditionId>(rules_.automaton.conditions.size() - 1));
        } else if (state.kind == State::Kind::counter) {
            state.target = fields_.number(1);
            state.at_target = static_cast<AtTarget>(fields_.one_of(at_target_words));
        }
        if (fields_.take("start")) state.start = static_cast<Start>(fields_.one_of(start_words));
        state.next = list("next", [&] { return fields_.number(); });
        state.resets = list("resets", [&] { return fields_.number(); });
        state.reports = list("reports", [&] { return listed_rule(); });
        if (fields_.take("for")) state.origin.rule = listed_rule();
        rules_.automaton.add(std::move(state));
    }

    FieldReader& fields_;
    RuleSet rules_;
    std::map<std::uint32_t, RuleIndex> index_of_;
    std::vector<std::uint32_t> lines_;  ///< Of each state.
};

}  // namespace

std::string describe_state(const State& state) {
    std::string text(word_for(state_words, state.kind));
    if (state.kind == State::Kind::symbols) text += ' ' + spell_bytes(state.symbols);
    if (state.repeat != Repeat()) {
        const bool endless = state.repeat.max == Repeat::unbounded;
        text += fmt::format(" repeat {} {}", state.repeat.min,
                            endless ? "more" : std::to_string(state.repeat.max));
    }
    if (state.kind == State::Kind::guard) text += fmt::format(" {}", state.condition);
    if (state.kind == State::Kind::counter)
        text += fmt::format(" {} {}", state.target, word_for(at_target_words, state.at_target));
    return text;
}

std::string rule_set_lines(const RuleSet& rules) {
    std::string text = rules.lane_bits == 8 ? "" : fmt::format("symbols {}\n", rules.lane_bits);
    for (const Rule& rule : rules.rules) text += rule_line(rule);
    for (ConditionId id = always + 1; id < rules.automaton.conditions.size(); ++id) {
        const Condition& condition = rules.automaton.conditions[id];
        text += fmt::format("condition {} {}{}\n", id, word_for(condition_words, condition.kind),
                            condition.kind == Condition::Kind::byte
                                ? fmt::format(" {} {}", condition.offset, spell_bytes(condition.symbols))
                                : list_field("", condition.operands));
    }
    for (StateId id = 0; id < rules.automaton.states.size(); ++id) {
        text += fmt::format("state {} {}\n", id, state_fields(rules.automaton.states[id], rules));
    }
    return text;
}

RuleSet read_rule_set(FieldReader& fields) {
    return RuleSetReader(fields).read();
}

}  // namespace weft::fsa
