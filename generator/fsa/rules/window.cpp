#include "fsa/rules/window.hpp"

#include <algorithm>

#include <fmt/core.h>

namespace weft::fsa {
namespace {

/// Operations on labels recurse once for each bit.
constexpr std::int64_t most_places = 1024;

void check_span(std::int64_t places) {
    if (places <= most_places) return;
    throw InputError("lookaround-too-long",
                     fmt::format("look-around over {} bytes cannot be made a language; "
                                 "the most is {}",
                                 places, most_places));
}

Window byte_window(const Condition& condition) {
    check_span(std::abs(std::int64_t{condition.offset}));
    const Label place = Label::branch(Label::none(8), Label::of(condition.symbols));
    if (condition.offset < 0) return {static_cast<unsigned>(-condition.offset), place};
    return {0, Label::all(condition.offset * bits_per_place).then(place)};
}

Window formula_window(const Condition& condition, const std::vector<Window>& windows) {
    Window result;
    unsigned bits = 0;
    const auto lead = [&](const Window& operand) {
        return (result.behind - operand.behind) * bits_per_place;
    };
    for (const ConditionId id : condition.operands)
        result.behind = std::max(result.behind, windows[id].behind);
    for (const ConditionId id : condition.operands)
        bits = std::max(bits, lead(windows[id]) + windows[id].test.bits());
    check_span(bits / bits_per_place);

    const bool conjunction = condition.kind == Condition::Kind::all_of;
    result.test = conjunction ? Label::all(bits) : Label::none(bits);
    for (const ConditionId id : condition.operands) {
        const Label operand = stretched_to(Label::all(lead(windows[id])).then(windows[id].test), bits);
        result.test = conjunction ? result.test & operand : result.test | operand;
    }
    if (condition.kind == Condition::Kind::none_of) result.test = ~result.test;
    return result;
}

Label after_place(Label test, Symbol place) {
    if (test.full() || test.empty()) return test;
    return stretched_to(test.after(place, bits_per_place), test.bits());
}

}  // namespace

std::vector<Window> condition_windows(const RuleSet& rules) {
    std::vector<Window> windows;
    for (const Condition& condition : rules.automaton.conditions) {
        windows.push_back(condition.kind == Condition::Kind::byte ? byte_window(condition)
                                                                  : formula_window(condition, windows));
    }
    return windows;
}

Label stretched_to(Label test, unsigned bits) {
    return test.then(Label::all(bits - test.bits()));
}

Label after_byte(Label test, unsigned byte) {
    return after_place(test, SymbolSet::alphabet_size + byte);
}

Label after_no_byte(Label test) {
    return after_place(test, 0);
}

bool holds_at_end(Label test) {
    while (!test.full() && !test.empty()) test = test.after(false);
    return test.full();
}

}  // namespace weft::fsa
