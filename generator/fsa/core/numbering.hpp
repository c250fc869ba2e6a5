#pragma once

#include <cstdint>
#include <initializer_list>
#include <map>
#include <span>
#include <vector>

#include "support/components.hpp"
#include "support/numbering.hpp"

namespace weft::fsa {

/// Gives distinct sequences the numbers 0, 1, 2, ... in the order in which they are first seen.
/// A search that walks the numbers upwards while it adds successors needs no other work list.
class Numbering {
public:
    using Key = std::span<const std::uint32_t>;

    /// The number of `key`, which is size() if it is new. Invalidates what operator[] has returned.
    std::uint32_t number(Key key);
    std::uint32_t number(std::initializer_list<std::uint32_t> key) {
        return number(Key(key.begin(), key.size()));
    }
    [[nodiscard]] Key operator[](std::size_t index) const { return keys_[index]; }
    [[nodiscard]] std::uint32_t size() const { return static_cast<std::uint32_t>(keys_.size()); }

private:
    PackedLists keys_;
    weft::Numbering table_;
};

/// The same for ordered values, of which there are few.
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

}  // namespace weft::fsa
