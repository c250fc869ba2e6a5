#include "backend/hash/rule_keys.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <utility>

#include "automaton/edges.hpp"
#include "backend/hash/key_lengths.hpp"
#include "frontend/snort/offload/rarity.hpp"
#include "frontend/snort/offload/stock_phrases.hpp"
#include "support/sort_unique.hpp"

namespace weft::hash {
namespace {

constexpr std::size_t longest_rule_key = 16;
constexpr std::size_t most_keys_of_rule = 64;
/// The rarities that are tried in turn: n bits is one place of the input in 2^n.
constexpr std::array wanted_bits = {80, 64, 56, 48, 42, 36, 31, 27};

/// The bytes that are sure to have just gone by wherever the state is active, less their case.
std::string text_before(const Automaton& automaton, const PackedLists& before, StateId id) {
    std::string text;
    for (; text.size() < longest_rule_key; id = before[id].front()) {
        const State& state = automaton.states[id];
        if (state.kind != State::Kind::symbols || state.symbols.empty() || state.symbols.size() > 2) break;
        const unsigned byte = state.symbols.nth(state.symbols.size() - 1);
        if ((state.symbols.nth(0) & key_mask) != (byte & key_mask)) break;
        text.append(std::min<std::size_t>(state.repeat.min, longest_rule_key), static_cast<char>(byte));
        if (state.repeat.min != state.repeat.max || state.start != Start::never || before[id].size() != 1)
            break;
    }
    text.resize(text.size() < shortest_literal ? 0 : std::bit_floor(std::min(text.size(), longest_rule_key)));
    std::ranges::reverse(text);
    return text;
}

double rarity_of(const std::string& text) {
    constexpr double bits_of_phrase = 4;
    std::string small = text;
    for (char& byte : small) byte = byte >= 'A' && byte <= 'Z' ? static_cast<char>(byte - 'A' + 'a') : byte;
    double bits = 0;
    for (std::size_t at = 0; at < text.size();) {
        const std::size_t phrase = snort::stock_prefix(std::string_view(small).substr(at));
        const bool repeats = (at > 0 && text[at] == text[at - 1]) || (at > 1 && text[at] == text[at - 2]);
        bits += phrase > 0 ? bits_of_phrase
                : repeats  ? 1
                           : -std::log2(snort::byte_chance(static_cast<unsigned char>(small[at])));
        at += std::max<std::size_t>(phrase, 1);
    }
    return bits;
}

/// The states that may be active in a record in which no state that `is_key` ever is.
std::vector<bool> free_states(const Automaton& automaton, const PackedLists& before,
                              const std::vector<bool>& is_key) {
    using Kind = State::Kind;
    std::vector<bool> is_free(is_key.size());
    std::vector<std::size_t> free_before(is_key.size());
    std::vector<StateId> work;
    const auto reach = [&](StateId id) {
        if (is_key[id] || is_free[id]) return;
        is_free[id] = true;
        work.push_back(id);
    };
    for (StateId id = 0; id < is_key.size(); ++id) {
        const State& state = automaton.states[id];
        if (state.start != Start::never || state.kind == Kind::nand_gate || state.kind == Kind::nor_gate)
            reach(id);
    }
    while (!work.empty()) {
        const StateId id = work.back();
        work.pop_back();
        for (const StateId next : automaton.states[id].next) {
            if (automaton.states[next].kind != Kind::and_gate || ++free_before[next] == before[next].size())
                reach(next);
        }
    }
    return is_free;
}

/// Finds the keys behind states that are not free.
class KeySearch {
public:
    KeySearch(const Automaton& automaton, const PackedLists& before, std::vector<bool> is_key)
        : automaton_(automaton),
          before_(before),
          is_key_(std::move(is_key)),
          is_free_(free_states(automaton, before, is_key_)),
          seen_by_(is_key_.size(), no_rule) {}

    /// States with keys, one of which is active before any of `ends` is. None if there is no such set.
    [[nodiscard]] std::vector<StateId> guarding(RuleIndex rule, std::span<const StateId> ends) {
        std::vector<StateId> found;
        if (std::ranges::any_of(ends, [&](StateId id) { return is_free_[id]; })) return found;
        std::vector<StateId> work(ends.begin(), ends.end());
        while (!work.empty()) {
            const StateId id = work.back();
            work.pop_back();
            if (std::exchange(seen_by_[id], rule) == rule) continue;
            if (is_key_[id]) {
                found.push_back(id);
                continue;
            }
            for (const StateId earlier : before_[id]) {
                if (is_free_[earlier]) continue;
                work.push_back(earlier);
                if (automaton_.states[id].kind == State::Kind::and_gate) break;
            }
        }
        return found;
    }

private:
    const Automaton& automaton_;
    const PackedLists& before_;
    std::vector<bool> is_key_;
    std::vector<bool> is_free_;
    std::vector<RuleIndex> seen_by_;
};

}  // namespace

std::vector<std::vector<std::string>> rule_keys(const RuleSet& rules) {
    std::vector<std::vector<std::string>> keys(rules.rules.size());
    if (rules.lane_bits != 8) return keys;
    const Automaton& automaton = rules.automaton;
    const PackedLists before = predecessors(automaton);
    const PackedLists ends = reporters(automaton, rules.rules.size());
    std::vector<double> rarities(automaton.states.size());
    for (StateId id = 0; id < rarities.size(); ++id)
        rarities[id] = rarity_of(text_before(automaton, before, id));

    for (const int bits : wanted_bits) {
        std::vector<bool> is_key(rarities.size());
        for (StateId id = 0; id < rarities.size(); ++id) is_key[id] = rarities[id] >= bits;
        KeySearch search(automaton, before, std::move(is_key));
        for (RuleIndex rule = 0; rule < keys.size(); ++rule) {
            if (!keys[rule].empty() || rules.rules[rule].end_zero) continue;
            for (const StateId id : search.guarding(rule, ends[rule])) {
                const Literal literal = {.text = text_before(automaton, before, id)};
                keys[rule].push_back(key_of(literal, literal.text.size()));
            }
            sort_unique(keys[rule]);
            if (keys[rule].size() > most_keys_of_rule) keys[rule].clear();
        }
    }
    return keys;
}

}  // namespace weft::hash
