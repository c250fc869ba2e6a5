#include "fsa/zip/split_by_letter.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "fsa/zip/zip.hpp"

namespace weft::fsa {
namespace {

/// The language partition with its whole history: a tree of blocks, whose leaves are the current ones.
class SplitHistory {
public:
    SplitHistory(ZDfa zdfa, const Budget& budget) : zdfa_(std::move(zdfa)), budget_(budget) {
        std::vector<Accepts>& outputs = zdfa_.table.outputs;
        rejecting_ = static_cast<std::uint32_t>(std::ranges::find(outputs, Accepts()) - outputs.begin());
        if (rejecting_ == outputs.size()) outputs.emplace_back();
        blocks_.resize(outputs.size());
        leaf_of_.resize(zdfa_.table.size());
        for (StateId state = 0; state < zdfa_.table.size(); ++state) put(state, zdfa_.table.output[state]);
    }

    /// Procedure 9, then the quotient.
    ZDfa run() {
        for (bool stable = false; !stable;) {
            const std::uint32_t splits_before = now_;
            for (std::uint32_t block = 0; block < blocks_.size(); ++block) {
                for (std::size_t column = 0; column < zdfa_.table.classes.size(); ++column) {
                    if (!is_isomorphic(block, column)) split(block, column);
                }
            }
            stable = now_ == splits_before;
        }
        return quotient(zdfa_, leaf_of_);
    }

private:
    struct Block {
        std::uint32_t parent = 0;
        std::uint32_t made_at = 0;   ///< The number of the split that made it; 0 for the first partition.
        std::uint32_t split_at = 0;  ///< 0 while it is a leaf.
        std::size_t column = 0;      ///< The letter that split it.
        std::map<std::uint32_t, std::uint32_t>
            children;                 ///< The paper's f: by the block that the letter leads to.
        std::vector<StateId> states;  ///< Only in a leaf.
    };

    void put(StateId state, std::uint32_t leaf) {
        blocks_[leaf].states.push_back(state);
        leaf_of_[state] = leaf;
    }

    void spend(std::uint64_t steps) {
        steps_ += steps;
        check_budget(budget_, "minimising by single-letter splits", zdfa_.table.signature, zdfa_.table.size(),
                     steps_);
    }

    /// Procedure 7.
    bool is_isomorphic(std::uint32_t block, std::size_t column) {
        const std::vector<StateId>& states = blocks_[block].states;
        spend(states.size() + 1);
        const auto shape = [&](StateId state) {
            const Position target = zdfa_.step({0, state}, column);
            return Position{target.skip, leaf_of_[target.state]};
        };
        return std::ranges::all_of(states,
                                   [&](StateId state) { return shape(state) == shape(states.front()); });
    }

    /// The part of a split block that `state` belongs in. The paper leaves f undefined where no state has
    /// gone the same way before; the state then differs from them all, and gets a block of its own.
    std::uint32_t child_for(std::uint32_t block, StateId state) {
        const std::uint32_t time = blocks_[block].split_at;
        std::uint32_t target = leaf_of_[zdfa_.step({0, state}, blocks_[block].column).state];
        for (; blocks_[target].made_at >= time; spend(1)) target = blocks_[target].parent;
        const auto fresh = static_cast<std::uint32_t>(blocks_.size());
        const std::uint32_t child = blocks_[block].children.try_emplace(target, fresh).first->second;
        if (child == fresh) blocks_.push_back({block, time});
        return child;
    }

    /// Procedure 8. Zips into one state share their pseudo-states, as section 4.4.5 suggests.
    void expand(StateId state, std::size_t column) {
        const auto [length, kernel] = zdfa_.step({0, state}, column);
        if (length == 0) return;
        std::vector<StateId>& chain = pseudo_states_.try_emplace(kernel, 1, kernel).first->second;
        while (chain.size() <= length) {
            const StateId added = zdfa_.table.size();
            for (std::size_t i = 0; i < zdfa_.table.classes.size(); ++i) zdfa_.push_cell({0, chain.back()});
            zdfa_.table.output.push_back(rejecting_);
            leaf_of_.emplace_back();
            std::uint32_t block = rejecting_;
            while (blocks_[block].split_at != 0) block = child_for(block, added);
            put(added, block);
            chain.push_back(added);
            spend(1);
        }
        zdfa_.table.next[zdfa_.table.cell(state, column)] = chain[length];
        zdfa_.skips[zdfa_.table.cell(state, column)] = 0;
    }

    void split(std::uint32_t block, std::size_t column) {
        // Expanding adds states, to this block too, but those have no zips.
        for (const StateId state : std::vector(blocks_[block].states)) expand(state, column);
        blocks_[block].split_at = ++now_;
        blocks_[block].column = column;
        for (const StateId state : std::exchange(blocks_[block].states, {}))
            put(state, child_for(block, state));
    }

    ZDfa zdfa_;
    const Budget& budget_;
    std::uint32_t rejecting_ = 0;
    std::vector<Block> blocks_;
    std::vector<std::uint32_t> leaf_of_;
    std::map<StateId, std::vector<StateId>> pseudo_states_;  ///< Σ^i · state, by state and i.
    std::uint32_t now_ = 0;
    std::uint64_t steps_ = 0;
};

}  // namespace

ZDfa minimize_by_letter_splits(const ZDfa& zdfa, const Budget& budget) {
    return zip(SplitHistory(zip(zdfa), budget).run());
}

}  // namespace weft::fsa
