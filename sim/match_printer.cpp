#include "sim/match_printer.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include <fmt/format.h>
#include <unistd.h>

#include "support/system/descriptor.hpp"
#include "support/text/json_string.hpp"

namespace weft {
namespace {

constexpr std::array<std::string_view, 8> column_names = {"record",    "end",         "rule", "score",
                                                          "rule_name", "record_name", "kind", "report_code"};
enum ColumnCount : unsigned {
    numbers_only = 4,
    with_rule_name,
    with_record_name,
    with_kind,
    with_report_code
};

constexpr std::int64_t highest_bed_score = 1000;

bool is_approximate(const Rule& rule) {
    return rule.approximate || !rule.host_checks.empty();
}

/// A name as one field of one line.
std::string tab_field(std::string_view name) {
    std::string field(name.empty() ? "-" : name);
    std::ranges::replace_if(
        field, [](unsigned char byte) { return byte < ' ' || byte == 0x7f; }, ' ');
    return field;
}

/// Any bytes in printable ASCII, as `printf '%b'` reads them.
std::string escaped_field(std::string_view bytes) {
    std::string field;
    for (const char byte : bytes) {
        if (const std::size_t named = std::string_view("\\\t\n\r").find(byte);
            named != std::string_view::npos) {
            field += {'\\', "\\tnr"[named]};
        } else if (byte >= ' ' && byte <= '~') {
            field += byte;
        } else {
            field += fmt::format("\\x{:02x}", static_cast<unsigned char>(byte));
        }
    }
    return field;
}

void append_number(std::string& text, std::string_view before, auto number) {
    std::array<char, 24> digits;  // Enough for 64 bits.
    text += before;
    text.append(digits.data(), std::to_chars(digits.begin(), digits.end(), number).ptr - digits.data());
}

}  // namespace

MatchPrinter::MatchPrinter(const RuleSet& rules, OutputFormat format, bool has_record_names, std::FILE* file,
                           MatchDetails details)
    : format_(format),
      file_(file),
      on_terminal_(isatty(fileno(file)) != 0),
      has_scores_(!rules.weighted.empty()),
      has_text_(details.text) {
    if (details.start || details.text || format == OutputFormat::bed) starts_.emplace(rules);
    columns_ = has_record_names ? with_record_name : numbers_only;
    for (const Rule& rule : rules.rules) {
        if (!rule.name.empty() || rule.strand != 0) columns_ = std::max<unsigned>(columns_, with_rule_name);
        if (is_approximate(rule)) columns_ = std::max<unsigned>(columns_, with_kind);
        if (!rule.report_code.empty()) columns_ = with_report_code;
    }
    for (const Rule& rule : rules.rules) rules_[rule.id] = fields_of(rule);
    if (format == OutputFormat::tsv) {
        for (unsigned i = 0; i < columns_; ++i) text_.append(i == 0 ? "#" : "\t").append(column_names[i]);
        text_.append(starts_ ? "\tstart" : "").append(has_text_ ? "\ttext\n" : "\n");
    }
}

MatchPrinter::~MatchPrinter() {
    if (count_ > 0) std::fwrite(text_.data(), 1, text_.size(), file_);
}

MatchPrinter::RuleFields MatchPrinter::fields_of(const Rule& rule) const {
    RuleFields fields;
    switch (format_) {
        case OutputFormat::tsv:
            if (columns_ >= with_rule_name) fields.before = '\t' + tab_field(rule.name);
            if (rule.strand != 0) fields.before += fmt::format("({})", rule.strand);
            if (columns_ >= with_kind) fields.after = is_approximate(rule) ? "\tapproximate" : "\texact";
            if (columns_ >= with_report_code) fields.after += '\t' + tab_field(rule.report_code);
            break;
        case OutputFormat::json:
            if (!rule.name.empty()) fields.before = ",\"rule_name\":" + json_string(rule.name);
            if (rule.strand != 0) fields.before += fmt::format(R"(,"strand":"{}")", rule.strand);
            if (!rule.report_code.empty())
                fields.before += ",\"report_code\":" + json_string(rule.report_code);
            fields.after = is_approximate(rule) ? ",\"approximate\":true" : "";
            break;
        case OutputFormat::bed:
            fields.before = '\t' + tab_field(rule.name.empty() ? std::to_string(rule.id) : rule.name);
            std::ranges::replace(fields.before, ' ', '_');
            fields.after = {'\t', rule.strand == 0 ? '.' : rule.strand};
            break;
    }
    return fields;
}

std::string MatchPrinter::record_field(std::uint64_t record, std::string_view name) const {
    if (format_ == OutputFormat::bed) return name.empty() ? std::to_string(record) : tab_field(name);
    if (format_ == OutputFormat::json) return name.empty() ? "" : ",\"record_name\":" + json_string(name);
    return columns_ >= with_record_name ? '\t' + tab_field(name) : "";
}

void MatchPrinter::append_line(const Match& match, std::string_view record, RecordText text) {
    const RuleFields& rule = rules_[match.rule];
    // Only faulty hardware reports a match that has none.
    const std::optional<std::uint64_t> start = starts_ ? starts_->start_of(match, text) : std::nullopt;
    if (format_ == OutputFormat::bed) {
        text_ += record;
        append_number(text_, "\t", start.value_or(match.end));
        append_number(text_, "\t", match.end);
        text_ += rule.before;
        append_number(text_, "\t", std::clamp<std::int64_t>(match.score, 0, highest_bed_score));
        text_ += rule.after;
        if (has_scores_) append_number(text_, "\t", match.score);
    } else {
        const bool is_json = format_ == OutputFormat::json;
        append_number(text_, is_json ? "{\"record\":" : "", match.record);
        append_number(text_, is_json ? ",\"end\":" : "\t", match.end);
        append_number(text_, is_json ? ",\"rule\":" : "\t", match.rule);
        append_number(text_, is_json ? ",\"score\":" : "\t", match.score);
        text_.append(rule.before).append(record).append(rule.after);
    }
    append_details(match, start, text);
    text_ += format_ == OutputFormat::json ? "}\n" : "\n";
}

void MatchPrinter::append_details(const Match& match, std::optional<std::uint64_t> start, RecordText text) {
    if (!starts_) return;
    const bool is_json = format_ == OutputFormat::json;
    if (start && format_ != OutputFormat::bed) append_number(text_, is_json ? ",\"start\":" : "\t", *start);
    if (!start && format_ == OutputFormat::tsv) text_ += "\t-";
    if (!has_text_) return;
    const std::string matched = start ? starts_->text_between(*start, match.end, text) : "";
    text_ += is_json ? ",\"text\":" + json_string(matched) : '\t' + escaped_field(matched);
}

void MatchPrinter::print(std::span<const Match> matches, std::string_view record_name, RecordText text) {
    constexpr std::size_t block_bytes = 1U << 16U;
    if (matches.empty()) return;
    const std::string record = record_field(matches.front().record, record_name);
    for (const Match& match : matches) {
        append_line(match, record, text);
        if (text_.size() >= block_bytes) flush();
    }
    count_ += matches.size();
    if (on_terminal_) flush();
}

void MatchPrinter::flush() {
    const bool is_written = std::fwrite(text_.data(), 1, text_.size(), file_) == text_.size();
    text_.clear();
    if (!is_written || std::fflush(file_) != 0) throw_errno("cannot write the matches");
}

}  // namespace weft
