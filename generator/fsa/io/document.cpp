#include "fsa/io/document.hpp"

#include "fsa/basic/determinize.hpp"
#include "fsa/io/att.hpp"
#include "fsa/rules/to_language.hpp"
#include "fsa/rules/to_rules.hpp"
#include "fsa/zip/unzip.hpp"

namespace weft::fsa {

Nfa as_nfa(Document document, const Budget& budget) {
    if (const auto* rules = std::get_if<RuleSet>(&document)) return to_language(*rules, budget);
    if (const auto* zdfa = std::get_if<ZDfa>(&document)) return to_nfa(to_dfa(*zdfa, budget));
    if (const auto* packed = std::get_if<Packed>(&document)) return unpack(*packed);
    if (const auto* weighted = std::get_if<WeightedAutomaton>(&document))
        return language_of(to_att(*weighted), 8, "", budget);
    return std::get<Nfa>(std::move(document));
}

ZDfa as_zdfa(Document document, const Budget& budget) {
    if (auto* zdfa = std::get_if<ZDfa>(&document)) return std::move(*zdfa);
    return as_zdfa(determinize(as_nfa(std::move(document), budget), budget));
}

WeightedAutomaton as_weighted(Document document, const Budget& budget) {
    if (auto* weighted = std::get_if<WeightedAutomaton>(&document)) return std::move(*weighted);
    if (auto* rules = std::get_if<RuleSet>(&document); rules != nullptr && !rules->weighted.empty()) {
        WeightedAutomaton& only = rules->weighted.front().automaton;
        if (rules->rules.size() > 1 || only.conditions.size() > 1 || only.saturation ||
            rules->lane_bits != 8) {
            throw InputError("weighted-language",
                             "of rules with scores, this takes only a single one, over bytes and without "
                             "anchors or saturation; a .wfa file holds any");
        }
        only.threshold = 0;
        return std::move(only);
    }
    const Nfa nfa = as_nfa(std::move(document), budget);
    if (nfa.signature.symbol_bits() != 8)
        throw InputError("width-mismatch", "a weighted automaton's symbols are bytes");
    return to_weighted(att_of(nfa, budget), "");
}

RuleSet as_rules(Document document, const Budget& budget) {
    if (auto* rules = std::get_if<RuleSet>(&document)) return std::move(*rules);
    return to_rules(as_nfa(std::move(document), budget), budget);
}

}  // namespace weft::fsa
