#pragma once

#include <algorithm>
#include <functional>
#include <vector>

namespace weft {

/// Sorts `items` by `key`, and keeps one of each key.
template <typename Item, typename Key = std::identity>
void sort_unique(std::vector<Item>& items, Key key = {}) {
    if (items.size() < 2) return;
    std::ranges::sort(items, {}, key);
    const auto same = [&](const Item& left, const Item& right) {
        return std::invoke(key, left) == std::invoke(key, right);
    };
    items.erase(std::unique(items.begin(), items.end(), same), items.end());
}

}  // namespace weft
