#include "backend/top/encoder/or_network.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace weft {

OrNetwork::Id OrNetwork::source(std::string name) {
    nodes_.push_back({std::move(name)});
    return static_cast<Id>(nodes_.size() - 1);
}

OrNetwork::Id OrNetwork::add(std::vector<Id> inputs) {
    const unsigned stage = nodes_[inputs.front()].stage + 1;
    nodes_.push_back({prefix_ + "_" + std::to_string(nodes_.size()), stage, std::move(inputs)});
    return static_cast<Id>(nodes_.size() - 1);
}

OrNetwork::Id OrNetwork::delayed(Id id, unsigned stage) {
    while (nodes_[id].stage < stage) {
        const Id copy = nodes_[id].delayed != 0 ? nodes_[id].delayed : add({id});
        id = nodes_[id].delayed = copy;
    }
    return id;
}

OrNetwork::Id OrNetwork::any(std::span<const Id> ids) {
    std::vector<Id> left(ids.begin(), ids.end());
    for (unsigned stage = 0; left.size() > 1; ++stage) {
        std::vector<Id> later;
        std::vector<Id> gate;
        bool has_late_ones = false;
        for (const Id id : left) {
            const bool is_late = nodes_[id].stage > stage;
            has_late_ones |= is_late;
            (is_late ? later : gate).push_back(id);
            if (gate.size() == fan_) later.push_back(add(std::exchange(gate, {})));
        }
        // What cannot fill a LUT waits for the late ones.
        if (has_late_ones || gate.size() == 1) {
            for (const Id id : gate) later.push_back(delayed(id, stage + 1));
        } else if (!gate.empty()) {
            later.push_back(add(gate));
        }
        left = std::move(later);
    }
    return left.front();
}

/// The signals stand in rows of four. The rows give the high bits, and the columns the two low ones.
std::vector<OrNetwork::Id> OrNetwork::encode(std::span<const Id> ids) {
    if (ids.size() == 1) return {ids.front()};
    std::vector<Id> rows;
    std::array<std::vector<Id>, 4> columns;
    for (std::size_t place = 0; place < ids.size(); ++place) {
        if (place % 4 == 0)
            rows.push_back(any(ids.subspan(place, std::min<std::size_t>(4, ids.size() - place))));
        columns.at(place % 4).push_back(ids[place]);
    }
    // Both low bits have the last column.
    if (columns[3].size() >= fan_) columns[3] = {any(columns[3])};
    std::vector<Id> planes = encode(rows);
    for (const std::size_t column : {2U, 1U}) {
        std::vector<Id>& ones = columns.at(column);
        ones.insert(ones.end(), columns[3].begin(), columns[3].end());
        if (!ones.empty()) planes.insert(planes.begin() + 1, any(ones));
    }
    return planes;
}

}  // namespace weft
