#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "backend/table/compile/groups.hpp"

namespace weft::table {

/// A minimal automaton over bytes with its zips written out, and a shortest word that leads to each state.
struct Outline {
    explicit Outline(const fsa::ZDfa& automaton);

    struct Arrival {
        StateId from = 0;
        std::uint8_t byte = 0;
    };

    [[nodiscard]] StateId next(StateId state, std::uint8_t byte) const {
        return dfa.next[dfa.cell(state, columns[byte])];
    }

    fsa::Dfa dfa;  ///< Numbered breadth first.
    std::array<std::uint8_t, 256> columns{};
    std::vector<Arrival> arrivals;  ///< The last step of each state's word.
    std::vector<bool> is_blind;     ///< The state does not accept, and all bytes lead to one state.
};

/// Whether a short search finds that the product has more states or classes than the limits allow. It may
/// miss states. It takes a step for each state of `large`, and a row for each of `small` and each that there
/// is room for.
[[nodiscard]] bool is_product_larger(const Outline& large, const Outline& small, const GroupLimits& limits);

}  // namespace weft::table
