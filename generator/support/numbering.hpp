#pragma once

#include <algorithm>
#include <cstdint>
#include <map>
#include <optional>
#include <utility>
#include <vector>

namespace weft {

/// Numbers distinct keys from 0, in the order in which they come. The caller keeps the keys.
class Numbering {
public:
    /// The number of the key with this hash for which `equals(number)` holds, or else the next number; and
    /// whether it is new.
    template <typename Equals>
    std::pair<std::uint32_t, bool> number(std::uint64_t hash, Equals equals) {
        if (2 * std::size_t{count_} >= slots_.size()) grow();
        Slot& slot = slots_[place_of(tag_of(hash), equals)];
        if (slot.number != vacant) return {slot.number, false};
        slot = {tag_of(hash), count_};
        return {count_++, true};
    }

    /// The same, for a key that has a number already.
    template <typename Equals>
    [[nodiscard]] std::optional<std::uint32_t> find(std::uint64_t hash, Equals equals) const {
        const std::uint32_t number = count_ == 0 ? vacant : slots_[place_of(tag_of(hash), equals)].number;
        return number == vacant ? std::nullopt : std::optional(number);
    }

private:
    static constexpr std::uint32_t vacant = ~std::uint32_t{0};

    struct Slot {
        std::uint32_t tag = 0;
        std::uint32_t number = vacant;
    };

    static std::uint32_t tag_of(std::uint64_t hash) {
        return static_cast<std::uint32_t>(hash ^ (hash >> 32U));
    }

    template <typename Equals>
    [[nodiscard]] std::size_t place_of(std::uint32_t tag, Equals equals) const {
        for (std::size_t next = tag;; ++next) {
            const std::size_t place = next & (slots_.size() - 1);
            const Slot slot = slots_[place];
            if (slot.number == vacant || (slot.tag == tag && equals(slot.number))) return place;
        }
    }

    void grow() {
        const std::size_t size = std::max<std::size_t>(64, 4 * slots_.size());
        for (const Slot slot : std::exchange(slots_, std::vector<Slot>(size))) {
            if (slot.number != vacant) slots_[place_of(slot.tag, [](std::uint32_t) { return false; })] = slot;
        }
    }

    std::vector<Slot> slots_;
    std::uint32_t count_ = 0;
};

/// The same for ordered values, of which there are few. It keeps them.
template <typename Value>
class Interned {
public:
    std::uint32_t number(const Value& value) {
        const auto [entry, added] = numbers_.try_emplace(value, static_cast<std::uint32_t>(values_.size()));
        if (added) values_.push_back(value);
        return entry->second;
    }
    [[nodiscard]] const Value& operator[](std::size_t index) const { return values_[index]; }
    [[nodiscard]] const std::vector<Value>& values() const { return values_; }

private:
    std::map<Value, std::uint32_t> numbers_;
    std::vector<Value> values_;
};

}  // namespace weft
