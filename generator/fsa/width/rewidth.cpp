#include "fsa/width/rewidth.hpp"

#include <numeric>

#include "fsa/basic/reduce.hpp"
#include "fsa/width/narrow.hpp"
#include "fsa/width/widen.hpp"

namespace weft::fsa {

Nfa rewidth(const Nfa& nfa, unsigned bits, const Budget& budget) {
    return reduce(widen(narrow(reduce(nfa), 1, budget), bits, budget));
}

Nfa regroup(const Nfa& nfa, unsigned bits, const Budget& budget) {
    const unsigned common = std::gcd(nfa.signature.symbol_bits(), bits);
    return widen(narrow(nfa, common, budget), bits / common, budget);
}

unsigned word_grain(const Nfa& nfa) {
    unsigned grain = nfa.signature.symbol_bits();
    for (const NfaState& state : nfa.states) {
        for (const Accept& accept : state.accepts) grain = std::gcd(grain, accept.pad);
    }
    return grain;
}

}  // namespace weft::fsa
