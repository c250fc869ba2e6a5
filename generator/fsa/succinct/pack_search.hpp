#pragma once

#include <array>
#include <functional>

#include "fsa/succinct/packed.hpp"

namespace weft::fsa {

/// A deterministic automaton that is only walked, never stored. A state is a pair, so that it can be a
/// product.
struct Walk {
    using Node = std::array<std::uint32_t, 2>;

    Signature signature;
    std::vector<Label> classes;
    Node start{};
    std::function<Node(Node, std::size_t)> step;
    std::function<Accepts(Node)> accepts;
    std::function<bool(Node)> fails;  ///< Whether it accepts nothing, now or later.
};

/// Packs what the start reaches by a depth-first search in the order of the letters (sections 3.1 to 3.3).
/// As in section 4.1, one pass makes P and T and a second fills NewBoxed, with a hash table of the states as
/// all the working space. The form is neither `acyclic` nor `nfa`.
[[nodiscard]] Packed pack_by_search(const Walk& walk, PackedForm form, const Budget& budget = {});

}  // namespace weft::fsa
