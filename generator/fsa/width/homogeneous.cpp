#include "fsa/width/homogeneous.hpp"

#include <algorithm>
#include <map>

#include "support/sort_unique.hpp"

namespace weft::fsa {
namespace {

/// Adds the positions of `state`, and returns those that make up each of its incoming labels.
std::map<Label, std::vector<std::uint32_t>> add_positions(StateId state, std::span<const Edge> incoming,
                                                          std::vector<Edge>& positions) {
    // Looking for unions is quadratic in a state's labels, so only so many of the smallest are tried.
    constexpr std::size_t most_parts = 64;
    std::vector<Label> labels;
    for (const Edge& edge : incoming) labels.push_back(edge.label);
    sort_unique(labels, [](Label label) { return std::pair(label.size(), label); });

    std::map<Label, std::vector<std::uint32_t>> covers;
    const auto first = static_cast<std::uint32_t>(positions.size());
    for (const Label label : labels) {
        std::vector<std::uint32_t>& parts = covers[label];
        Label missing = label;
        for (std::uint32_t i = first; i < std::min(positions.size(), first + most_parts); ++i) {
            const Label part = positions[i].label;
            if (!label.includes(part) || (missing & part).empty()) continue;
            missing = missing - part;
            parts.push_back(i);
        }
        if (missing.empty()) continue;
        parts = {static_cast<std::uint32_t>(positions.size())};
        positions.push_back({label, state});
    }
    return covers;
}

}  // namespace

Homogeneous homogenize(const Nfa& nfa) {
    Homogeneous result;
    result.follow.resize(nfa.states.size());
    result.always_active.resize(nfa.states.size());
    std::vector<std::vector<Edge>> incoming = incoming_edges(nfa);
    std::ranges::for_each(incoming, merge_parallel_edges);
    for (const StateId start : nfa.starts) {
        result.always_active[start] = std::ranges::any_of(
            incoming[start], [&](const Edge& edge) { return edge.target == start && edge.label.full(); });
    }
    for (StateId state = 0; state < nfa.states.size(); ++state) {
        if (result.always_active[state] && nfa.states[state].accepts.empty()) continue;
        const auto covers = add_positions(state, incoming[state], result.positions);
        for (const Edge& edge : incoming[state]) {
            const std::vector<std::uint32_t>& parts = covers.at(edge.label);
            result.follow[edge.target].insert(result.follow[edge.target].end(), parts.begin(), parts.end());
        }
    }
    return result;
}

}  // namespace weft::fsa
