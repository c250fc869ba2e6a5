#include "frontend/regex/states/glushkov.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "frontend/regex/states/assertions.hpp"
#include "frontend/regex/states/settle_guards.hpp"
#include "support/limit_errors.hpp"

namespace weft::regex {
namespace {

using States = std::vector<StateId>;

/// The states of a node. Every path from `first` to `last` consumes a byte, so no loop is of guards alone.
struct Fragment {
    States first;
    States last;
    ConditionId empty = always;  ///< Where it matches the empty string.
};

/// A set of ends that is carried past optional parts is joined when it is larger than this.
constexpr std::size_t most_open_ends = 16;

void extend(States& states, const States& more) {
    states.insert(states.end(), more.begin(), more.end());
}

class GlushkovBuilder {
public:
    GlushkovBuilder(Tree& tree, std::size_t states_so_far) : tree_(tree), states_so_far_(states_so_far) {}

    Matches build_rule(NodeId root) && {
        check_states(tree_[root].summary.states);
        automaton_.states.reserve(tree_[root].summary.states);
        const Fragment whole = build(root);
        report(whole, Start::anywhere);
        std::optional<EndZero> end_zero;
        if (whole.empty != impossible) end_zero = report_empty_matches(whole.empty);
        settle_guards(automaton_, formulas_);
        formulas_.export_to(automaton_);
        if (automaton_.states.empty() && !end_zero)
            tree_.warn({"never-matches", "this rule can never match"});
        return {std::move(automaton_), std::move(end_zero)};
    }

private:
    void check_states(std::uint64_t states) const {
        const std::uint32_t limit = tree_.options().limits.max_states;
        if (states_so_far_ + states <= limit) return;
        throw Refusal("too-many-states", past_limit("with this rule the set has", limit), 0);
    }

    void report(const Fragment& fragment, Start start) {
        for (const StateId id : fragment.first) automaton_.states[id].start = start;
        for (const StateId id : fragment.last) automaton_.states[id].reports = {0};
    }

    /// States report those that follow a byte. Returns the one that does not.
    std::optional<EndZero> report_empty_matches(ConditionId where) {
        if (!tree_.options().allow_empty) {
            const std::string fact = "this rule matches the empty string";
            if (!tree_.options().prefilter)
                throw Refusal("matches-empty", fact + "; --allow-empty reports such matches, at end 0 too",
                              0);
            tree_.warn({"matches-empty", fact + ", and so may be reported at every end, 0 included"});
        }
        report(concatenate(build(tree_.bytes(SymbolSet::all())), {.empty = where}), Start::anywhere);
        Automaton test = {.states = {{.kind = State::Kind::guard, .condition = where}}};
        formulas_.export_to(test);
        return end_zero_where(test.conditions, test.states[0].condition);
    }

    StateId add(State state) {
        check_states(automaton_.states.size() + 1);
        state.origin = {0, column_};
        return automaton_.add(std::move(state));
    }

    StateId guard(ConditionId condition, States next = {}) {
        return add({.kind = State::Kind::guard, .condition = condition, .next = std::move(next)});
    }

    StateId guard_after(const States& from, ConditionId condition) {
        const StateId id = guard(condition);
        for (const StateId source : from) automaton_.states[source].next.push_back(id);
        return id;
    }

    void link(const States& from, const States& to) {
        if (needs_junction(from.size(), to.size())) {
            automaton_.states[guard_after(from, always)].next = to;
            return;
        }
        for (const StateId source : from) extend(automaton_.states[source].next, to);
    }

    Fragment concatenate(Fragment left, Fragment right) {
        if (right.empty != impossible && !right.first.empty() && left.last.size() > most_open_ends) {
            left.last = {guard_after(left.last, always)};
        }
        link(left.last, right.first);
        if (left.empty == always) {
            extend(left.first, right.first);
        } else if (left.empty != impossible && !right.first.empty()) {
            left.first.push_back(guard(left.empty, right.first));
        }
        if (right.empty == always) {
            extend(right.last, left.last);
        } else if (right.empty != impossible && !left.last.empty()) {
            right.last.push_back(guard_after(left.last, right.empty));
        }
        return {std::move(left.first), std::move(right.last), both(left.empty, right.empty)};
    }

    ConditionId both(ConditionId left, ConditionId right) {
        if (left == always || right == always) return left == always ? right : left;
        const ConditionId result = formulas_.all_of({left, right});
        tree_.check_size(formulas_.work(), column_);
        return result;
    }

    Fragment build_choice(const Node& node) {
        Fragment whole;
        std::vector<ConditionId> empties;
        for (const NodeId child : node.children) {
            const Fragment part = build(child);
            extend(whole.first, part.first);
            extend(whole.last, part.last);
            if (part.empty != impossible) empties.push_back(part.empty);
        }
        whole.empty = empties.empty() ? impossible : formulas_.any_of(empties);
        return whole;
    }

    /// The optional rounds nest, as in `(x(x(x)?)?)?`, and none of them is empty.
    Fragment build_repeat(const Node& node) {
        const NodeId body = node.children[0];
        const std::uint32_t required = tree_[body].summary.skippable ? 0 : node.min;
        if (node.summary.max_length == 0) return required == 0 ? Fragment{} : build(body);
        const std::uint32_t rounds = node.max == unbounded ? std::max(required, 1U) : node.max;
        Fragment whole;
        Fragment optional;
        States previous;
        for (std::uint32_t round = 0; round < rounds; ++round) {
            Fragment part = build(body);
            if (node.max == unbounded && round + 1 == rounds) link(part.last, part.first);
            if (round < required) {
                whole = concatenate(std::move(whole), std::move(part));
                continue;
            }
            if (round == required) optional.first = part.first;
            link(previous, part.first);
            extend(optional.last, part.last);
            previous = std::move(part.last);
        }
        return concatenate(std::move(whole), std::move(optional));
    }

    StateId add_run(const Node& node, const Run& run) {
        if (node.column != 0) column_ = node.column;
        return add({.symbols = node.summary.alphabet, .repeat = run.repeat});
    }

    Fragment build_sequence(const Node& node) {
        Fragment whole;
        for (const NodeId child : node.children) {
            const std::optional<Run>& run = tree_[child].summary.run;
            // Most of a rule is one byte after another, which needs no fragments.
            if (run && !run->optional && whole.empty == impossible && whole.last.size() == 1) {
                const StateId state = add_run(tree_[child], *run);
                automaton_.states[std::exchange(whole.last[0], state)].next.push_back(state);
            } else {
                whole = concatenate(std::move(whole), build(child));
            }
        }
        return whole;
    }

    Fragment build(NodeId id) {
        const Node& node = tree_[id];
        if (const std::optional<Run>& run = node.summary.run) {
            const StateId state = add_run(node, *run);
            return {{state}, {state}, run->optional ? always : impossible};
        }
        if (node.column != 0) column_ = node.column;
        if (node.kind == Node::Kind::choice) return build_choice(node);
        if (node.kind == Node::Kind::repeat) return build_repeat(node);
        if (node.kind == Node::Kind::sequence) return build_sequence(node);
        const auto [known, is_new] = assertions_.emplace(id, always);
        if (is_new) known->second = assertion_condition(tree_, id, formulas_);
        return {.empty = known->second};
    }

    Tree& tree_;
    std::size_t states_so_far_;
    Automaton automaton_;
    Formulas formulas_;
    std::map<NodeId, ConditionId> assertions_;
    std::uint32_t column_ = 0;
};

}  // namespace

Matches build_automaton(Tree& tree, NodeId root, std::size_t states_so_far) {
    return GlushkovBuilder(tree, states_so_far).build_rule(root);
}

}  // namespace weft::regex
