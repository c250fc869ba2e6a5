#include "passes/weighted/cuts.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "automaton/best_paths.hpp"

namespace weft {

CutFinder::CutFinder(const WeightedAutomaton& automaton)
    : neighbours_(automaton.states),
      numbering_(BestPaths(automaton, Steps::epsilon, Direction::forward).order()),
      marks_(automaton.states) {
    for (const WeightedTransition& step : automaton.transitions) {
        if (step.epsilon == no_score) continue;
        neighbours_[step.from].push_back(step.to);
        neighbours_[step.to].push_back(step.from);
    }
}

std::vector<StateId> CutFinder::even_cuts(std::vector<bool> removed, std::size_t count) {
    removed_ = std::move(removed);
    std::vector<StateId> states;
    for (const Part& part : connected_parts(numbering_)) {
        for (const StateId state : cut(part, std::min(count, part.size()))) states.push_back(state);
    }
    return states;
}

std::vector<StateId> CutFinder::dissection(std::vector<bool> removed) {
    removed_ = std::move(removed);
    std::vector<StateId> states;
    for (std::vector<Part> pending = connected_parts(numbering_); !pending.empty();) {
        const Part part = std::move(pending.back());
        pending.pop_back();
        for (const StateId state : cut(part, 1)) states.push_back(state);
        for (Part& smaller : connected_parts(part)) pending.push_back(std::move(smaller));
    }
    return states;
}

std::vector<CutFinder::Part> CutFinder::connected_parts(std::span<const StateId> states) {
    constexpr std::size_t in_no_part = SIZE_MAX;
    for (const StateId state : states) marks_[state] = in_no_part;
    std::vector<Part> parts;
    for (const StateId first : states) {
        if (removed_[first]) continue;
        if (marks_[first] == in_no_part) {
            for (std::vector<StateId> pending = {first}; !pending.empty();) {
                const StateId state = pending.back();
                pending.pop_back();
                if (removed_[state] || std::exchange(marks_[state], parts.size()) != in_no_part) continue;
                pending.insert(pending.end(), neighbours_[state].begin(), neighbours_[state].end());
            }
            parts.emplace_back();
        }
        parts[marks_[first]].push_back(first);
    }
    return parts;
}

/// Removes the states of `count` cuts, and returns them.
std::vector<StateId> CutFinder::cut(const Part& part, std::size_t count) {
    const std::size_t size = part.size();
    for (std::size_t place = 0; place < size; ++place) marks_[part[place]] = place;
    // Z is either all the states before the cut that have a transition over it, or all those after it.
    std::vector<std::pair<std::size_t, std::size_t>> spans;
    std::vector<std::int64_t> before(size + 1);
    std::vector<std::int64_t> after(size + 1);
    for (std::size_t place = 0; place < size; ++place) {
        auto& [first, last] = spans.emplace_back(place, place);
        for (const StateId other : neighbours_[part[place]]) {
            if (removed_[other]) continue;
            first = std::min(first, marks_[other]);
            last = std::max(last, marks_[other]);
        }
        ++before[place + 1], --before[std::max(last, place + 1)];
        ++after[std::min(first + 1, place)], --after[place];
    }
    std::partial_sum(before.begin(), before.end(), before.begin());
    std::partial_sum(after.begin(), after.end(), after.begin());

    std::vector<StateId> states;
    const std::size_t leeway = size / (count + 1) / 3;
    for (std::size_t index = 1; index <= count; ++index) {
        const std::size_t even = (index * (size + 1) / (count + 1)) - 1;
        const auto width = [&](std::size_t place) { return std::min(before[place], after[place]); };
        std::size_t best = even;
        for (std::size_t away = 1; away <= leeway; ++away) {
            for (const std::size_t place : {even - away, even + away}) {
                if (place < size && width(place) < width(best)) best = place;
            }
        }
        const bool takes_before = before[best] <= after[best];
        for (std::size_t place = best, left = 1 + width(best); left > 0; takes_before ? --place : ++place) {
            if (place != best && (takes_before ? spans[place].second <= best : spans[place].first >= best))
                continue;
            if (!removed_[part[place]]) states.push_back(part[place]);
            removed_[part[place]] = true;
            --left;
        }
    }
    return states;
}

}  // namespace weft
