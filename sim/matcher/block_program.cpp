#include "sim/matcher/block_program.hpp"

#include <algorithm>
#include <limits>
#include <tuple>
#include <unordered_map>

#include "automaton/conditions.hpp"
#include "automaton/edges.hpp"
#include "automaton/state_kinds.hpp"
#include "support/hash.hpp"
#include "support/numbering.hpp"

namespace weft {
namespace {

/// For each state of `order`, the first one that is active at the same positions because it has the same
/// ways in, as in a trie. Rules that begin alike then take the same steps.
std::vector<StateId> first_twins(const Automaton& automaton, const std::vector<StateId>& order,
                                 const std::vector<ConditionId>& condition_ids) {
    constexpr StateId none = std::numeric_limits<StateId>::max();
    const std::vector<State>& states = automaton.states;
    const PackedLists sources = predecessors(automaton);
    std::vector<StateId> twins(states.size(), none);
    const auto key = [&](StateId id) {
        const State& state = states[id];
        return std::tuple(state.kind, state.start, state.repeat, state.symbols,
                          condition_ids[state.condition]);
    };
    const auto twin_of = [&](StateId id) { return twins[id]; };
    const auto is_gate = [&](StateId id) { return is_gate_or_counter(states[id]); };
    Numbering numbering;
    std::vector<StateId> firsts;
    for (const StateId id : order) {
        const bool is_in_loop = std::ranges::count(sources[id], none, twin_of) > 0;
        twins[id] = id;
        // A twin in a loop would enter a gate once a round.
        if (is_gate(id) || is_in_loop || std::ranges::any_of(states[id].next, is_gate)) continue;
        std::uint64_t hash =
            mix(mix(states[id].symbols.hash(), condition_ids[states[id].condition]), states[id].repeat.min);
        for (const StateId source : sources[id]) hash = mix(hash, twins[source]);
        const auto [number, is_new] = numbering.number(hash, [&](std::uint32_t other) {
            return key(firsts[other]) == key(id) &&
                   std::ranges::equal(sources[firsts[other]], sources[id], {}, twin_of, twin_of);
        });
        if (is_new) firsts.push_back(id);
        twins[id] = firsts[number];
    }
    return twins;
}

}  // namespace

BlockProgram block_program(const RuleSet& rules, std::vector<StateId> order) {
    const std::vector<State>& states = rules.automaton.states;
    BlockProgram program{.conditions = rules.automaton.conditions};
    const std::vector<ConditionId> condition_ids = keep_distinct(program.conditions);
    const std::vector<StateId> twins = first_twins(rules.automaton, order, condition_ids);
    std::vector<std::vector<StateId>> later_twins(states.size());
    for (const StateId id : order) {
        if (twins[id] != id) later_twins[twins[id]].push_back(id);
    }
    std::erase_if(order, [&](StateId id) { return twins[id] != id; });
    std::vector<StateId> indexes(states.size());
    for (StateId index = 0; index < order.size(); ++index) indexes[order[index]] = index;

    const auto hash = [](const SymbolSet& symbols) { return symbols.hash(); };
    std::unordered_map<SymbolSet, std::uint32_t, decltype(hash)> set_ids;
    const auto link_count = [&] { return static_cast<std::uint32_t>(program.links.size()); };
    program.steps.resize(order.size());
    for (const StateId id : order) {
        const State& state = states[id];
        BlockProgram::Step& step = program.steps[indexes[id]];
        step.kind = state.kind;
        step.start = state.start;
        step.repeat = state.repeat;
        if (state.kind == State::Kind::guard) step.operand = condition_ids[state.condition];
        if (state.kind == State::Kind::symbols) {
            const auto [entry, is_new] = set_ids.try_emplace(state.symbols, program.symbol_sets.size());
            if (is_new) program.symbol_sets.push_back(state.symbols);
            step.operand = entry->second;
        }
        const auto add_links = [&](StateId from) {
            for (const StateId to : states[from].next) {
                if (is_simple_self_loop(state, id, to)) {
                    step.repeat.max = Repeat::unbounded;
                } else if (twins[to] == to) {
                    program.links.push_back(indexes[to]);
                    BlockProgram::Step& next = program.steps[indexes[to]];
                    next.heads_loop |= indexes[to] <= indexes[id];
                    if (is_gate_or_counter(states[to])) ++next.operand;
                }
            }
        };
        const auto add_reports = [&](StateId from) {
            for (const RuleIndex rule : states[from].reports) program.links.push_back(rules.rules[rule].id);
        };
        step.first_link = link_count();
        add_links(id);
        std::ranges::for_each(later_twins[id], add_links);
        step.first_report = link_count();
        add_reports(id);
        std::ranges::for_each(later_twins[id], add_reports);
        step.end_of_links = link_count();
    }
    return program;
}

}  // namespace weft
