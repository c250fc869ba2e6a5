#include "automaton/header_algebra.hpp"

#include <algorithm>
#include <iterator>
#include <span>
#include <tuple>
#include <utility>

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace weft {
namespace {

using TestKind = HeaderTest::Kind;

/// The values up to `largest` that are in none of the sorted `ranges`.
std::vector<ValueRange> gaps_between(std::span<const ValueRange> ranges, std::uint32_t largest) {
    std::vector<ValueRange> gaps;
    std::uint64_t next = 0;
    for (const ValueRange& range : ranges) {
        if (range.low > next) gaps.push_back({static_cast<std::uint32_t>(next), range.low - 1});
        next = std::uint64_t{range.high} + 1;
    }
    if (next <= largest) gaps.push_back({static_cast<std::uint32_t>(next), largest});
    return gaps;
}

/// One test for several of the same field and mask.
HeaderTest merged_ranges(TestKind kind, std::span<const HeaderTest> tests) {
    const HeaderTest& first = tests.front();
    std::vector<ValueRange> ranges;
    for (const HeaderTest& test : tests) {
        const std::vector<ValueRange> more = kind == TestKind::any ? test.ranges : negated(test).ranges;
        ranges.insert(ranges.end(), more.begin(), more.end());
    }
    const HeaderTest united = field_in(first.field, std::move(ranges), first.mask);
    return kind == TestKind::any ? united : negated(united);
}

HeaderTest joined_tests(TestKind kind, std::vector<HeaderTest> tests) {
    std::vector<HeaderTest> flat;
    for (HeaderTest& test : tests) {
        if (test.kind == kind) {
            std::ranges::move(test.operands, std::back_inserter(flat));
        } else {
            flat.push_back(std::move(test));
        }
    }
    std::sort(flat.begin(), flat.end());

    HeaderTest result = {kind};
    for (auto first = flat.begin(); first != flat.end();) {
        const bool has_ranges = first->kind == TestKind::in_ranges;
        const auto end = std::find_if(first, flat.end(), [&](const HeaderTest& test) {
            return has_ranges ? test.field != first->field || test.mask != first->mask : test != *first;
        });
        HeaderTest operand = has_ranges ? merged_ranges(kind, {first, end}) : std::move(*first);
        if (operand.always_passes() || operand.never_passes()) return operand;
        result.operands.push_back(std::move(operand));
        first = end;
    }
    return result.operands.size() == 1 ? HeaderTest(result.operands.front()) : result;
}

std::uint32_t address_word(const Ipv6Address& address, std::size_t word) {
    std::uint32_t value = 0;
    for (std::size_t byte = 4 * word; byte < 4 * (word + 1); ++byte) value = value << 8U | address[byte];
    return value;
}

/// The address, from its word number `word` on, is from `low` to `high`.
HeaderTest words_between(FrameField first, std::size_t word, const Ipv6Address& low,
                         const Ipv6Address& high) {
    if (word == 4) return {};
    const FrameField field = field_after(first, word);
    const std::uint32_t from = address_word(low, word);
    const std::uint32_t to = address_word(high, word);
    const auto then = [&](std::uint32_t value, const Ipv6Address& rest_low, const Ipv6Address& rest_high) {
        return all_of({field_is(field, value), words_between(first, word + 1, rest_low, rest_high)});
    };
    if (from == to) return then(from, low, high);
    if (from > to) return any_of({});
    Ipv6Address ones;
    ones.fill(0xFF);
    return any_of({then(from, low, ones), field_in(field, {{from + 1, to - 1}}), then(to, {}, high)});
}

}  // namespace

std::strong_ordering HeaderTest::operator<=>(const HeaderTest& other) const {
    return std::tie(kind, field, mask, ranges, operands) <=>
           std::tie(other.kind, other.field, other.mask, other.ranges, other.operands);
}

bool HeaderTest::operator==(const HeaderTest& other) const {
    return std::is_eq(*this <=> other);
}

HeaderTest field_in(FrameField field, std::vector<ValueRange> ranges, std::uint32_t mask) {
    HeaderTest test = {TestKind::in_ranges, {}, field, mask & largest_value(field)};
    std::sort(ranges.begin(), ranges.end());
    for (ValueRange range : ranges) {
        range.high = std::min(range.high, test.mask);
        if (range.low > range.high) continue;
        if (test.ranges.empty() || range.low > std::uint64_t{test.ranges.back().high} + 1) {
            test.ranges.push_back(range);
        } else {
            test.ranges.back().high = std::max(test.ranges.back().high, range.high);
        }
    }
    if (test.ranges.empty()) return {TestKind::any};
    return test.ranges.front() == ValueRange{0, test.mask} ? HeaderTest() : test;
}

HeaderTest field_is(FrameField field, std::uint32_t value, std::uint32_t mask) {
    return field_in(field, {{value, value}}, mask);
}

HeaderTest transport_is(Transport transport) {
    return field_is(FrameField::transport, static_cast<std::uint32_t>(transport));
}

HeaderTest ipv4_in(AddressSide side, ValueRange range) {
    HeaderTest test =
        field_in(side == AddressSide::source ? FrameField::source_v4 : FrameField::destination_v4, {range});
    return range.low == 0 ? all_of({field_is(FrameField::ip_version, 4), std::move(test)}) : test;
}

HeaderTest ipv6_in(AddressSide side, const Ipv6Address& low, const Ipv6Address& high) {
    HeaderTest test = words_between(
        side == AddressSide::source ? FrameField::source_v6_0 : FrameField::destination_v6_0, 0, low, high);
    return low == Ipv6Address{} ? all_of({field_is(FrameField::ip_version, 6), std::move(test)}) : test;
}

HeaderTest all_of(std::vector<HeaderTest> tests) {
    return joined_tests(TestKind::all, std::move(tests));
}

HeaderTest any_of(std::vector<HeaderTest> tests) {
    return joined_tests(TestKind::any, std::move(tests));
}

HeaderTest negated(const HeaderTest& test) {
    if (test.kind == TestKind::in_ranges)
        return field_in(test.field, gaps_between(test.ranges, test.mask), test.mask);
    HeaderTest result = {test.kind == TestKind::all ? TestKind::any : TestKind::all};
    std::ranges::transform(test.operands, std::back_inserter(result.operands), negated);
    std::sort(result.operands.begin(), result.operands.end());
    return result;
}

bool passes(const HeaderTest& test, const FrameFields& fields) {
    const auto holds = [&](const HeaderTest& operand) { return passes(operand, fields); };
    if (test.kind == TestKind::all) return std::ranges::all_of(test.operands, holds);
    if (test.kind == TestKind::any) return std::ranges::any_of(test.operands, holds);
    const std::uint32_t value = fields[test.field] & test.mask;
    const auto range = std::ranges::lower_bound(test.ranges, value, {}, &ValueRange::high);
    return range != test.ranges.end() && range->low <= value;
}

std::string to_string(const HeaderTest& test) {
    std::vector<std::string> parts;
    if (test.kind == TestKind::in_ranges) {
        for (const auto& [low, high] : test.ranges)
            parts.push_back(low == high ? std::to_string(low) : fmt::format("{}-{}", low, high));
        const std::string mask =
            test.mask == largest_value(test.field) ? "" : fmt::format("&{:#x}", test.mask);
        return fmt::format("{}{} {}", form_of(test.field).name, mask, fmt::join(parts, ","));
    }
    if (test.operands.empty()) return test.always_passes() ? "always" : "never";
    for (const HeaderTest& operand : test.operands)
        parts.push_back(operand.operands.empty() ? to_string(operand) : "(" + to_string(operand) + ")");
    return fmt::format("{}", fmt::join(parts, test.kind == TestKind::all ? " and " : " or "));
}

}  // namespace weft
