#include "backend/hash/literals.hpp"

#include <algorithm>
#include <optional>

#include "automaton/edges.hpp"

namespace weft::hash {
namespace {

bool is_ascii_letter(unsigned byte) {
    return (byte | 0x20U) >= 'a' && (byte | 0x20U) <= 'z';
}

/// What the chain of states that ends in `id` spells.
std::optional<Literal> spelled(const Automaton& automaton, const PackedLists& before, StateId id) {
    Literal literal;
    bool has_exact_letter = false;
    for (;; id = before[id].front()) {
        const State& state = automaton.states[id];
        const unsigned choices = state.symbols.size();
        if (state.kind != State::Kind::symbols || choices == 0 || choices > 2) return {};
        if (state.repeat.min != state.repeat.max || state.repeat.min > longest_literal - literal.text.size())
            return {};
        const unsigned byte = state.symbols.nth(choices - 1);
        if (choices == 2 && state.symbols != SymbolSet::single(byte).caseless()) return {};
        literal.is_caseless |= choices == 2;
        has_exact_letter |= choices == 1 && is_ascii_letter(byte);
        literal.text.append(state.repeat.min, static_cast<char>(byte));
        if (state.start == Start::anywhere) break;
        if (state.start != Start::never || before[id].size() != 1) return {};
    }
    if (literal.text.size() < shortest_literal || (literal.is_caseless && has_exact_letter)) return {};
    std::ranges::reverse(literal.text);
    return literal;
}

}  // namespace

std::vector<Literal> find_literals(const RuleSet& rules) {
    std::vector<Literal> literals;
    if (rules.lane_bits != 8) return literals;
    const PackedLists before = predecessors(rules.automaton);
    const PackedLists ends = reporters(rules.automaton, rules.rules.size());
    for (RuleIndex index = 0; index < rules.rules.size(); ++index) {
        const Rule& rule = rules.rules[index];
        if (rule.end_zero || rule.first_only || ends[index].size() != 1) continue;
        if (rules.frames && !rule.header.always_passes()) continue;
        if (std::optional<Literal> literal = spelled(rules.automaton, before, ends[index].front())) {
            literal->rule = index;
            literal->id = rule.id;
            literals.push_back(*std::move(literal));
        }
    }
    return literals;
}

}  // namespace weft::hash
