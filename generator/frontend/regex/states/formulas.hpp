#pragma once

#include <functional>
#include <map>
#include <optional>
#include <set>
#include <vector>

#include "automaton/automaton.hpp"

namespace weft::regex {

/// The condition that Formulas has beside `always`.
inline constexpr ConditionId impossible = 1;

/// Makes conditions in a simplified form, and each only once.
class Formulas {
public:
    Formulas();

    [[nodiscard]] const Condition& operator[](ConditionId id) const { return *conditions_[id]; }
    /// Grows with the time and memory spent so far.
    [[nodiscard]] std::uint64_t work() const { return work_; }

    ConditionId byte(std::int32_t offset, const SymbolSet& symbols);
    ConditionId all_of(const std::vector<ConditionId>& operands);
    ConditionId any_of(const std::vector<ConditionId>& operands);
    ConditionId negation(ConditionId operand);
    /// What is left of a condition where the byte at `offset` is known to be one of `symbols`.
    ConditionId given(ConditionId id, std::int32_t offset, const SymbolSet& symbols);
    /// The same where the record has no byte at `offset`, which is not negative, or after it.
    ConditionId given_end(ConditionId id, std::int32_t offset);
    /// The condition at the boundary `bytes` later.
    ConditionId shifted(ConditionId id, std::int32_t bytes);
    /// The classes that a condition tests the byte at `offset` for.
    [[nodiscard]] std::vector<SymbolSet> classes_at(ConditionId id, std::int32_t offset) const;

    /// Whether it tests a byte before the boundary.
    [[nodiscard]] bool looks_behind(ConditionId id) const;

    /// An atom that is no test of a byte. No condition that is exported may hold one.
    ConditionId unknown(std::uint32_t index);
    [[nodiscard]] std::optional<std::uint32_t> unknown_in(ConditionId id) const;
    ConditionId given_unknown(ConditionId id, std::uint32_t index, bool holds);

    /// Gives `automaton`, whose states name conditions made here, those that it uses, under new ids.
    void export_to(Automaton& automaton) const;

private:
    ConditionId intern(Condition condition);
    /// With `replace(id, atom)` for each atom.
    ConditionId rewritten(ConditionId id,
                          const std::function<ConditionId(ConditionId, const Condition&)>& replace);
    ConditionId combine(Condition::Kind kind, std::vector<ConditionId> operands);
    /// The conditions that `roots` are made of, themselves included, in ascending order.
    [[nodiscard]] std::set<ConditionId> parts_of(std::vector<ConditionId> roots) const;
    [[nodiscard]] std::vector<ConditionId> flattened(Condition::Kind kind,
                                                     const std::vector<ConditionId>& operands) const;

    std::map<Condition, ConditionId> ids_;
    std::vector<const Condition*> conditions_;
    std::uint64_t work_ = 0;
};

}  // namespace weft::regex
