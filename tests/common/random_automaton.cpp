#include "common/random_automaton.hpp"

#include <array>

namespace weft::test {
namespace {

unsigned below(std::mt19937& random, std::size_t bound) {
    return static_cast<unsigned>(random() % bound);
}

SymbolSet random_letters(std::mt19937& random) {
    constexpr std::array<std::string_view, 6> choices = {"a", "a", "b", "c", "ab", "bc"};
    if (below(random, 8) == 0) return SymbolSet::all();
    const SymbolSet set = SymbolSet::of(choices[below(random, choices.size())]);
    return below(random, 4) == 0 ? ~set : set;
}

ConditionId random_condition(std::mt19937& random, Automaton& automaton, unsigned depth) {
    if (depth == 0 || below(random, 3) == 0) {
        return automaton.add(Condition{Condition::Kind::byte, static_cast<std::int32_t>(below(random, 6)) - 3,
                                       random_letters(random)});
    }
    Condition condition{static_cast<Condition::Kind>(1 + below(random, 3))};
    for (unsigned count = 1 + below(random, 3); count > 0; --count)
        condition.operands.push_back(random_condition(random, automaton, depth - 1));
    return automaton.add(condition);
}

State random_state(std::mt19937& random, Automaton& automaton, const AutomatonShape& shape) {
    if (shape.wildcards && below(random, 8) > 0) {
        return {.symbols = below(random, 2) == 0 ? SymbolSet::all() : random_letters(random)};
    }
    State state;
    const unsigned kind = below(random, shape.gates ? 12 : 8);
    if (kind < 7) {
        state.symbols = random_letters(random);
        if (below(random, 3) == 0) state.repeat.min = 1 + below(random, shape.longest_repeat);
        const std::array<std::uint32_t, 4> longest = {state.repeat.min, state.repeat.min, Repeat::unbounded,
                                                      state.repeat.min + below(random, shape.longest_repeat)};
        state.repeat.max = longest[below(random, longest.size())];
    } else {
        state.kind = static_cast<State::Kind>(kind - 6);
    }
    if (state.kind == State::Kind::guard && below(random, 4) > 0)
        state.condition = random_condition(random, automaton, 2);
    if (state.kind == State::Kind::counter) {
        state.target = 1 + below(random, 9);
        state.at_target = static_cast<AtTarget>(below(random, 3));
    }
    return state;
}

}  // namespace

RuleSet random_automaton(std::mt19937& random, const AutomatonShape& shape) {
    RuleSet set{.rules = {{.id = 1}, {.id = 2}, {.id = 7}}};
    Automaton& automaton = set.automaton;
    for (unsigned id = 0; id < shape.states; ++id) automaton.add(random_state(random, automaton, shape));

    const auto is = [&](StateId id, State::Kind kind) { return automaton.states[id].kind == kind; };
    std::vector<bool> opens(shape.states);  // a guard that is reached from a start without a byte
    for (StateId id = 0; id < shape.states; ++id) {
        State& state = automaton.states[id];
        const bool is_plain = is(id, State::Kind::symbols) || is(id, State::Kind::guard);
        if (is_plain && (id < 2 || below(random, 6) == 0))
            state.start = below(random, 4) == 0 ? Start::record : Start::anywhere;
        opens[id] = is(id, State::Kind::guard) && (opens[id] || state.start != Start::never);
        if (!opens[id] && below(random, shape.states) <= id / 2)
            state.reports.push_back(below(random, set.rules.size()));

        for (unsigned edges = 1 + (below(random, 3) / 2); edges > 0; --edges) {
            const StateId to =
                below(random, 3) == 0 ? below(random, shape.states) : id + 1 + below(random, 2);
            if (to >= shape.states || (to <= id && !(shape.cycles && is(to, State::Kind::symbols)))) continue;
            if (opens[id] && !is(to, State::Kind::symbols) && !is(to, State::Kind::guard)) continue;
            opens[to] = opens[to] || opens[id];
            if (is(to, State::Kind::counter) && state.resets.empty() && below(random, 3) == 0) {
                state.resets.push_back(to);
            } else {
                automaton.connect(id, to);
            }
        }
    }
    return set;
}

std::vector<std::string> random_letter_records(std::mt19937& random, unsigned count, unsigned longest_run) {
    std::vector<std::string> records(count);
    for (std::string& record : records) {
        for (unsigned runs = below(random, 24); runs > 0; --runs) {
            record.append(below(random, 5) == 0 ? 1 + below(random, longest_run + 3) : 1,
                          static_cast<char>('a' + below(random, 3)));
        }
    }
    return records;
}

}  // namespace weft::test
