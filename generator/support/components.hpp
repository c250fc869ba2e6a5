#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace weft {

/// Lists of numbers, stored end to end: a graph's edges by node, or its components.
class PackedLists {
public:
    PackedLists() = default;
    explicit PackedLists(const std::vector<std::vector<std::uint32_t>>& lists) {
        for (const std::vector<std::uint32_t>& list : lists) {
            open();
            for (const std::uint32_t item : list) push(item);
        }
    }

    /// Begins the next list; push() adds to it.
    void open() { ends_.push_back(items_.size()); }
    void push(std::uint32_t item) {
        items_.push_back(item);
        ++ends_.back();
    }
    [[nodiscard]] std::size_t size() const { return ends_.size() - 1; }
    [[nodiscard]] std::span<const std::uint32_t> operator[](std::size_t list) const {
        return std::span(items_).subspan(ends_[list], ends_[list + 1] - ends_[list]);
    }
    [[nodiscard]] std::span<const std::uint32_t> items() const { return items_; }

private:
    std::vector<std::uint32_t> items_;
    std::vector<std::size_t> ends_ = {0};
};

/// The strongly connected components that `roots` reach, each after all those that it has an edge to.
/// Within a component too a node follows its edges' targets, but for the edges that close a cycle.
/// Linear, and without recursion (Tarjan, 1972).
[[nodiscard]] PackedLists strong_components(const PackedLists& edges, std::span<const std::uint32_t> roots);

/// The same, with every node a root.
[[nodiscard]] PackedLists strong_components(const PackedLists& edges);

}  // namespace weft
