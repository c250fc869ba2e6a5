#include "sim/matcher/block_input.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "automaton/conditions.hpp"

namespace weft {
namespace {

constexpr auto block_size = static_cast<std::int64_t>(BitBlock::size);

std::vector<NibbleProduct> nibble_products(const SymbolSet& symbols) {
    std::vector<NibbleProduct> products;
    for (unsigned high = 0; high < 16; ++high) {
        std::uint16_t lows = 0;
        for (unsigned low = 0; low < 16; ++low) {
            if (symbols.contains(16 * high + low)) lows |= static_cast<std::uint16_t>(1U << low);
        }
        if (lows == 0) continue;
        const auto same = std::ranges::find(products, lows, &NibbleProduct::low);
        (same == products.end() ? products.emplace_back(NibbleProduct{lows}) : *same).high |=
            static_cast<std::uint16_t>(1U << high);
    }
    return products;
}

}  // namespace

BlockInput::BlockInput(const std::vector<SymbolSet>& symbol_sets, std::vector<Condition> conditions)
    : conditions_(std::move(conditions)),
      symbol_sets_(symbol_sets.size()),
      condition_values_(conditions_.size()) {
    for (std::size_t i = 0; i < symbol_sets.size(); ++i)
        symbol_sets_[i].products = nibble_products(symbol_sets[i]);
    for (ConditionId id = 0; id < conditions_.size(); ++id) {
        if (conditions_[id].kind != Condition::Kind::byte) continue;
        condition_values_[id].products = nibble_products(conditions_[id].symbols);
        // Whether a byte is there is known without it.
        if (conditions_[id].symbols.full()) continue;
        behind_ = std::max(behind_, -std::int64_t{conditions_[id].offset});
    }
    ahead_ = bytes_ahead(conditions_);
}

void BlockInput::end_record() {
    record_starts_.push_back(text_end());
    text_ += '\0';
}

bool BlockInput::next_block(bool is_flushing) {
    const std::int64_t next = start_ + block_size;
    if (is_flushing && next >= record_starts_.back()) {
        start_ = -block_size;
        text_start_ = 0;
        text_.resize(1);
        record_starts_ = {0};
        return false;
    }
    if (!is_flushing && next + block_size + ahead_ > text_end()) return false;
    start_ = next;
    ++blocks_;
    // Dropping text moves the rest, so it waits until that is the smaller part.
    if (const std::int64_t unneeded = start_ - behind_ - text_start_; 2 * unneeded > std::ssize(text_)) {
        text_.erase(0, unneeded);
        text_start_ += unneeded;
    }
    firsts_ = shifted(0).has_byte;
    invert(firsts_);
    return true;
}

const BlockInput::Shifted& BlockInput::shifted(std::int64_t distance) {
    Shifted& result = shifted_[distance];
    if (std::exchange(result.known_in, blocks_) == blocks_) return result;

    std::array<char, BitBlock::size> bytes{};
    const std::int64_t from = std::max(start_ + distance, text_start_);
    const std::int64_t to = std::min(start_ + distance + block_size, text_end());
    if (from < to) text_.copy(&bytes[from - start_ - distance], to - from, from - text_start_);
    split_nibbles(bytes.data(), result.nibbles);

    result.has_byte = {};
    const auto in_block = [&](std::int64_t position) {
        return std::clamp<std::int64_t>(position - start_, 0, block_size);
    };
    for (auto record = std::ranges::upper_bound(record_starts_, start_) - 1;
         record != record_starts_.end() && *record < start_ + block_size; ++record) {
        const std::int64_t end = record + 1 == record_starts_.end() ? text_end() : record[1];
        result.has_byte.set_range(in_block(std::max(*record, *record + 1 - distance)),
                                  in_block(std::min(end, end - distance)));
    }
    return result;
}

const BitBlock* BlockInput::members(std::uint32_t symbol_set) {
    Derived& set = symbol_sets_[symbol_set];
    if (std::exchange(set.known_in, blocks_) != blocks_) {
        select_bytes(set.bits, shifted(0).nibbles, set.products);
        set.has_bits = and_not_into(set.bits, firsts_);
    }
    return set.has_bits ? &set.bits : nullptr;
}

const BitBlock& BlockInput::where_holds(ConditionId condition) {
    const auto is_known = [&](ConditionId id) { return condition_values_[id].known_in == blocks_; };
    settle_parts(conditions_, condition, is_known, [&](ConditionId id) { evaluate(id); });
    return condition_values_[condition].bits;
}

void BlockInput::evaluate(ConditionId id) {
    const Condition& condition = conditions_[id];
    Derived& value = condition_values_[id];
    value.known_in = blocks_;
    if (condition.kind == Condition::Kind::byte) {
        const Shifted& bytes = shifted(std::int64_t{condition.offset} + 1);
        select_bytes(value.bits, bytes.nibbles, value.products);
        and_into(value.bits, bytes.has_byte);
        return;
    }
    value.bits = {};
    if (condition.kind != Condition::Kind::any_of) invert(value.bits);
    const auto combine = condition.kind == Condition::Kind::any_of   ? or_into
                         : condition.kind == Condition::Kind::all_of ? and_into
                                                                     : and_not_into;
    for (const ConditionId operand : condition.operands) combine(value.bits, condition_values_[operand].bits);
}

Match BlockInput::match_at(std::size_t position) const {
    const std::int64_t at = start_ + static_cast<std::int64_t>(position);
    const auto record = std::ranges::upper_bound(record_starts_, at) - 1;
    return {static_cast<std::uint64_t>(record - record_starts_.begin()),
            static_cast<std::uint64_t>(at - *record)};
}

}  // namespace weft
