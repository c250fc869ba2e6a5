#include "frontend/regex/states/glushkov.hpp"

#include <algorithm>
#include <map>
#include <tuple>
#include <utility>

#include "automaton/utf8_bytes.hpp"
#include "frontend/regex/look_ahead/factors.hpp"
#include "frontend/regex/look_ahead/product.hpp"
#include "frontend/regex/states/assertions.hpp"
#include "frontend/regex/states/fragment.hpp"
#include "frontend/regex/states/settle_guards.hpp"
#include "support/limit_errors.hpp"
#include "support/numbering.hpp"

namespace weft::regex {
namespace {

using States = std::vector<StateId>;

/// A set of ends that is carried past optional parts is joined when it is larger than this.
constexpr std::size_t most_open_ends = 16;

void extend(States& states, const States& more) {
    states.insert(states.end(), more.begin(), more.end());
}

/// Such a look-behind can only be widened, which under a probe might narrow the rule.
bool looks_far_behind(const Tree& tree, NodeId id) {
    const Node& node = tree[id];
    return node.summary.looks_far &&
           (node.kind == Node::Kind::behind ||
            std::ranges::any_of(node.children, [&](NodeId child) { return looks_far_behind(tree, child); }));
}

class GlushkovBuilder {
public:
    GlushkovBuilder(Tree& tree, std::size_t states_so_far) : tree_(tree), states_so_far_(states_so_far) {}

    Matches build_rule(NodeId root) && {
        check_states(tree_[root].summary.states);
        automaton_.states.reserve(tree_[root].summary.states);
        return finish(build(root));
    }

    /// The same, with each look-ahead that is too long for a condition as an intersection. Nothing if that
    /// leaves one open, or is too large for a prefilter.
    std::optional<Matches> build_intersection(NodeId root) && {
        check_states(tree_[root].summary.states);
        std::optional<Fragment> whole;
        try {
            whole = side_by_side(root);
            if (!whole) whole = with_probes(root);
        } catch (const Refusal&) {
            if (!tree_.options().prefilter) throw;
        }
        return whole ? std::optional(finish(*whole)) : std::nullopt;
    }

private:
    Matches finish(const Fragment& whole) {
        report(whole, Start::anywhere);
        std::optional<EndZero> end_zero;
        if (whole.empty != impossible && !tree_.options().drops_empty)
            end_zero = report_empty_matches(whole.empty);
        settle_guards(automaton_, formulas_);
        formulas_.export_to(automaton_);
        if (automaton_.states.empty() && !end_zero)
            tree_.warn({"never-matches", "this rule can never match"});
        return {std::move(automaton_), std::move(end_zero)};
    }

    std::optional<Fragment> with_probes(NodeId root) {
        Automaton product = std::exchange(automaton_, {});
        probed_.emplace();
        const auto end_at_report = [&](const Fragment& fragment) {
            const StateId end = guard_after(fragment.last, always);
            automaton_.states[end].reports = {0};
            return end;
        };
        const Fragment rule = build(root);
        end_at_report(rule);
        Probes probes = {automaton_.states};
        bool is_exact = true;
        while (is_exact && probes.entries.size() < probed_->values().size()) {
            const NodeId body = (*probed_)[probes.entries.size()];
            is_exact = !looks_far_behind(tree_, body);
            Fragment probe = is_exact ? build(body) : Fragment{};
            probe.first.push_back(guard(probe.empty, {end_at_report(probe)}));
            probes.entries.push_back(guard(always, probe.first));
        }
        std::optional<Fragment> whole;
        if (is_exact) whole = look_ahead_product(tree_, formulas_, probes, rule.first, rule.empty, product);
        automaton_ = std::move(product);
        check_states(automaton_.states.size());
        return whole;
    }

    /// A product multiplies the states of its parts. Where one attempt at a time can end, a gate adds them.
    std::optional<Fragment> side_by_side(NodeId root) {
        if (tree_.options().for_alignment || tree_.options().drops_empty) return std::nullopt;
        const std::optional<Factors> factors = factors_of(tree_, root);
        if (!factors) return std::nullopt;
        const ConditionId anchor = formulas_.given(build(factors->anchor).empty, -1, factors->alphabet);
        if (formulas_.given(anchor, 0, factors->first) != impossible) return std::nullopt;
        Fragment whole = {.last = {add({.kind = State::Kind::and_gate})}};
        for (const NodeId factor : factors->roots) {
            const std::optional<Fragment> part = with_probes(factor);
            if (!part) return std::nullopt;
            extend(whole.first, part->first);
            const StateId end = guard_after(part->last, always);
            automaton_.states[end].next = whole.last;
            whole.empty = both(whole.empty, part->empty);
        }
        return whole;
    }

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
        const StateId before = add({.keeps_time = true, .symbols = SymbolSet::all()});
        report(concatenate({{before}, {before}, impossible}, {.empty = where}), Start::anywhere);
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

    /// As utf8_bytes.hpp tells.
    Fragment build_counted_characters(const Node& node) {
        const ConditionId is_member = condition_of(tree_.look(Node::Kind::behind, false, node.children[0]));
        const std::uint32_t rounds = node.max == unbounded ? node.min : node.max;
        Fragment whole = {.last = {guard(always)}, .empty = node.min == 0 ? always : impossible};
        std::optional<StateId> previous;
        for (std::uint32_t round = 1; round <= rounds; ++round) {
            const StateId end = guard(is_member, round >= node.min ? whole.last : States());
            const StateId tail =
                add({.symbols = continuation_bytes(), .repeat = continuation_count, .next = {end}});
            const StateId lead = add({.symbols = ~continuation_bytes(), .next = {end, tail}});
            (previous ? automaton_.states[*previous].next : whole.first).push_back(lead);
            if (round == rounds && node.max == unbounded) automaton_.states[end].next.push_back(lead);
            previous = end;
        }
        return whole;
    }

    ConditionId condition_of(NodeId assertion) {
        const Node& node = tree_[assertion];
        if (probed_ && node.kind == Node::Kind::ahead && node.summary.looks_far) {
            const ConditionId matches = formulas_.unknown(probed_->number(node.children[0]));
            return node.negated ? formulas_.negation(matches) : matches;
        }
        const auto [known, is_new] = assertions_.try_emplace({node.kind, node.negated, node.children[0]});
        if (is_new) known->second = assertion_condition(tree_, assertion, formulas_);
        return known->second;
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
        if (node.summary.counts_characters) return build_counted_characters(node);
        if (node.kind == Node::Kind::repeat) return build_repeat(node);
        if (node.kind == Node::Kind::sequence) return build_sequence(node);
        return {.empty = condition_of(id)};
    }

    Tree& tree_;
    std::size_t states_so_far_;
    Automaton automaton_;
    Formulas formulas_;
    std::map<std::tuple<Node::Kind, bool, NodeId>, ConditionId> assertions_;
    std::optional<Interned<NodeId>> probed_;  ///< In an intersection, the bodies that unknowns stand for.
    std::uint32_t column_ = 0;
};

}  // namespace

Matches build_automaton(Tree& tree, NodeId root, std::size_t states_so_far) {
    if (tree[root].summary.looks_far) {
        if (std::optional<Matches> exact = GlushkovBuilder(tree, states_so_far).build_intersection(root))
            return *std::move(exact);
    }
    return GlushkovBuilder(tree, states_so_far).build_rule(root);
}

}  // namespace weft::regex
