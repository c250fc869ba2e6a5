#pragma once

#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

namespace weft::fsa {

/// Numbers grouped by a key in linear time: the sources of a graph's edges by their target, for one.
class Inverse {
public:
    /// `for_each_pair(visit)` calls `visit(key, item)` for every pair, with keys below `keys`. It runs twice.
    template <typename ForEachPair>
    Inverse(std::size_t keys, ForEachPair for_each_pair) : first_(keys + 2) {
        for_each_pair([&](std::size_t key, std::uint32_t) { ++first_[key + 2]; });
        std::partial_sum(first_.begin(), first_.end(), first_.begin());
        items_.resize(first_.back());
        for_each_pair([&](std::size_t key, std::uint32_t item) { items_[first_[key + 1]++] = item; });
    }

    [[nodiscard]] std::span<const std::uint32_t> operator[](std::size_t key) const {
        return std::span(items_).subspan(first_[key], first_[key + 1] - first_[key]);
    }

private:
    std::vector<std::size_t> first_;
    std::vector<std::uint32_t> items_;
};

}  // namespace weft::fsa
