#include "frontend/regex/add_rule.hpp"

#include <algorithm>
#include <utility>

#include "frontend/regex/rewrite/resolve.hpp"
#include "frontend/regex/states/conjunction.hpp"
#include "frontend/regex/states/glushkov.hpp"
#include "frontend/regex/syntax/parser.hpp"

namespace weft {
namespace {

Diagnostic to_diagnostic(const regex::Remark& remark, SourceLocation where, std::string_view line) {
    if (remark.column != 0) where.column = remark.column;
    return {remark.code, remark.message, std::move(where), std::string(line)};
}

}  // namespace

bool add_regex_rule(RuleSet& set, Rule rule, std::string_view pattern, const RegexOptions& options,
                    std::string_view line) {
    const auto make = [&](regex::Tree& tree, const Rule& made) {
        const std::uint32_t column = std::max(made.where.column, 1U);
        return std::vector{regex::resolve(tree, regex::parse(tree, pattern, options.flags, column))};
    };
    return add_conjunction_rule(set, std::move(rule), make, options, line);
}

bool add_conjunction_rule(RuleSet& set, Rule rule,
                          const std::function<std::vector<regex::NodeId>(regex::Tree&, Rule&)>& make,
                          const RegexOptions& options, std::string_view line) {
    regex::Tree tree(options);
    try {
        std::vector<regex::Matches> parts;
        std::size_t states = set.automaton.states.size();
        for (const regex::NodeId root : make(tree, rule)) {
            parts.push_back(regex::build_automaton(tree, root, states));
            states += parts.back().automaton.states.size();
        }
        regex::Matches whole = regex::conjunction(std::move(parts));
        rule.end_zero = either(rule.end_zero, whole.end_zero);
        append(set.automaton, std::move(whole.automaton), static_cast<RuleIndex>(set.rules.size()));
    } catch (const regex::Refusal& refusal) {
        add_refused_rule(set, std::move(rule), refusal, line);
        return false;
    }
    for (const regex::Remark& warning : tree.warnings()) {
        set.warnings.push_back(to_diagnostic(warning, rule.where, line));
    }
    for (const std::string& what : tree.widened()) {
        rule.approximate = true;
        rule.host_checks.push_back(what);
    }
    set.rules.push_back(std::move(rule));
    return true;
}

void add_refused_rule(RuleSet& set, Rule rule, const regex::Refusal& refusal, std::string_view line) {
    Diagnostic reason = to_diagnostic(refusal.remark(), rule.where, line);
    set.unsupported.push_back({std::move(rule), std::move(reason)});
}

}  // namespace weft
