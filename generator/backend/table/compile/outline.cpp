#include "backend/table/compile/outline.hpp"

#include <algorithm>
#include <numeric>

#include "fsa/core/numbering.hpp"
#include "fsa/zip/unzip.hpp"
#include "support/sort_unique.hpp"

namespace weft::table {

Outline::Outline(const fsa::ZDfa& automaton)
    : dfa(automaton.has_zips() ? fsa::to_dfa(automaton, {~StateId{0}}) : automaton.table), arrivals(1) {
    std::vector<std::uint8_t> bytes;
    for (const fsa::Label label : dfa.classes) {
        for (const fsa::Symbol byte : fsa::members(label))
            columns[byte] = static_cast<std::uint8_t>(bytes.size());
        bytes.push_back(static_cast<std::uint8_t>(label.smallest()));
    }
    for (StateId state = 0; state < dfa.size(); ++state) {
        for (const std::uint8_t byte : bytes) {
            if (next(state, byte) == arrivals.size()) arrivals.push_back({state, byte});
        }
        is_blind.push_back(dfa.accepts(state).empty() &&
                           std::ranges::count(dfa.row(state), next(state, 0)) == std::ssize(bytes));
    }
}

bool is_product_larger(const Outline& large, const Outline& small, const GroupLimits& limits) {
    std::vector<std::uint8_t> bytes(large.columns.size());
    std::iota(bytes.begin(), bytes.end(), 0);
    sort_unique(bytes, [&](std::uint8_t byte) { return (large.columns[byte] << 8U) + small.columns[byte]; });
    if (bytes.size() > limits.classes) return true;

    const auto counts = [&](StateId in_large, StateId in_small) {
        if (!limits.zips_are_free || !large.is_blind[in_large] || !small.is_blind[in_small]) return true;
        return large.next(in_large, 0) == in_large && small.next(in_small, 0) == in_small;  // The trap.
    };

    // Each state of `large` is in the product with the state of `small` that its word leads to.
    std::vector<StateId> partners(large.dfa.size());
    for (StateId state = 1; state < partners.size(); ++state)
        partners[state] = small.next(partners[large.arrivals[state].from], large.arrivals[state].byte);
    std::size_t found = 0;
    for (StateId state = 0; state < partners.size(); ++state) found += counts(state, partners[state]) ? 1 : 0;

    // Any other pair is one more. The search goes on from those, and from the first with each state of
    // `small`.
    std::vector<bool> is_met(small.dfa.size());
    is_met[0] = true;
    fsa::Numbering pairs;
    pairs.number({0, 0});
    for (std::uint32_t pair = 0; pair < pairs.size() && found <= limits.states; ++pair) {
        const std::array from = {pairs[pair][0], pairs[pair][1]};
        for (const std::uint8_t byte : bytes) {
            const StateId in_large = large.next(from[0], byte);
            const StateId in_small = small.next(from[1], byte);
            const bool is_more = partners[in_large] != in_small;
            if (!is_more && is_met[in_small]) continue;
            is_met[in_small] = true;
            const std::uint32_t known = pairs.size();
            if (pairs.number({in_large, in_small}) == known && is_more && counts(in_large, in_small)) ++found;
        }
    }
    return found > limits.states;
}

}  // namespace weft::table
