#include "fsa/rules/window.hpp"

#include <algorithm>

#include <fmt/format.h>

namespace weft::fsa {
namespace {

/// Operations on tests recurse once for each bit.
constexpr std::int64_t most_places = 1024;

void check_span(std::int64_t places) {
    if (places <= most_places) return;
    throw InputError("lookaround-too-long",
                     fmt::format("look-around, or an offset, over {} bytes cannot be made a language; "
                                 "the most is {}",
                                 places, most_places));
}

Window byte_window(const Condition& condition, PlaceTests& tests) {
    check_span(std::abs(std::int64_t{condition.offset}));
    const Test place = tests.byte_in(condition.symbols);
    const auto distance = static_cast<unsigned>(std::abs(condition.offset));
    if (condition.offset < 0) return {distance, 1, place};
    return {0, distance + 1, tests.later(place, distance)};
}

Window formula_window(const Condition& condition, const std::vector<Window>& windows, PlaceTests& tests) {
    Window result;
    for (const ConditionId id : condition.operands)
        result.behind = std::max(result.behind, windows[id].behind);
    std::vector<Test> operands;
    for (const ConditionId id : condition.operands) {
        const unsigned lead = result.behind - windows[id].behind;
        result.places = std::max(result.places, lead + windows[id].places);
        operands.push_back(tests.later(windows[id].test, lead));
    }
    check_span(result.places);

    // An operand that ends before the others begin is joined to them without a copy of theirs.
    std::ranges::stable_sort(operands, std::greater(), [&](Test test) { return tests.lead(test); });
    const bool conjunction = condition.kind == Condition::Kind::all_of;
    result.test = conjunction ? Test::holds : Test::fails;
    for (const Test operand : operands)
        result.test = conjunction ? tests.both(operand, result.test) : tests.either(operand, result.test);
    if (condition.kind == Condition::Kind::none_of) result.test = tests.opposite(result.test);
    return result;
}

/// The rules with a condition that is `part` or is made of it.
Blame blame_users(const RuleSet& rules, std::size_t part) {
    std::vector<bool> uses;
    for (const Condition& condition : rules.automaton.conditions) {
        uses.push_back(
            uses.size() == part ||
            std::ranges::any_of(condition.operands, [&](ConditionId id) -> bool { return uses[id]; }));
    }
    Blame blame;
    for (const State& state : rules.automaton.states) {
        if (uses[state.condition] && state.origin.rule != no_rule)
            blame[rules.rules[state.origin.rule].id] = 1;
    }
    return blame;
}

}  // namespace

std::vector<Window> condition_windows(const RuleSet& rules, const Signature& signature, PlaceTests& tests,
                                      const Budget& budget) {
    std::vector<Window> windows;
    for (const Condition& condition : rules.automaton.conditions) {
        windows.push_back(condition.kind == Condition::Kind::byte
                              ? byte_window(condition, tests)
                              : formula_window(condition, windows, tests));
        if (budget.allows(0, tests.steps())) continue;
        throw OverBudget("writing look-around out", budget, 0, signature,
                         blame_users(rules, windows.size() - 1));
    }
    return windows;
}

}  // namespace weft::fsa
