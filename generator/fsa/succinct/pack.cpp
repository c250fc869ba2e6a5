#include "fsa/succinct/pack.hpp"

#include <algorithm>

#include "fsa/basic/determinize.hpp"
#include "fsa/succinct/pack_acyclic.hpp"
#include "fsa/succinct/pack_nfa.hpp"
#include "fsa/succinct/pack_search.hpp"

namespace weft::fsa {

Packed pack(const Dfa& dfa, PackedForm form, const Budget& budget) {
    if (form == PackedForm::nfa) return pack_nfa(to_nfa(dfa), budget);
    if (form == PackedForm::acyclic) return pack_acyclic(dfa);
    const std::vector<bool> traps = find_traps(dfa);
    const Walk walk{dfa.signature,
                    dfa.classes,
                    {dfa.start, 0},
                    [&](Walk::Node node, std::size_t column) {
                        return Walk::Node{dfa.row(node[0])[column], 0};
                    },
                    [&](Walk::Node node) { return dfa.accepts(node[0]); },
                    [&](Walk::Node node) { return traps[node[0]]; }};
    return pack_by_search(walk, form, budget);
}

Packed pack(const Nfa& nfa, std::optional<PackedForm> form, const Budget& budget) {
    if (form ? form == PackedForm::nfa : !is_deterministic(nfa)) return pack_nfa(trim(nfa), budget);
    const Dfa dfa = determinize(trim(nfa), budget);
    Packed packed = pack(dfa, form.value_or(PackedForm::fast), budget);
    const std::vector<bool> traps = find_traps(dfa);
    if (form || std::ranges::find(traps, true) == traps.end()) return packed;
    Packed sparse = pack(dfa, PackedForm::sparse_fast, budget);
    return sparse.size_in_bits() < packed.size_in_bits() ? std::move(sparse) : std::move(packed);
}

}  // namespace weft::fsa
