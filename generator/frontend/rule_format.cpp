#include "frontend/rule_format.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "frontend/foreign_files.hpp"
#include "frontend/hyperscan/expression.hpp"
#include "frontend/regex/rule_line.hpp"
#include "frontend/sample_lines.hpp"
#include "frontend/sequences/prosite.hpp"
#include "frontend/sequences/queries.hpp"
#include "frontend/sequences/sheet_survey.hpp"
#include "frontend/weighted/motif_files.hpp"
#include "support/error.hpp"
#include "support/text/lines.hpp"

namespace weft {
namespace {

bool is_anml(std::string_view text) {
    return text.starts_with("<?xml version") ||
           (text.starts_with('<') && (contains(text, "<anml") || contains(text, "<automata-network") ||
                                      contains(text, "<macro-definition")));
}

bool is_mnrl(std::string_view text) {
    if (!text.starts_with('{') || !trimmed(text.substr(1)).starts_with('"')) return false;
    return contains(text, "\"nodes\"") || text.starts_with("{\n");
}

bool is_snort(std::string_view line) {
    const std::vector<std::string_view> words = words_of(line);
    if (words.size() < 2) return false;
    if (is_listed(words[0], "var ipvar portvar")) {
        return words.size() > 2 && has_only(words[1], "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_");
    }
    const bool has_action = is_listed(lower_case(words[0]),
                                      "alert log pass drop sdrop block reject rejectsrc rejectdst rejectboth "
                                      "react rewrite activate dynamic");
    const auto is_arrow = [](std::string_view word) { return is_listed(word, "-> <> =>"); };
    return has_action &&
           (std::ranges::any_of(words, is_arrow) || words[1].starts_with('(') || words.back() == "\\" ||
            (words.size() > 2 && words[2].starts_with('(')) || is_listed(words[1], "tcp udp icmp ip http"));
}

/// Whether a line has Snort's `sid:NUMBER;`, whatever its action, which may be mistyped or the user's own.
bool has_sid(std::string_view line) {
    constexpr std::string_view keyword = "sid:";
    const std::size_t at = line.find(keyword);
    if (at == std::string_view::npos || !regex::parts_of_line(line).is_bare || !line.ends_with(')'))
        return false;
    const std::string_view before = trimmed(line.substr(0, at));
    const std::string_view rest = line.substr(at + keyword.size());
    return (before.ends_with(';') || before.ends_with(" (")) &&
           parse_integer<std::uint64_t>(trimmed(rest.substr(0, rest.find_first_of(";)"))));
}

bool includes_snort_rules(std::string_view line) {
    return line.starts_with("include ") && line.ends_with(".rules");
}

/// Configuration, or a block comment, may come before the first rule.
bool has_snort_rule(const SampleLines& lines) {
    const std::string_view first = lines.front();
    const bool has_preamble =
        first.starts_with("/*") ||
        is_listed(first.substr(0, first.find_first_of(" \t")),
                  "config include preprocessor output ruletype threshold event_filter suppress");
    return is_snort(first) || (has_preamble && std::ranges::any_of(lines, is_snort)) ||
           std::ranges::all_of(lines, includes_snort_rules) || std::ranges::any_of(lines, has_sid);
}

bool is_att(const SampleLines& lines) {
    const auto is_row = [](std::string_view line) {
        const std::vector<std::string_view> fields = words_of(line);
        return fields.size() <= 5 && parse_integer<std::uint64_t>(fields[0]) &&
               (fields.size() < 3 || parse_integer<std::uint64_t>(fields[1]));
    };
    const auto is_arc = [](std::string_view line) { return words_of(line).size() >= 3; };
    return std::ranges::all_of(lines, is_row) && std::ranges::any_of(lines, is_arc);
}

bool is_wfa(std::string_view line) {
    const std::vector<std::string_view> words = words_of(line);
    return words.size() >= 2 && lower_case(words[0]) == "wfa" && parse_integer<unsigned>(words[1]);
}

}  // namespace

const std::vector<std::string>& rule_format_names() {
    static const std::vector<std::string> names = {
        "regex", "literals", "fasta", "prosite",  "snort", "anml",        "mnrl",  "att",
        "wfa",   "jaspar",   "meme",  "transfac", "homer", "pfm-columns", "sheet", "hyperscan"};
    return names;
}

const std::string& to_string(RuleFormat format) {
    return rule_format_names()[static_cast<std::size_t>(format)];
}

RuleFormat find_rule_format(std::string_view name) {
    const std::vector<std::string>& names = rule_format_names();
    const auto found = std::ranges::find(names, name);
    if (found == names.end()) throw InputError("bad-option", fmt::format("there is no format '{}'", name));
    return static_cast<RuleFormat>(found - names.begin());
}

bool holds_motifs(RuleFormat format) {
    using enum RuleFormat;
    return format == jaspar || format == meme || format == transfac || format == homer ||
           format == pfm_columns;
}

RuleFormat detect_format(const SourceText& source) {
    const SampleLines lines = sample_lines(source.text);
    refuse_foreign_file(source, lines);
    // Only here does the name count: a .wfa file with a damaged first line must not pass for regexes.
    if (source.name.ends_with(".wfa")) return RuleFormat::wfa;
    if (lines.empty()) return RuleFormat::regex;
    if (hyperscan::is_pattern_file(source.text)) return RuleFormat::hyperscan;
    if (is_anml(trimmed(source.text))) return RuleFormat::anml;
    if (is_mnrl(trimmed(source.text))) return RuleFormat::mnrl;
    if (is_wfa(lines.front())) return RuleFormat::wfa;
    if (has_snort_rule(lines)) return RuleFormat::snort;
    if (looks_like_meme(lines)) return RuleFormat::meme;
    if (looks_like_transfac(lines)) return RuleFormat::transfac;
    if (looks_like_homer(lines)) return RuleFormat::homer;
    if (looks_like_pfm_columns(lines)) return RuleFormat::pfm_columns;
    if (looks_like_jaspar(lines)) return RuleFormat::jaspar;
    if (looks_like_fasta(lines)) return RuleFormat::fasta;
    if (looks_like_prosite(lines)) return RuleFormat::prosite;
    if (is_att(lines)) return RuleFormat::att;
    if (looks_like_sheet(source.text)) return RuleFormat::sheet;
    return RuleFormat::regex;
}

}  // namespace weft
