#include "sim/starts/start_programs.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <unordered_map>
#include <utility>

#include "automaton/best_paths.hpp"
#include "automaton/edges.hpp"
#include "automaton/evaluation_order.hpp"
#include "sim/match_lengths.hpp"
#include "sim/starts/longest_matches.hpp"

namespace weft {
namespace {

constexpr unsigned class_word_bits = 32;

std::int32_t narrowed(Score score) {
    return static_cast<std::int32_t>(std::clamp<Score>(score, INT32_MIN, INT32_MAX));
}

StartKind start_kind_of(const State& state) {
    switch (state.kind) {
        case State::Kind::symbols: return state.keeps_time ? start_clock : start_bytes;
        case State::Kind::guard: return start_any;
        case State::Kind::and_gate: return start_all;
        case State::Kind::nand_gate: return start_not_all;
        case State::Kind::nor_gate: return start_none;
        case State::Kind::counter: break;
    }
    return std::array{start_pulse, start_latch, start_roll}[static_cast<std::size_t>(state.at_target)];
}

}  // namespace

/// Nodes are added in the program's order, and inputs in any.
class StartPrograms::Builder {
public:
    Builder(StartPrograms& owner, StartProgram& program) : owner_(owner), program_(program) {}

    void add_plain(RuleIndex rule) {
        const std::vector<State>& states = owner_.rules_.automaton.states;
        const std::span<const StateId> ends = owner_.reporters_[rule];
        const std::set<StateId> cone =
            closure({ends.begin(), ends.end()}, [&](StateId id) { return owner_.dependencies_[id]; });
        std::vector<StateId> members(cone.begin(), cone.end());
        std::ranges::stable_sort(members, {}, [&](StateId id) { return owner_.ranks_[id]; });
        std::vector<ConditionId> tested(members.size());
        std::ranges::transform(members, tested.begin(), [&](StateId id) { return states[id].condition; });
        add_tests(owner_.rules_.automaton.conditions, tested);

        std::unordered_map<StateId, std::uint32_t> numbers;
        for (const StateId id : members) {
            const State& state = states[id];
            const bool takes_bytes = state.kind == State::Kind::symbols;
            numbers[id] = add({.kind = static_cast<std::uint8_t>(start_kind_of(state)),
                               .begins = static_cast<std::uint8_t>(state.start),
                               .test = takes_bytes ? class_of(state.symbols) : tests_[state.condition],
                               .least = takes_bytes ? state.repeat.min : 0,
                               .most = takes_bytes ? state.repeat.max : state.target});
        }
        for (const StateId id : members) {
            for (const StateId next : states[id].next) {
                if (cone.contains(next)) connect(numbers[id], numbers[next]);
            }
            for (const StateId counter : states[id].resets) {
                if (cone.contains(counter)) connect(numbers[id], numbers[counter], 1);
            }
        }
        const std::uint32_t match = add({.kind = start_any});
        for (const StateId id : ends) connect(numbers[id], match);
    }

    void add_weighted(const WeightedAutomaton& automaton) {
        std::vector<ConditionId> tested;
        for (const auto* terminals : {&automaton.entries, &automaton.exits})
            std::ranges::transform(*terminals, std::back_inserter(tested), &Terminal::condition);
        add_tests(automaton.conditions, tested);
        std::uint32_t taker = add_takers(automaton);
        std::uint32_t entry = next_number();
        for (const Terminal& one : automaton.entries)
            add({.kind = start_any,
                 .begins = static_cast<std::uint8_t>(Start::anywhere),
                 .test = tests_[one.condition]});

        const BestPaths epsilons(automaton, Steps::epsilon, Direction::forward);
        std::vector<std::uint32_t> reached(automaton.states);
        for (const StateId state : epsilons.order()) {
            reached[state] = add({.kind = start_any});
            program_.has_cycle = program_.has_cycle || epsilons.is_on_cycle(state);
        }
        const std::optional<Score> top = automaton.saturation;
        std::vector<std::uint32_t> left = reached;
        for (std::uint32_t& node : left)
            node = top ? bounded(start_at_most, *top, bounded(start_at_least, -*top, node)) : node;

        for (const Terminal& one : automaton.entries) connect(entry++, reached[one.state], one.score);
        for (const WeightedTransition& step : automaton.transitions) {
            if (step.epsilon != no_score) connect(reached[step.from], reached[step.to], step.epsilon);
            for (const ScoredSymbols& level : step.letters) {
                connect(left[step.from], taker, level.score);
                connect(taker++, reached[step.to]);
            }
        }
        const std::uint32_t first_exit = next_number();
        for (const Terminal& exit : automaton.exits)
            connect(left[exit.state], add({.kind = start_any, .test = tests_[exit.condition]}), exit.score);
        const std::uint32_t best = add({.kind = start_at_most, .bound = narrowed(top.value_or(INT32_MAX))});
        for (std::uint32_t exit = first_exit; exit < best; ++exit) connect(exit, best);
        bounded(start_at_least, automaton.threshold, best);
    }

    /// Hands the nodes over, and returns how many cells a run takes.
    std::uint64_t finish() {
        program_.first_node = static_cast<std::uint32_t>(owner_.nodes_.size());
        program_.nodes = next_number();
        program_.first_other = program_.first_taker;
        std::uint64_t cells = 2 * (std::uint64_t{program_.nodes} + 1);
        for (auto& [node, inputs] : nodes_) {
            node.first_input = static_cast<std::uint32_t>(owner_.inputs_.size());
            node.inputs = static_cast<std::uint32_t>(inputs.size());
            owner_.inputs_.insert(owner_.inputs_.end(), inputs.begin(), inputs.end());
            owner_.nodes_.push_back(node);
            if (node.kind > start_clock) continue;
            ++program_.first_other;
            cells += start_repeat_cells(&node);
        }
        return cells;
    }

private:
    [[nodiscard]] std::uint32_t next_number() const { return static_cast<std::uint32_t>(nodes_.size()); }

    std::uint32_t add(const StartNode& node) {
        nodes_.emplace_back(node, std::vector<StartInput>());
        return next_number() - 1;
    }

    void connect(std::uint32_t from, std::uint32_t to, Score score = 0) {
        nodes_[to].second.push_back({from, narrowed(score)});
    }

    std::uint32_t bounded(StartKind kind, Score bound, std::uint32_t from) {
        const std::uint32_t node = add({.kind = static_cast<std::uint8_t>(kind), .bound = narrowed(bound)});
        connect(from, node);
        return node;
    }

    std::uint32_t class_of(const SymbolSet& symbols) {
        const std::uint32_t number = owner_.class_numbers_.number(symbols);
        std::vector<std::uint32_t>& words = owner_.class_words_;
        while (words.size() * class_word_bits <
               owner_.class_numbers_.values().size() * SymbolSet::alphabet_size) {
            const std::size_t first = words.size() * class_word_bits;
            const SymbolSet& set = owner_.class_numbers_[first / SymbolSet::alphabet_size];
            words.push_back(0);
            for (unsigned bit = 0; bit < class_word_bits; ++bit)
                words.back() |= (set.contains((first + bit) % SymbolSet::alphabet_size) ? 1U : 0U) << bit;
        }
        return number;
    }

    void add_tests(const std::vector<Condition>& conditions, std::vector<ConditionId> tested) {
        std::erase(tested, always);
        for (const ConditionId id : closure(std::move(tested), [&](ConditionId whole) {
                 return std::span(conditions[whole].operands);
             })) {
            const Condition& condition = conditions[id];
            const StartKind kind = std::array{start_byte_at, start_all, start_any,
                                              start_none}[static_cast<std::size_t>(condition.kind)];
            const std::uint32_t node = add({.kind = static_cast<std::uint8_t>(kind),
                                            .test = kind == start_byte_at ? class_of(condition.symbols) : 0,
                                            .bound = condition.offset});
            for (const ConditionId operand : condition.operands) connect(tests_[operand] - 1, node);
            tests_[id] = node + 1;
        }
        program_.first_taker = next_number();
    }

    /// One for each score that a transition gives to letters. Returns the first.
    std::uint32_t add_takers(const WeightedAutomaton& automaton) {
        const std::vector<Score> best =
            automaton.saturation
                ? std::vector(automaton.states, *automaton.saturation)
                : BestPaths(automaton, Steps::all, Direction::forward).from(automaton.entries);
        for (const WeightedTransition& step : automaton.transitions) {
            for (const ScoredSymbols& level : step.letters) {
                add({.kind = start_bytes,
                     .test = class_of(level.symbols),
                     .bound = narrowed(plus(best[step.from], level.score)),
                     .least = 1,
                     .most = 1});
            }
        }
        return program_.first_taker;
    }

    StartPrograms& owner_;
    StartProgram& program_;
    std::vector<std::pair<StartNode, std::vector<StartInput>>> nodes_;
    std::map<ConditionId, std::uint32_t> tests_;  ///< As a guard names them: 0 for none.
};

StartPrograms::StartPrograms(const RuleSet& rules)
    : rules_(rules),
      dependencies_(dependants(rules.automaton).reversed()),
      reporters_(reporters(rules.automaton, rules.rules.size())),
      ranks_(rules.automaton.states.size()) {
    class_numbers_.number(SymbolSet::all());
    for (std::uint32_t rank = 0; const StateId id : evaluation_order(rules.automaton.states))
        ranks_[id] = ++rank;
    for (RuleIndex rule = 0; rule < rules.rules.size(); ++rule) sources_.push_back({rule});
    for (const WeightedRule& weighted : rules.weighted)
        sources_[weighted.rule].weighted = &weighted.automaton;
    const auto id_of = [&](const Source& source) { return rules.rules[source.rule].id; };
    std::ranges::sort(sources_, {}, id_of);

    const std::vector<std::optional<std::uint64_t>> lengths = match_lengths(rules);
    const std::vector<std::uint64_t> longest = longest_matches(rules);
    for (Source& source : sources_) {
        if (lengths[source.rule]) source.cells = 0;
        programs_.push_back(
            {.rule = id_of(source), .longest = lengths[source.rule].value_or(longest[source.rule])});
    }
}

std::uint64_t StartPrograms::build(std::size_t index) {
    Source& source = sources_[index];
    if (source.cells) return *source.cells;
    Builder builder(*this, programs_[index]);
    if (source.weighted != nullptr) {
        builder.add_weighted(*source.weighted);
    } else {
        builder.add_plain(source.rule);
    }
    const std::uint64_t cells = builder.finish();
    source.cells = cells;
    programs_[index].memory = std::exchange(cells_, cells_ + cells);
    return cells;
}

StartTables StartPrograms::tables() const {
    return {nodes_.data(), inputs_.data(), class_words_.data(), rules_.lane_bits};
}

}  // namespace weft
