#include "frontend/regex/regex_file.hpp"

#include <algorithm>
#include <span>

#include <fmt/format.h>

#include "frontend/foreign_files.hpp"
#include "frontend/idle_rules.hpp"
#include "frontend/regex/add_rule.hpp"
#include "frontend/regex/rewrite/resolve.hpp"
#include "frontend/regex/rule_line.hpp"
#include "frontend/regex/rxp.hpp"
#include "frontend/regex/syntax/parser.hpp"
#include "support/limit_errors.hpp"
#include "support/text/lines.hpp"

namespace weft {
namespace {

using regex::Refusal;

/// Spaces count in a bare pattern, so ` /abc/i`, `17: /abc/i` and `"/abc/i"` are bare, though hardly meant to
/// be.
bool resembles_delimited(std::string_view line) {
    // With the bytes of a no-break space and of curly quotes, which come along from documents.
    const std::string around = " \t\"'\u00a0\u2018\u2019\u201c\u201d";
    const std::size_t first = line.find_first_not_of(around + ":0123456789");
    const std::size_t brace = line.find('{', line.rfind('/'));
    if (brace != std::string_view::npos && contains(line.substr(brace), '=')) line = line.substr(0, brace);
    const std::size_t last = line.find_last_not_of(around + ",xu" + std::string(regex::hyperscan_flags));
    return first != std::string_view::npos && last != std::string_view::npos && first < last &&
           line[first] == '/' && line[last] == '/' && !is_digit(line[first - 1]);
}

void read_regex_line(RuleSet& set, const SourceText& source, const TextLine& line, bool in_rxp_file,
                     RegexOptions options) {
    Rule rule{.id = line.number, .text = std::string(line.text), .where = {source.name, line.number, 1}};
    const regex::LineParts parts = regex::parts_of_line(line.text, in_rxp_file);
    std::string_view pattern;
    try {
        rule.id_is_written = !parts.id.empty();
        if (rule.id_is_written) rule.id = regex::written_id(parts.id);
        if (in_rxp_file && parts.is_bare && parts.id.empty()) {
            throw Refusal("missing-id",
                          "the other lines are RXP rules, `ID, pattern`, and this one has no id; if it is a "
                          "heading, begin it with #",
                          1);
        }
        pattern = regex::pattern_of(line.text, parts, options.flags);
    } catch (const Refusal& refusal) {
        return add_refused_rule(set, std::move(rule), refusal, line.text);
    }
    rule.where.column = static_cast<std::uint32_t>(pattern.data() - line.text.data() + 1);
    if (parts.is_bare && resembles_delimited(pattern)) {
        set.warnings.push_back(
            {"bare-pattern",
             "this line does not begin with a slash, so all of it is the pattern, with its "
             "spaces, quotes, slashes and flag letters",
             rule.where, std::string(line.text)});
    }
    add_regex_rule(set, std::move(rule), pattern, options, line.text);
}

/// Takes out the lines of an RXP file that are no rules.
void drop_rxp_directives(RuleSet& set, const SourceText& source, std::vector<TextLine>& lines) {
    std::optional<std::string_view> first_subset;
    for (const TextLine& line : lines) {
        const std::optional<std::string_view> subset = rxp::subset_of(line.text);
        if (!first_subset) first_subset = subset;
        if (!subset || subset == first_subset) continue;
        set.warnings.push_back(
            diagnostic_at(source, line, 0, "rxp-subsets",
                          "Weft has no subsets: the rules of all of them run on every record"));
        break;
    }
    std::erase_if(lines, [](const TextLine& line) {
        return rxp::is_directive(line.text) || trimmed(line.text).starts_with('#');
    });
}

/// Throws InputError if `lines` need more states than are left. Counting them is far quicker than building
/// them.
void count_states_ahead(const SourceText& source, std::span<const TextLine> lines, bool in_rxp_file,
                        const RegexOptions& common, std::uint64_t states) {
    for (const TextLine& line : lines) {
        try {
            RegexOptions options = common;
            const std::string_view pattern =
                regex::pattern_of(line.text, regex::parts_of_line(line.text, in_rxp_file), options.flags);
            regex::Tree tree(options);
            states +=
                tree[regex::resolve(tree, regex::parse(tree, pattern, options.flags, 1))].summary.states;
        } catch (const Refusal& refusal) {
            if (is_past_limit({.message = refusal.what()})) return;
        }
        if (states <= common.limits.max_states) continue;
        throw InputError("too-many-states",
                         past_limit("with this rule the set has", common.limits.max_states),
                         {source.name, line.number}, std::string(line.text));
    }
}

}  // namespace

RuleSet read_regex_file(const SourceText& source, const RegexOptions& options, bool stops_at_limit) {
    RuleSet set;
    // Real rules have fewer states than characters. Untouched room costs nothing, and growing does.
    set.automaton.states.reserve(std::min<std::size_t>(source.text.size(), options.limits.max_states));
    std::vector<TextLine> lines = lines_of(source.text);
    std::erase_if(
        lines, [](const TextLine& line) { return has_only(line.text, " \t") || line.text.starts_with('#'); });
    const bool is_rxp = rxp::is_rule_file(source);
    if (is_rxp) drop_rxp_directives(set, source, lines);
    // Few sets come this near to the limit, so few are parsed twice.
    std::size_t count_ahead_from = options.limits.max_states / 8;
    for (std::size_t index = 0; index < lines.size(); ++index) {
        read_regex_line(set, source, lines[index], is_rxp, options);
        if (!stops_at_limit) continue;
        if (!set.unsupported.empty() && is_past_limit(set.unsupported.back().reason)) break;
        if (set.automaton.states.size() < count_ahead_from) continue;
        count_states_ahead(source, std::span(lines).subspan(index + 1), is_rxp, options,
                           set.automaton.states.size());
        count_ahead_from = SIZE_MAX;
    }
    warn_of_idle_rules(set);
    // These errors end the run before any warning is shown, so the last one says what may lie behind them.
    if (stops_at_limit && !set.unsupported.empty()) {
        if (const std::optional<std::string> guess = likelier_than_regexes(source))
            set.unsupported.back().reason.message += fmt::format(" ({})", *guess);
    }
    return set;
}

}  // namespace weft
