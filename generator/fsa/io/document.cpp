#include "fsa/io/document.hpp"

#include "fsa/basic/determinize.hpp"
#include "fsa/rules/to_language.hpp"
#include "fsa/rules/to_rules.hpp"
#include "fsa/zip/unzip.hpp"

namespace weft::fsa {

Nfa as_nfa(Document document, const Budget& budget) {
    if (const auto* rules = std::get_if<RuleSet>(&document)) return to_language(*rules, budget);
    if (const auto* zdfa = std::get_if<ZDfa>(&document)) return to_nfa(to_dfa(*zdfa, budget));
    if (const auto* packed = std::get_if<Packed>(&document)) return unpack(*packed);
    return std::get<Nfa>(std::move(document));
}

ZDfa as_zdfa(Document document, const Budget& budget) {
    if (auto* zdfa = std::get_if<ZDfa>(&document)) return std::move(*zdfa);
    return as_zdfa(determinize(as_nfa(std::move(document), budget), budget));
}

RuleSet as_rules(Document document, const Budget& budget) {
    if (auto* rules = std::get_if<RuleSet>(&document)) return std::move(*rules);
    return to_rules(as_nfa(std::move(document), budget), budget);
}

}  // namespace weft::fsa
