#include "fsa/io/unwritable_rules.hpp"

#include <optional>

#include <fmt/format.h>

#include "frontend/networks/network.hpp"
#include "fsa/rules/to_language.hpp"
#include "passes/select_rules.hpp"
#include "support/limit_errors.hpp"
#include "support/log.hpp"

namespace weft::fsa {
namespace {

bool is_network_format(const std::string& extension) {
    return extension == ".anml" || extension == ".mnrl";
}

/// Why the rules cannot be brought into the form that the format holds.
std::optional<Diagnostic> obstacle(const RuleSet& rules, const std::string& extension, const Budget& budget) {
    try {
        if (is_network_format(extension)) {
            static_cast<void>(to_network(rules, budget.max_states));
        } else if (extension == ".att" && !rules.weighted.empty()) {
            static_cast<void>(as_weighted(rules, budget));
        } else {
            static_cast<void>(to_language(rules, budget));
        }
    } catch (const InputError& error) {
        return error.diagnostics().front();
    }
    return std::nullopt;
}

struct SortedRules {
    std::vector<RuleIndex> kept;
    std::vector<Diagnostic> refused;
};

SortedRules try_each_rule(const RuleSet& rules, const RuleSelector& selector, const std::string& extension,
                          const Budget& budget) {
    SortedRules sorted;
    bool has_scores = false;
    for (RuleIndex index = 0; index < rules.rules.size(); ++index) {
        const RuleSet alone = selector.select(std::span(&index, 1));
        std::optional<Diagnostic> fault = obstacle(alone, extension, budget);
        if (!fault && !sorted.kept.empty() && (has_scores || !alone.weighted.empty()))
            fault = {"weighted-language", "an .att file that holds a rule with scores can hold no other"};
        if (fault) {
            sorted.refused.push_back(
                {fault->code, fault->message, alone.rules[0].where, alone.rules[0].text});
        } else {
            sorted.kept.push_back(index);
            has_scores = !alone.weighted.empty();
        }
    }
    return sorted;
}

/// Logs the rules that cannot `what`, or throws them. `advice` is for when none is kept.
void skip_or_refuse(const SortedRules& sorted, std::string_view what, const char* advice, bool skips) {
    const std::string count = fmt::format("{} of {} rules cannot {}", sorted.refused.size(),
                                          sorted.refused.size() + sorted.kept.size(), what);
    if (!skips || sorted.kept.empty()) {
        std::vector<Diagnostic> faults = sorted.refused;
        faults.push_back(
            {"unsupported-rules",
             count + (sorted.kept.empty() ? advice : "; --skip-unsupported goes on without them")});
        throw InputError(std::move(faults));
    }
    for (const Diagnostic& reason : sorted.refused) log::info(render(reason, "skipped"));
    log::warn(fmt::format("{} and are skipped", count));
}

/// Nothing if no single rule stands in the way.
std::optional<RuleSet> writable_part(const RuleSet& rules, const std::string& extension,
                                     const FileOptions& options) {
    const bool skips = options.read.skip_unsupported;
    // Without scores and conditions only a limit can be met, which writing will report.
    if (!skips && rules.weighted.empty() && rules.automaton.conditions.size() == 1) return std::nullopt;
    const std::optional<Diagnostic> fault = obstacle(rules, extension, options.budget());
    if (!fault) return std::nullopt;
    if (!skips && is_past_limit(*fault)) throw InputError({*fault});

    const RuleSelector selector(rules);
    const SortedRules sorted = try_each_rule(rules, selector, extension, options.budget());
    if (sorted.refused.empty()) return std::nullopt;
    skip_or_refuse(sorted, "be written as " + extension, "; a .wfa file holds any rule", skips);
    return selector.select(sorted.kept);
}

}  // namespace

Document without_unwritable_rules(Document document, const std::string& path, const FileOptions& options) {
    const std::string extension = extension_of(path);
    const bool is_network = is_network_format(extension);
    std::optional<RuleSet> part;
    if (const auto* rules = std::get_if<RuleSet>(&document)) {
        if (is_network || extension == ".att" || extension == ".wsa")
            part = writable_part(*rules, extension, options);
    } else if (is_network && options.read.skip_unsupported) {
        part = writable_part(as_rules(document, options.budget()), extension, options);
    }
    return part ? Document(*std::move(part)) : std::move(document);
}

RuleSet without_rules_beyond_automata(RuleSet rules, const FileOptions& options) {
    std::vector<bool> has_scores(rules.rules.size());
    for (const WeightedRule& weighted : rules.weighted) has_scores[weighted.rule] = true;
    SortedRules sorted;
    for (RuleIndex index = 0; const Rule& rule : rules.rules) {
        if (rule.end_zero) {
            sorted.refused.push_back({"matches-empty",
                                      "this rule matches at end 0, which automaton files cannot hold",
                                      rule.where, rule.text});
        } else if (rule.first_only && has_scores[index]) {
            sorted.refused.push_back(
                {"single-match",
                 "no automaton gives only the first match of a rule with scores; remove the flag H",
                 rule.where, rule.text});
        } else {
            sorted.kept.push_back(index);
        }
        ++index;
    }
    if (sorted.refused.empty()) return rules;
    skip_or_refuse(sorted, "be made automata", "", options.read.skip_unsupported);
    return RuleSelector(rules).select(sorted.kept);
}

}  // namespace weft::fsa
