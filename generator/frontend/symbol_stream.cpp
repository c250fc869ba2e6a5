#include "frontend/symbol_stream.hpp"

#include <utility>

#include <fmt/format.h>

namespace weft {
namespace {

/// The lane values that stand for a member of `bytes`. Their high bits are free, so that no decoder reads
/// them.
SymbolSet in_lane(const SymbolSet& bytes, unsigned bits, std::string_view letters) {
    SymbolSet lane;
    for (unsigned value = 0; value < SymbolSet::alphabet_size; ++value) {
        const unsigned symbol = value % (1U << bits);
        if (bytes.contains(letters.empty() ? symbol : static_cast<unsigned char>(letters[symbol])))
            lane.insert(value);
    }
    return lane;
}

void read_narrow_symbols(RuleSet& rules, unsigned bits, std::string_view letters) {
    if (!letters.empty() && letters.size() != std::size_t{1} << bits) {
        throw InputError("bad-symbol-letters",
                         fmt::format("--symbol-letters needs {} letters for {}-bit symbols, not {}",
                                     1U << bits, bits, letters.size()));
    }
    const auto narrow = [&](auto& parts) {
        for (auto& part : parts) part.symbols = in_lane(part.symbols, bits, letters);
    };
    // A rule that asks for a byte that no symbol stands for has most likely been given without its letters.
    std::vector<bool> warned(rules.rules.size());
    const auto check = [&](RuleIndex index, const SymbolSet& bytes) {
        if (index == no_rule || warned[index] || bytes.empty() || !in_lane(bytes, bits, letters).empty())
            return;
        warned[index] = true;
        rules.warnings.push_back(
            {"no-such-symbol",
             fmt::format("rule {} asks for {}, which no {}-bit symbol stands for; "
                         "--symbol-letters names the symbols, as in `--symbol-letters ACGT`",
                         rules.rules[index].id, to_string(bytes), bits),
             rules.rules[index].where});
    };
    for (const State& state : rules.automaton.states) check(state.origin.rule, state.symbols);
    narrow(rules.automaton.states);
    narrow(rules.automaton.conditions);
    for (Rule& rule : rules.rules) {
        if (rule.end_zero) narrow(rule.end_zero->conditions);
    }
    for (WeightedRule& weighted : rules.weighted) {
        for (WeightedTransition& step : weighted.automaton.transitions) {
            if (!step.letters.empty()) check(weighted.rule, step.letters.front().symbols);
            narrow(step.letters);
            std::erase_if(step.letters, [](const ScoredSymbols& level) { return level.symbols.empty(); });
        }
        narrow(weighted.automaton.conditions);
        normalize(weighted.automaton);
        trim(weighted.automaton);
    }
    rules.lane_bits = bits;
}

/// A ring of states counts the bytes of a symbol. Its last starts the rules, and gates their reports.
void read_wide_symbols(RuleSet& rules, unsigned bytes) {
    if (!rules.weighted.empty()) {
        const Rule& rule = rules.rules[rules.weighted.front().rule];
        throw InputError(
            "weighted-wide-symbols",
            fmt::format("rule {} has scores, which symbols wider than a byte cannot have", rule.id),
            rule.where);
    }
    Automaton& automaton = rules.automaton;
    const auto ring = static_cast<StateId>(automaton.states.size());
    const StateId boundary = ring + bytes - 1;
    for (StateId id = ring; id <= boundary; ++id) {
        automaton.add(State{.start = id == ring ? Start::record : Start::never,
                            .keeps_time = true,
                            .symbols = SymbolSet::all(),
                            .next = {id == boundary ? ring : id + 1}});
    }
    for (StateId id = 0; id < ring; ++id) {
        if (automaton.states[id].start == Start::anywhere) {
            automaton.states[id].start = Start::record;
            automaton.states[boundary].next.push_back(id);
        }
        if (automaton.states[id].reports.empty()) continue;
        const StateId gate = automaton.add(State{.kind = State::Kind::and_gate,
                                                 .reports = std::exchange(automaton.states[id].reports, {}),
                                                 .origin = automaton.states[id].origin});
        automaton.states[id].next.push_back(gate);
        automaton.states[boundary].next.push_back(gate);
    }
}

}  // namespace

unsigned lane_bits_for(unsigned symbol_bits) {
    if (8 % symbol_bits == 0) return symbol_bits;
    if (symbol_bits % 8 == 0) return 8;
    throw InputError("bad-symbol-bits",
                     fmt::format("a stream cannot carry symbols of {} bits: they must be 1, 2 "
                                 "or 4 bits, or whole bytes",
                                 symbol_bits));
}

RuleSet read_symbols_of(RuleSet rules, unsigned bits, std::string_view letters) {
    const bool narrow = lane_bits_for(bits) < 8;
    if (!narrow && !letters.empty()) {
        throw InputError("bad-symbol-letters", "--symbol-letters needs --symbol-bits 1, 2 or 4");
    }
    if (narrow) read_narrow_symbols(rules, bits, letters);
    if (bits > 8) read_wide_symbols(rules, bits / 8);
    return rules;
}

}  // namespace weft
