#include "fsa/rules/unfold_positions.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "fsa/core/classes.hpp"
#include "fsa/core/numbering.hpp"
#include "support/remembered.hpp"

namespace weft::fsa {
namespace {

/// For each window, the number of its test for the boundary here, and then for each later one that has begun
/// to look behind.
using History = std::vector<std::uint32_t>;

/// The byte sets that some conditions tell apart.
std::vector<Label> tested_sets(const Automaton& automaton, const std::set<ConditionId>& conditions) {
    std::vector<Label> sets;
    const auto operands = [&](ConditionId id) { return std::span(automaton.conditions[id].operands); };
    for (const ConditionId id : closure({conditions.begin(), conditions.end()}, operands)) {
        const Condition& condition = automaton.conditions[id];
        if (condition.kind == Condition::Kind::byte) sets.push_back(Label::of(condition.symbols));
    }
    return sets;
}

class PositionUnfolder {
public:
    PositionUnfolder(const RuleSet& rules, std::span<const Window> windows, PlaceTests& tests,
                     std::span<const StateId> group, GateSteps* gates, Nfa& nfa)
        : rules_(rules),
          tests_(tests),
          gates_(gates),
          nfa_(nfa),
          first_(static_cast<StateId>(nfa.states.size())) {
        std::set<ConditionId> conditions;
        for (const StateId id : group) {
            const State& state = rules.automaton.states[id];
            if (state.start != Start::never) at_record_start_.push_back(id);
            if (state.start == Start::anywhere) anywhere_.push_back(id);
            for (const RuleIndex rule : state.reports) {
                if (gates != nullptr) looking_[rules.rules[rule].id] = 1;
            }
            if (state.condition == always) continue;
            conditions.insert(state.condition);
            if (state.origin.rule != no_rule) looking_[rules.rules[state.origin.rule].id] = 1;
        }
        classes_ = symbol_classes({}, tested_sets(rules.automaton, conditions)).classes;

        History history;
        std::map<Window, std::size_t> slots;
        for (const ConditionId condition : conditions) {
            const Window& window = windows[condition];
            const auto [slot, added] = slots.try_emplace(window, history.size());
            slot_of_[condition] = slot->second;
            if (!added) continue;
            history.resize(history.size() + window.behind + 1, number_of(window.test));
            for (std::size_t i = history.size() - 1; i > slot->second; --i)
                history[i - 1] = number_of(tests_.after_no_byte(Test{history[i]}));
            newest_.insert(history.size() - 1);
        }
        const bool anchored = at_record_start_.size() > anywhere_.size();
        const Place place = gates != nullptr ? gated : anchored ? record_start : idle;
        nfa.starts.push_back(state_of({place, 0, Test::holds, histories_.number(history)}));
    }

    void run(const Budget& budget) {
        for (std::uint32_t number = 0; number < keys_.size(); ++number) {
            const Numbering::Key key = keys_[number];
            NfaState state = unfold({key[0], key[1], Test{key[2]}, key[3]});
            merge_parallel_edges(state.edges);
            steps_ += state.edges.size();
            nfa_.states.push_back(std::move(state));
            if (!budget.allows(first_ + keys_.size(),
                               steps_ + tests_.steps() + (gates_ != nullptr ? gates_->steps() : 0))) {
                throw OverBudget("writing the rules out as a language", budget, first_ + keys_.size(),
                                 nfa_.signature, blame());
            }
        }
    }

private:
    /// In the place of a state: before the first byte; between matches; after a match that look-ahead has yet
    /// to confirm, when `count` is its delay in bytes and `history` its rule's id; anywhere in a group with
    /// gates, when `count` is its key.
    enum Place : StateId { record_start = ~0U, idle = ~1U, waiting = ~2U, gated = ~3U };

    struct Configuration {
        StateId state;
        std::uint32_t count;
        Test pending;
        std::uint32_t history;
    };

    StateId state_of(const Configuration& at) {
        return first_ + keys_.number({at.state, at.count, number_of(at.pending), at.history});
    }

    std::uint32_t history_after(std::uint32_t history, Label symbols) {
        return remembered(next_histories_, {history, symbols}, [&] {
            History next(histories_[history].begin(), histories_[history].end());
            const auto byte = static_cast<unsigned>(symbols.smallest());
            for (std::size_t i = 0; i < next.size(); ++i) {
                if (!newest_.contains(i)) next[i] = number_of(tests_.after_byte(Test{next[i + 1]}, byte));
            }
            const std::uint32_t fresh = histories_.size();
            const std::uint32_t number = histories_.number(next);
            steps_ += next.size() * (number == fresh ? 2 : 1);  // To make it, and to keep it.
            return number;
        });
    }

    /// Adds the edges on `symbols` to `to`, whose test and history are those before the byte.
    void consume(NfaState& from, Label symbols, const Configuration& to) {
        for (const Label bytes : classes_) {
            const Label label = bytes & symbols;
            const Test pending = tests_.after_byte(to.pending, static_cast<unsigned>(bytes.smallest()));
            if (label.empty() || pending == Test::fails) continue;
            const std::uint32_t history = to.state == waiting ? to.history : history_after(to.history, bytes);
            from.edges.push_back({label, state_of({to.state, to.count, pending, history})});
        }
    }

    void report(NfaState& from, std::uint32_t rule, std::uint32_t delay, Test pending) {
        if (tests_.holds_at_end(pending)) unite(from.accepts, {{rule, delay * 8, 0, pending != Test::holds}});
        if (pending != Test::holds) consume(from, Label::all(8), {waiting, delay + 1, pending, rule});
    }

    /// Follows the guards from `entered`, and adds an edge for each `symbols` state that they lead to.
    void enter(NfaState& from, std::span<const StateId> entered, std::span<const RuleIndex> reports,
               const Configuration& at) {
        std::map<StateId, Test> asked;
        std::map<RuleIndex, Test> reported;
        std::set<StateId> guards;
        const auto activate = [&](std::span<const StateId> targets, std::span<const RuleIndex> rules,
                                  Test test) {
            for (const RuleIndex rule : rules) {
                Test& known = reported.try_emplace(rule, test).first->second;
                known = tests_.either(known, test);
            }
            for (const StateId target : targets) {
                const auto [known, added] = asked.try_emplace(target, test);
                const Test wider = tests_.either(known->second, test);
                if (!added && wider == known->second) continue;
                known->second = wider;
                if (rules_.automaton.states[target].kind == State::Kind::guard) guards.insert(target);
            }
        };
        activate(entered, reports, at.pending);
        while (!guards.empty()) {
            const StateId id = guards.extract(guards.begin()).value();
            const State& guard = rules_.automaton.states[id];
            Test test = asked.at(id);
            if (guard.condition != always)
                test = tests_.both(test, Test{histories_[at.history][slot_of_.at(guard.condition)]});
            if (test != Test::fails) activate(guard.next, guard.reports, test);
        }
        for (const auto& [rule, test] : reported) report(from, rules_.rules[rule].id, 0, test);
        for (const auto& [id, test] : asked) {
            if (rules_.automaton.states[id].kind == State::Kind::symbols)
                consume(from, symbols_of(id), {id, 1, test, at.history});
        }
    }

    void pass_gates(NfaState& from, const Configuration& at) {
        const auto test_of = [&](ConditionId id) { return Test{histories_[at.history][slot_of_.at(id)]}; };
        for (const GateSteps::Boundary& boundary : gates_->settle(at.count, at.pending, tests_, test_of)) {
            for (const RuleIndex rule : boundary.reports)
                report(from, rules_.rules[rule].id, 0, boundary.test);
            for (const Label bytes : gates_->classes()) {
                const std::uint32_t key =
                    gates_->key_after(boundary, static_cast<unsigned>(bytes.smallest()));
                consume(from, bytes, {gated, key, boundary.test, at.history});
            }
        }
    }

    Label symbols_of(StateId id) {
        const SymbolSet& symbols = rules_.automaton.states[id].symbols;
        return remembered(labels_, symbols, [&] { return Label::of(symbols); });
    }

    NfaState unfold(const Configuration& at) {
        NfaState result;
        if (at.state == waiting) {
            report(result, at.history, at.count, at.pending);
        } else if (at.state == gated) {
            pass_gates(result, at);
        } else if (at.state == idle || at.state == record_start) {
            if (!anywhere_.empty()) consume(result, Label::all(8), {idle, 0, Test::holds, at.history});
            enter(result, at.state == idle ? anywhere_ : at_record_start_, {}, at);
        } else {
            const State& state = rules_.automaton.states[at.state];
            if (at.count >= state.repeat.min) enter(result, state.next, state.reports, at);
            if (at.count < state.repeat.max) {
                const bool endless = state.repeat.max == Repeat::unbounded;
                const std::uint32_t count = endless ? std::min(at.count + 1, state.repeat.min) : at.count + 1;
                consume(result, symbols_of(at.state), {at.state, count, at.pending, at.history});
            }
        }
        return result;
    }

    [[nodiscard]] Blame blame() const {
        Blame shares;
        for (std::uint32_t number = 0; number < keys_.size(); ++number) {
            const StateId state = keys_[number][0];
            if (state == waiting) ++shares[keys_[number][3]];
            if (state >= rules_.automaton.states.size()) continue;
            const RuleIndex rule = rules_.automaton.states[state].origin.rule;
            if (rule != no_rule) ++shares[rules_.rules[rule].id];
        }
        return shares.empty() ? looking_ : shares;
    }

    const RuleSet& rules_;
    PlaceTests& tests_;
    GateSteps* gates_;
    Nfa& nfa_;
    StateId first_;
    std::vector<StateId> at_record_start_;
    std::vector<StateId> anywhere_;
    Blame looking_;  ///< The rules with conditions or gates. Look-behind can spend the budget before a rule
                     ///< begins.
    std::vector<Label> classes_;                  ///< The bytes that no condition tells apart.
    std::map<ConditionId, std::size_t> slot_of_;  ///< Where a condition's tests begin in a History.
    std::set<std::size_t> newest_;                ///< Where they end: the whole test, which never changes.
    std::map<SymbolSet, Label> labels_;
    std::map<std::pair<std::uint32_t, Label>, std::uint32_t> next_histories_;
    Numbering histories_;
    Numbering keys_;
    std::uint64_t steps_ = 0;
};

}  // namespace

void unfold_positions(const RuleSet& rules, std::span<const Window> windows, PlaceTests& tests,
                      std::span<const StateId> group, GateSteps* gates, const Budget& budget, Nfa& nfa) {
    PositionUnfolder(rules, windows, tests, group, gates, nfa).run(budget);
}

}  // namespace weft::fsa
