#pragma once

#include <span>

#include "netlist/function.hpp"
#include "support/numbering.hpp"

namespace weft {

/// Which node of a graph was made for which function. It has its own copies, since passes rewrite the nodes.
template <typename Graph>
class FunctionIndex {
public:
    /// The node that was entered for `function`, or else `node`, which is entered now; and whether it is
    /// that.
    std::pair<std::uint32_t, bool> enter(const Function<Graph>& function, std::uint32_t node) {
        std::uint64_t hash = mix(0, function.table);
        for (const Tap<Graph>& tap : function.inputs) hash = mix(hash, tap.hash());
        const auto [number, is_new] = numbering_.number(hash, [&](std::uint32_t other) {
            const Entry& entry = entries_[other];
            return entry.table == function.table &&
                   std::ranges::equal(std::span(taps_).subspan(entry.first_tap, entry.taps), function.inputs);
        });
        if (is_new) {
            entries_.push_back(
                {function.table, taps_.size(), static_cast<std::uint32_t>(function.inputs.size()), node});
            taps_.insert(taps_.end(), function.inputs.begin(), function.inputs.end());
        }
        return {entries_[number].node, is_new};
    }

private:
    struct Entry {
        TruthTable table;
        std::size_t first_tap;
        std::uint32_t taps;
        std::uint32_t node;
    };

    Numbering numbering_;
    std::vector<Entry> entries_;
    std::vector<Tap<Graph>> taps_;
};

}  // namespace weft
