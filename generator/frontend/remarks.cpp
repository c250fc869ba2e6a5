#include <algorithm>
#include <map>
#include <set>

#include <fmt/format.h>

#include "frontend/read_rules.hpp"
#include "support/log.hpp"
#include "support/printable.hpp"

namespace weft {
namespace {

using Counts = std::map<std::string, std::size_t>;

/// Up to `most_shown` lines, the highest count first.
std::string count_lines(const Counts& counts, std::size_t most_shown) {
    std::vector<std::pair<std::string, std::size_t>> sorted(counts.begin(), counts.end());
    std::ranges::stable_sort(sorted, std::greater(), [](const auto& entry) { return entry.second; });
    std::string lines;
    for (std::size_t i = 0; i < std::min(sorted.size(), most_shown); ++i) {
        lines += fmt::format("\n  {:>6}  {}", sorted[i].second, printable(sorted[i].first, 120));
    }
    if (sorted.size() > most_shown) lines += fmt::format("\n  and {} more kinds", sorted.size() - most_shown);
    return lines;
}

/// For each kind of check, which is what stands before its first colon, how many rules need it.
std::string host_check_summary(const std::vector<Rule>& rules) {
    Counts counts;
    for (const Rule& rule : rules) {
        std::set<std::string> kinds;
        for (const std::string& check : rule.host_checks) kinds.insert(check.substr(0, check.find(':')));
        for (const std::string& kind : kinds) ++counts[kind];
    }
    return counts.empty() ? "" : " The host must still check, in so many rules:" + count_lines(counts, 12);
}

/// Every assumption is shown, since the promise holds only under all of them.
std::string promise_summary(const std::vector<Rule>& rules) {
    Counts counts;
    for (const Rule& rule : rules) {
        for (const std::string& assumption : rule.assumptions) ++counts[assumption];
    }
    if (counts.empty()) return "they miss no true match, but may report others." + host_check_summary(rules);
    return fmt::format(
        "they may report false matches.{}\nThey miss no match under these assumptions, made by so many "
        "rules:{}",
        host_check_summary(rules), count_lines(counts, counts.size()));
}

}  // namespace

void log_remarks(const RuleSet& rules) {
    for (const Diagnostic& warning : rules.warnings) log::warn(warning);
    for (const UnsupportedRule& skipped : rules.unsupported) log::info(render(skipped.reason, "skipped"));
    if (!rules.unsupported.empty()) {
        log::warn(fmt::format("{} of {} rules cannot be built and are skipped", rules.unsupported.size(),
                              rules.unsupported.size() + rules.rules.size()));
    }
    if (!rules.host_only.empty()) {
        Counts reasons;
        for (const UnsupportedRule& left : rules.host_only) ++reasons[left.reason.message];
        log::info(fmt::format("{} of {} rules are host_only: the host must run them on all traffic, since{}",
                              rules.host_only.size(), rules.host_only.size() + rules.rules.size(),
                              count_lines(reasons, reasons.size())));
    }
    const auto approximate = std::ranges::count_if(
        rules.rules, [](const Rule& rule) { return rule.approximate || !rule.host_checks.empty(); });
    if (approximate > 0) {
        log::info(fmt::format("{} of {} rules are approximate: {}", approximate, rules.rules.size(),
                              promise_summary(rules.rules)));
    }
}

}  // namespace weft
