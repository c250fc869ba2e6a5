#include "support/components.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

namespace weft {

PackedLists strong_components(const PackedLists& edges, std::span<const std::uint32_t> roots) {
    constexpr std::uint32_t unseen = 0;
    constexpr std::uint32_t placed = std::numeric_limits<std::uint32_t>::max();
    struct Visit {
        std::uint32_t node;
        std::uint32_t number;
        std::size_t finished_before;
        std::size_t next_edge = 0;
    };
    std::vector<std::uint32_t> low(edges.size(), unseen);
    std::vector<std::uint32_t> finished;
    std::vector<Visit> path;
    std::uint32_t count = 0;
    const auto enter = [&](std::uint32_t node) {
        low[node] = ++count;
        path.push_back({node, count, finished.size()});
    };

    PackedLists components;
    for (const std::uint32_t root : roots) {
        if (low[root] == unseen) enter(root);
        while (!path.empty()) {
            Visit& visit = path.back();
            if (visit.next_edge < edges[visit.node].size()) {
                const std::uint32_t target = edges[visit.node][visit.next_edge];
                if (low[target] == unseen) {
                    enter(target);
                } else {
                    low[visit.node] = std::min(low[visit.node], low[target]);
                    ++visit.next_edge;
                }
                continue;
            }
            finished.push_back(visit.node);
            if (low[visit.node] == visit.number) {
                components.open();
                for (const std::uint32_t node : std::span(finished).subspan(visit.finished_before)) {
                    components.push(node);
                    low[node] = placed;
                }
                finished.resize(visit.finished_before);
            }
            path.pop_back();
        }
    }
    return components;
}

PackedLists strong_components(const PackedLists& edges) {
    std::vector<std::uint32_t> all(edges.size());
    std::iota(all.begin(), all.end(), 0);
    return strong_components(edges, all);
}

}  // namespace weft
