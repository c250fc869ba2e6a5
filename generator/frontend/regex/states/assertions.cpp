#include "frontend/regex/states/assertions.hpp"

#include <algorithm>
#include <cstdlib>

#include <fmt/format.h>

namespace weft::regex {
namespace {

/// The boundaries that a walk through an assertion's body can have reached, and on what condition.
using Frontier = std::map<std::int32_t, ConditionId>;

/// How much further than its shortest match a widened assertion looks.
constexpr std::uint32_t widened_reach = 12;

class AssertionWalk {
public:
    /// The assertion stands at `origin`. If it cannot be exact, `may_hold_more` is the way to err.
    AssertionWalk(Tree& tree, Formulas& formulas, const Node& assertion, std::int32_t origin,
                  bool may_hold_more)
        : tree_(tree),
          formulas_(formulas),
          assertion_(assertion),
          origin_(origin),
          forward_(assertion.kind == Node::Kind::ahead),
          may_match_more_(may_hold_more != assertion.negated),
          horizon_(choose_horizon()) {}

    ConditionId condition() {
        std::vector<ConditionId> ways;
        for (const auto& [offset, reached] : walk(assertion_.children[0], {{origin_, always}})) {
            ways.push_back(reached);
        }
        if (may_match_more_) ways.insert(ways.end(), past_horizon_.begin(), past_horizon_.end());
        const ConditionId matches = formulas_.any_of(ways);
        return assertion_.negated ? formulas_.negation(matches) : matches;
    }

private:
    std::uint32_t choose_horizon() {
        const Summary& body = tree_[assertion_.children[0]].summary;
        const std::uint32_t limit = tree_.options().limits.max_look_around;
        if (body.max_length <= limit) return body.max_length;
        const std::string side = forward_ ? "ahead" : "behind";
        const Remark why_not =
            body.max_length == unbounded
                ? Remark{"unbounded-look-around",
                         fmt::format("this has to look {} without bound; {}give its repeats a limit, as in "
                                     ".{{0,100}}",
                                     side,
                                     forward_
                                         ? "end the rule with $, or with a byte that this cannot pass, or "
                                         : "")}
                : Remark{
                      "look-around-too-long",
                      fmt::format("this looks {} more than {} bytes, and --max-look-around raises that limit",
                                  side, limit)};
        tree_.widen("look-" + side, {why_not.code, why_not.message, assertion_.column});
        return std::min(saturated(std::uint64_t{body.min_length} + widened_reach), limit);
    }

    void merge(Frontier& into, const Frontier& more) {
        for (const auto& [offset, reached] : more) {
            ConditionId& known = into.emplace(offset, impossible).first->second;
            known = formulas_.any_of({known, reached});
        }
    }

    Frontier step(const Node& node, const Frontier& from) {
        Frontier to;
        for (const auto& [offset, reached] : from) {
            std::int32_t next = offset;
            ConditionId test = always;
            if (node.kind != Node::Kind::bytes) {
                test = AssertionWalk(tree_, formulas_, node, offset, may_match_more_).condition();
            } else if (static_cast<std::uint32_t>(std::abs(offset - origin_)) == horizon_) {
                past_horizon_.push_back(reached);
                continue;
            } else {
                next += forward_ ? 1 : -1;
                test = formulas_.byte(std::min(offset, next), node.symbols);
            }
            const ConditionId both = formulas_.all_of({reached, test});
            if (both != impossible) to.emplace(next, both);
            tree_.check_size(formulas_.work(), assertion_.column);
        }
        return to;
    }

    Frontier walk_repeat(const Node& node, Frontier from) {
        for (std::uint32_t round = 0; round < node.min && !from.empty(); ++round)
            from = walk(node.children[0], from);
        Frontier to = from;
        // A round that gets anywhere new takes a byte, so one more than the horizon's are all that matter.
        for (std::uint32_t round = 0; round < node.max - node.min && round <= horizon_ && !from.empty();
             ++round) {
            from = walk(node.children[0], from);
            merge(to, from);
        }
        return to;
    }

    Frontier walk(NodeId id, Frontier from) {
        const Node& node = tree_[id];
        if (from.empty() || (node.summary.skippable && node.summary.max_length == 0)) return from;
        if (node.kind == Node::Kind::repeat) return walk_repeat(node, std::move(from));
        if (node.kind == Node::Kind::sequence) {
            const std::size_t count = node.children.size();
            for (std::size_t i = 0; i < count; ++i) {
                from = walk(node.children[forward_ ? i : count - 1 - i], std::move(from));
            }
            return from;
        }
        if (node.kind != Node::Kind::choice) return step(node, from);
        std::map<std::int32_t, std::vector<ConditionId>> ways;
        for (const NodeId child : node.children) {
            for (const auto& [offset, reached] : walk(child, from)) ways[offset].push_back(reached);
        }
        Frontier to;
        for (const auto& [offset, any] : ways) to.emplace(offset, formulas_.any_of(any));
        return to;
    }

    Tree& tree_;
    Formulas& formulas_;
    const Node& assertion_;
    std::int32_t origin_;
    bool forward_;
    bool may_match_more_;
    std::uint32_t horizon_;
    std::vector<ConditionId> past_horizon_;
};

}  // namespace

ConditionId assertion_condition(Tree& tree, NodeId assertion, Formulas& formulas) {
    return AssertionWalk(tree, formulas, tree[assertion], 0, true).condition();
}

}  // namespace weft::regex
