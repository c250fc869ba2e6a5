#include "fsa/basic/minimize.hpp"

#include "fsa/basic/quotient.hpp"
#include "fsa/basic/refine.hpp"

namespace weft::fsa {

Dfa minimize(const Dfa& dfa) {
    Dfa minimal = quotient(dfa, refine(dfa, dfa.output), std::span(&dfa.start, 1)).dfa;
    std::vector<std::uint32_t> nothing_beside;
    merge_equal_columns(minimal, nothing_beside);
    return minimal;
}

}  // namespace weft::fsa
