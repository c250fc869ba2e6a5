#include "sim/matcher/record_window.hpp"

#include <algorithm>
#include <utility>

#include "automaton/conditions.hpp"

namespace weft {

RecordWindow::RecordWindow(std::vector<Condition> conditions)
    : conditions_(std::move(conditions)), known_at_(conditions_.size()), values_(conditions_.size()) {
    for (const Condition& condition : conditions_) {
        if (condition.kind != Condition::Kind::byte || condition.symbols.full()) continue;
        const std::int64_t offset = condition.offset;
        if (offset < 0) behind_ = std::max<std::uint64_t>(behind_, -offset);
    }
    ahead_ = bytes_ahead(conditions_);
}

void RecordWindow::append(std::string_view bytes, std::uint64_t boundary) {
    if (boundary > first_ + behind_) {
        bytes_.erase(0, boundary - behind_ - first_);
        first_ = boundary - behind_;
    }
    bytes_ += bytes;
}

void RecordWindow::clear() {
    epoch_ += size() + 1;
    first_ = 0;
    bytes_.clear();
}

bool RecordWindow::holds(ConditionId condition, std::uint64_t boundary) {
    const std::uint64_t now = epoch_ + boundary;
    const auto is_known = [&](ConditionId id) { return known_at_[id] == now; };
    settle_parts(conditions_, condition, is_known, [&](ConditionId id) {
        values_[id] = evaluate(conditions_[id], boundary);
        known_at_[id] = now;
    });
    return values_[condition];
}

bool RecordWindow::evaluate(const Condition& condition, std::uint64_t boundary) const {
    const auto is_true = [&](ConditionId operand) -> bool { return values_[operand]; };
    switch (condition.kind) {
        case Condition::Kind::byte: {
            // Before the record's start this wraps around, to far beyond its end.
            const std::uint64_t offset = boundary + std::int64_t{condition.offset};
            return offset < size() && (condition.symbols.full() || condition.symbols.contains(at(offset)));
        }
        case Condition::Kind::all_of: return std::ranges::all_of(condition.operands, is_true);
        case Condition::Kind::any_of: return std::ranges::any_of(condition.operands, is_true);
        case Condition::Kind::none_of: return std::ranges::none_of(condition.operands, is_true);
    }
    return false;
}

}  // namespace weft
