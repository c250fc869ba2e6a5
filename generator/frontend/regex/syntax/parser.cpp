#include "frontend/regex/syntax/parser.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include <fmt/format.h>

#include "frontend/regex/syntax/atoms.hpp"
#include "frontend/regex/syntax/modes.hpp"
#include "frontend/regex/syntax/quantifier.hpp"
#include "frontend/regex/syntax/unbuilt_forms.hpp"
#include "support/printable.hpp"

namespace weft::regex {
namespace {

enum class Form : std::uint8_t {
    plain,
    capture,
    branch_reset,
    atomic,
    ahead,
    behind,
    conditional,
    definitions
};

struct Opener {
    std::string_view text;
    Form form;
    bool negated = false;
};

constexpr std::array<Opener, 16> openers = {{
    {"?:", Form::plain},
    {"?|", Form::branch_reset},
    {"?>", Form::atomic},
    {"?=", Form::ahead},
    {"?!", Form::ahead, true},
    {"?<=", Form::behind},
    {"?<!", Form::behind, true},
    {"*atomic:", Form::atomic},
    {"*pla:", Form::ahead},
    {"*nla:", Form::ahead, true},
    {"*plb:", Form::behind},
    {"*nlb:", Form::behind, true},
    {"*positive_lookahead:", Form::ahead},
    {"*negative_lookahead:", Form::ahead, true},
    {"*positive_lookbehind:", Form::behind},
    {"*negative_lookbehind:", Form::behind, true},
}};

/// A group whose closing parenthesis is still to come.
struct OpenGroup {
    Form form = Form::plain;
    bool negated = false;
    std::uint32_t column = 0;
    Modes modes;
    std::uint32_t groups_before = 0;
    std::uint32_t most_groups = 0;  ///< At the end of any alternative.
    bool awaits_assertion = false;
    std::optional<NodeId> assertion;  ///< Of a conditional.
    std::vector<NodeId> alternatives;
    std::vector<NodeId> parts;
    bool repeatable = false;  ///< The last of `parts` may take a quantifier.
};

class Parser {
public:
    Parser(Tree& tree, std::string_view text, const RegexFlags& flags, std::uint32_t column)
        : tree_(tree), text_(text, column) {
        pattern_.flags = read_opening_settings(text_, flags);
        pattern_.groups.emplace_back();
        open_.push_back({.modes = {pattern_.flags}});
    }

    Pattern parse() && {
        for (skip_comments(text_, flags()); !text_.done(); skip_comments(text_, flags())) read_item();
        if (open_.size() > 1) syntax_error("no ')' closes this group", open_.back().column);
        end_alternative();
        pattern_.root = tree_.choice(open_.back().alternatives);
        pattern_.groups[0] = {pattern_.root};
        for (const NodeId use : pattern_.uses) {
            if (!groups_used(pattern_, tree_[use]).empty()) continue;
            const bool reference = tree_[use].kind == Node::Kind::reference;
            syntax_error(fmt::format("this {} is to a group that the pattern does not have",
                                     reference ? "back-reference" : "call"),
                         tree_[use].column);
        }
        return std::move(pattern_);
    }

private:
    [[nodiscard]] const RegexFlags& flags() const { return open_.back().modes.flags; }

    void push(NodeId id, bool repeatable = true) {
        const Node::Kind kind = tree_[id].kind;
        if (kind == Node::Kind::reference || kind == Node::Kind::call) pattern_.uses.push_back(id);
        open_.back().parts.push_back(id);
        open_.back().repeatable = repeatable;
    }

    void read_item() {
        const std::uint32_t column = text_.column();
        if (text_.accept("\\Q")) {
            while (!text_.done() && !text_.accept("\\E")) {
                const std::uint32_t at = text_.column();
                push(character_node(tree_, text_.take_character(flags().utf8), flags(), at));
            }
        } else if (!text_.at("(?[") && text_.accept("(")) {
            read_opening(column);
        } else if (text_.accept(")")) {
            close_group(column);
        } else if (text_.accept("|")) {
            end_alternative();
            if (open_.back().form == Form::branch_reset) groups_ = open_.back().groups_before;
        } else if (const std::optional<Quantifier> quantifier = read_quantifier(tree_, text_, flags())) {
            repeat_last(*quantifier, column);
        } else {
            const Atom atom = read_atom(tree_, text_, open_.back().modes, groups_);
            push(atom.node, atom.repeatable);
        }
    }

    void repeat_last(const Quantifier& quantifier, std::uint32_t column) {
        OpenGroup& group = open_.back();
        if (!group.repeatable) syntax_error("this quantifier follows nothing that can be repeated", column);
        NodeId& last = group.parts.back();
        last = tree_.repeat(last, quantifier.min, quantifier.max, quantifier.lazy);
        if (quantifier.possessive)
            last = tree_.add({.kind = Node::Kind::atomic, .column = column, .children = {last}});
        group.repeatable = false;
    }

    void end_alternative() {
        OpenGroup& group = open_.back();
        group.alternatives.push_back(tree_.sequence(group.parts));
        group.parts.clear();
        group.repeatable = false;
        group.most_groups = std::max(group.most_groups, groups_);
    }

    OpenGroup& open(Form form, std::uint32_t column) {
        const std::uint32_t limit =
            std::min(tree_.options().limits.max_nesting, RegexLimits::nesting_ceiling);
        if (open_.size() > limit) {
            throw Refusal(
                "too-deep",
                fmt::format("groups nest more than {} deep; --max-nesting raises the limit, to at most {}",
                            limit, RegexLimits::nesting_ceiling),
                column);
        }
        open_.push_back(
            {.form = form, .column = column, .modes = open_.back().modes, .groups_before = groups_});
        if (form == Form::capture && ++groups_ == pattern_.groups.size()) pattern_.groups.emplace_back();
        return open_.back();
    }

    void open_named(std::string_view name, std::uint32_t column) {
        check_group_name(name, column);
        open(Form::capture, column);
        pattern_.names.emplace(name, groups_);
    }

    /// After a `(`.
    void read_opening(std::uint32_t column) {
        if (!text_.at_one_of("?*")) {
            open(open_.back().modes.only_named_capture ? Form::plain : Form::capture, column);
            return;
        }
        refuse_unbuilt_form(text_.rest(), column);
        const auto* opener =
            std::ranges::find_if(openers, [&](const Opener& one) { return text_.at(one.text); });
        if (opener != openers.end()) {
            text_.take(opener->text.size());
            open(opener->form, column).negated = opener->negated;
        } else if (text_.accept("*")) {
            push(verb(text_.take_until(')'), column), false);
        } else if (text_.accept("?<") || text_.accept("?P<")) {
            open_named(text_.take_until('>'), column);
        } else if (text_.accept("?'")) {
            open_named(text_.take_until('\''), column);
        } else if (text_.accept("?")) {
            read_after_question_mark(column);
        }
    }

    void read_after_question_mark(std::uint32_t column) {
        const auto use = [&](Node::Kind kind, std::string_view target) {
            push(group_use(tree_, {.kind = kind, .caseless = flags().caseless, .column = column}, target,
                           groups_));
        };
        Scanner number = text_;
        if (number.at_one_of("+-")) number.take(1);
        if (text_.at("(")) {
            open_conditional(column);
        } else if (text_.accept("P=")) {
            use(Node::Kind::reference, text_.take_until(')'));
        } else if (text_.accept("R)")) {
            use(Node::Kind::call, "0");
        } else if (number.take_number(10) || text_.accept("&") || text_.accept("P>")) {
            use(Node::Kind::call, text_.take_until(')'));
        } else {
            const Modes modes = read_modes(text_, open_.back().modes);
            if (text_.take(1) == ":") open(Form::plain, column);
            open_.back().modes = modes;
            open_.back().repeatable = false;
        }
    }

    void open_conditional(std::uint32_t column) {
        if (text_.at("(?") || text_.at("(*")) {
            open(Form::conditional, column).awaits_assertion = true;
            const std::size_t depth = open_.size();
            text_.take(1);
            read_opening(column + 2);
            if (open_.size() == depth || !is_look(open_.back()))
                syntax_error("expected an assertion", column + 2);
        } else {
            text_.take(1);
            const std::string_view test = text_.take_until(')');
            if (test.starts_with("VERSION=") || test.starts_with("VERSION>=")) {
                throw Refusal("unsupported-construct",
                              "a condition on PCRE2's version cannot be built; keep the branch that you want",
                              column);
            }
            open(test == "DEFINE" ? Form::definitions : Form::conditional, column);
        }
    }

    static bool is_look(const OpenGroup& group) {
        return group.form == Form::ahead || group.form == Form::behind;
    }

    NodeId verb(std::string_view text, std::uint32_t column) {
        const std::string_view name = text.substr(0, text.find(':'));
        if (name == "F" || name == "FAIL") return tree_.never();
        if (name == "MARK" || text.starts_with(':')) return tree_.empty();
        if (name != "COMMIT" && name != "PRUNE" && name != "SKIP" && name != "THEN") {
            throw Refusal("unsupported-construct",
                          fmt::format("(*{}) is no verb; a setting such as (*UTF) must begin the pattern",
                                      printable(name, 40)),
                          column);
        }
        // These only cut a search short. Inside an assertion that can make it hold, so they cannot be
        // dropped.
        if (std::ranges::any_of(open_, is_look)) {
            throw Refusal("unsupported-construct",
                          fmt::format("(*{}) cannot be built inside look-around; take it out", name), column);
        }
        return tree_.add({.kind = Node::Kind::opaque,
                          .column = column,
                          .name = "backtracking verb",
                          .children = {tree_.empty()}});
    }

    NodeId conditional(const OpenGroup& group) {
        if (group.alternatives.size() > 2)
            syntax_error("a conditional has at most two branches", group.column);
        const NodeId yes = group.alternatives[0];
        const NodeId no = group.alternatives.size() == 2 ? group.alternatives[1] : tree_.empty();
        if (!group.assertion) {
            return tree_.add({.kind = Node::Kind::opaque,
                              .column = group.column,
                              .name = "condition on a group",
                              .children = {tree_.choice({yes, no})}});
        }
        Node opposite = tree_[*group.assertion];
        opposite.negated = !opposite.negated;
        return tree_.choice(
            {tree_.sequence({*group.assertion, yes}), tree_.sequence({tree_.add(opposite), no})});
    }

    NodeId finish(const OpenGroup& group) {
        if (group.form == Form::conditional) return conditional(group);
        if (group.form == Form::definitions) return tree_.empty();
        const NodeId body = tree_.choice(group.alternatives);
        Node node{.negated = group.negated, .column = group.column, .children = {body}};
        switch (group.form) {
            case Form::capture:
                node.kind = Node::Kind::group;
                node.number = group.groups_before + 1;
                pattern_.groups[node.number].push_back(body);
                break;
            case Form::atomic: node.kind = Node::Kind::atomic; break;
            case Form::ahead: node.kind = Node::Kind::ahead; break;
            case Form::behind: node.kind = Node::Kind::behind; break;
            default: return body;
        }
        return tree_.add(std::move(node));
    }

    void close_group(std::uint32_t column) {
        if (open_.size() == 1) syntax_error("this ')' closes no group", column);
        end_alternative();
        groups_ = open_.back().most_groups;
        const NodeId node = finish(open_.back());
        open_.pop_back();
        OpenGroup& outer = open_.back();
        if (std::exchange(outer.awaits_assertion, false)) {
            outer.assertion = node;
        } else {
            outer.parts.push_back(node);
            outer.repeatable = true;
        }
    }

    Tree& tree_;
    Scanner text_;
    Pattern pattern_;
    std::vector<OpenGroup> open_;
    std::uint32_t groups_ = 0;
};

}  // namespace

Pattern parse(Tree& tree, std::string_view text, const RegexFlags& flags, std::uint32_t column) {
    return Parser(tree, text, flags, column).parse();
}

std::vector<std::uint32_t> groups_used(const Pattern& pattern, const Node& use) {
    std::vector<std::uint32_t> numbers;
    if (use.name.empty() && use.number < pattern.groups.size()) numbers.push_back(use.number);
    for (auto [entry, end] = pattern.names.equal_range(use.name); entry != end; ++entry) {
        numbers.push_back(entry->second);
    }
    return numbers;
}

}  // namespace weft::regex
