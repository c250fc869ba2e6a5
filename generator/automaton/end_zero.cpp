#include "automaton/end_zero.hpp"

#include <algorithm>
#include <utility>

#include "automaton/conditions.hpp"

namespace weft {
namespace {

/// Nothing if it is not known.
using Truth = std::optional<bool>;

Truth byte_at_end_zero(const Condition& condition, bool has_bytes) {
    if (!has_bytes || condition.offset < 0 || condition.symbols.empty()) return false;
    return condition.offset == 0 && condition.symbols.full() ? Truth(true) : std::nullopt;
}

Truth truth_at_end_zero(const EndZero& match, bool has_bytes) {
    std::vector<Truth> truths;
    truths.reserve(match.conditions.size());
    for (const Condition& condition : match.conditions) {
        const auto has = [&](Truth truth) {
            return std::ranges::any_of(condition.operands,
                                       [&](ConditionId id) { return truths[id] == truth; });
        };
        if (condition.kind == Condition::Kind::byte) {
            truths.push_back(byte_at_end_zero(condition, has_bytes));
        } else if (has(condition.kind != Condition::Kind::all_of)) {
            truths.emplace_back(condition.kind == Condition::Kind::any_of);
        } else {
            truths.push_back(has(std::nullopt) ? std::nullopt
                                               : Truth(condition.kind != Condition::Kind::any_of));
        }
    }
    return truths.back();
}

std::optional<EndZero> joined_end_zero(Condition::Kind kind, const std::vector<EndZero>& matches) {
    Automaton whole;
    Condition root = {.kind = kind};
    root.operands.reserve(matches.size());
    for (const EndZero& match : matches) root.operands.push_back(add_conditions(whole, match));
    whole.conditions.push_back(std::move(root));
    return end_zero_where(whole.conditions, static_cast<ConditionId>(whole.conditions.size() - 1));
}

}  // namespace

std::optional<EndZero> end_zero_where(const std::vector<Condition>& conditions, ConditionId root) {
    EndZero match;
    std::vector<ConditionId> renamed(root + 1, always);
    const auto is_copied = [&](ConditionId id) { return id == always || renamed[id] != always; };
    settle_parts(conditions, root, is_copied, [&](ConditionId id) {
        renamed[id] = static_cast<ConditionId>(match.conditions.size());
        for (ConditionId& operand : match.conditions.emplace_back(conditions[id]).operands)
            operand = renamed[operand];
    });
    const Truth in_others = is_in_other_records(match);
    if (in_others != is_in_empty_record(match)) return match;
    return in_others == true ? std::optional(EndZero{}) : std::nullopt;
}

std::optional<EndZero> both(const std::optional<EndZero>& left, const std::optional<EndZero>& right) {
    return left && right ? joined_end_zero(Condition::Kind::all_of, {*left, *right}) : std::nullopt;
}

std::optional<EndZero> either(const std::optional<EndZero>& left, const std::optional<EndZero>& right) {
    if (left && right) return joined_end_zero(Condition::Kind::any_of, {*left, *right});
    return left ? left : right;
}

std::optional<EndZero> unless(const std::optional<EndZero>& match) {
    return match ? joined_end_zero(Condition::Kind::none_of, {*match}) : EndZero{};
}

bool is_in_empty_record(const EndZero& match) {
    return truth_at_end_zero(match, false) == true;
}

std::optional<bool> is_in_other_records(const EndZero& match) {
    return truth_at_end_zero(match, true);
}

ConditionId add_conditions(Automaton& automaton, const EndZero& match) {
    std::vector<ConditionId> renamed = {always};
    for (std::size_t id = 1; id < match.conditions.size(); ++id) {
        Condition condition = match.conditions[id];
        for (ConditionId& operand : condition.operands) operand = renamed[operand];
        renamed.push_back(automaton.add(std::move(condition)));
    }
    return renamed.back();
}

}  // namespace weft
