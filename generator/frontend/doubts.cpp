#include "frontend/doubts.hpp"

#include <algorithm>
#include <initializer_list>

#include <unicode/utf8.h>

#include "frontend/foreign_files.hpp"
#include "frontend/regex/dialects.hpp"
#include "frontend/regex/rule_line.hpp"
#include "frontend/regex/rxp.hpp"
#include "support/text/lines.hpp"

namespace weft {
namespace {

std::size_t first_byte_outside_utf8(std::string_view text) {
    const auto* const bytes = reinterpret_cast<const std::uint8_t*>(text.data());
    for (std::size_t at = 0, next = 0; at < text.size(); at = next) {
        UChar32 character = 0;
        U8_NEXT(bytes, next, text.size(), character);
        if (character < 0) return at;
    }
    return std::string_view::npos;
}

std::size_t trailing_blank(std::string_view text) {
    return text.ends_with(' ') || text.ends_with('\t') ? text.size() - 1 : std::string_view::npos;
}

std::size_t blank_after_bare_pattern(std::string_view text) {
    const bool is_meant =
        trimmed(text).empty() || !regex::parts_of_line(text).is_bare || text.ends_with("\\ ");
    return is_meant ? std::string_view::npos : trailing_blank(text);
}

std::size_t indented_comment(std::string_view text) {
    return trimmed(text).starts_with('#') ? text.find('#') : std::string_view::npos;
}

bool is_surely_prosite(std::string_view text) {
    const std::initializer_list<std::string_view> marks = {"PA ", "PA\t", "x(", "X(", "-x-", "-{", "}-"};
    return std::ranges::any_of(marks, [&](std::string_view mark) { return contains(text, mark); });
}

}  // namespace

std::vector<Diagnostic> doubts_about(const SourceText& source, RuleFormat format, bool is_detected) {
    std::vector<Diagnostic> doubts;
    const auto note_first = [&](std::size_t (*find)(std::string_view), const char* code,
                                const char* message) {
        for (const TextLine& line : lines_of(source.text)) {
            if (format != RuleFormat::literals && line.text.starts_with('#')) continue;
            if (const std::size_t index = find(line.text); index != std::string_view::npos) {
                return doubts.push_back(diagnostic_at(source, line, index, code, message));
            }
        }
    };
    constexpr const char* not_utf8 =
        "this file is not UTF-8, so its letters match only input in the same code page";
    if (format == RuleFormat::regex) {
        if (const auto guess = is_detected ? likelier_than_regexes(source) : std::nullopt) {
            doubts = {
                {"ambiguous-format", *guess + ". If they are regexes, give --format regex", {source.name}}};
        } else {
            doubts = habits_of_other_dialects(source);
        }
        note_first(first_byte_outside_utf8, "not-utf8", not_utf8);
        note_first(blank_after_bare_pattern, "trailing-space",
                   "white space at the end of a bare pattern is part of it");
        if (!rxp::is_rule_file(source))
            note_first(indented_comment, "indented-comment",
                       "this line is a pattern; only a '#' in the first column begins a comment");
    }
    if (format == RuleFormat::hyperscan) note_first(first_byte_outside_utf8, "not-utf8", not_utf8);
    if (format == RuleFormat::literals) {
        note_first(first_byte_outside_utf8, "not-utf8", not_utf8);
        note_first(trailing_blank, "trailing-space",
                   "white space at the end of a line is part of the literal");
    }
    if (format == RuleFormat::prosite && is_detected && !is_surely_prosite(source.text)) {
        doubts.push_back(
            {"ambiguous-format",
             "these lines are read as PROSITE patterns, but could be regexes; --format settles it",
             {source.name}});
    }
    return doubts;
}

}  // namespace weft
