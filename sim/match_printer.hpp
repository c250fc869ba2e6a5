#pragma once

#include <cstdint>
#include <cstdio>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>

#include "automaton/match.hpp"
#include "automaton/rule_set.hpp"
#include "sim/starts/start_finder.hpp"

namespace weft {

enum class OutputFormat : std::uint8_t { tsv, json, bed };

/// What is printed of a match besides its end. BED has the start anyway, and the text brings it along.
struct MatchDetails {
    bool start = false;
    bool text = false;
};

/// Writes matches as docs/inputs.md describes. A failed write is std::system_error.
class MatchPrinter {
public:
    /// `rules` must outlive this.
    MatchPrinter(const RuleSet& rules, OutputFormat format, bool has_record_names, std::FILE* file = stdout,
                 MatchDetails details = {});
    MatchPrinter(const MatchPrinter&) = delete;
    MatchPrinter& operator=(const MatchPrinter&) = delete;
    /// After an error elsewhere, still writes the matches up to it.
    ~MatchPrinter();

    /// Null unless print() reads the record.
    [[nodiscard]] const StartFinder* start_finder() const { return starts_ ? &*starts_ : nullptr; }

    /// Takes matches of one record.
    void print(std::span<const Match> matches, std::string_view record_name, RecordText text = {});
    /// Writes all that is held back. Call it at the end.
    void flush();

    [[nodiscard]] std::uint64_t count() const { return count_; }

private:
    /// What a rule's lines have before and after the record's name.
    struct RuleFields {
        std::string before;
        std::string after;
    };

    [[nodiscard]] RuleFields fields_of(const Rule& rule) const;
    [[nodiscard]] std::string record_field(std::uint64_t record, std::string_view name) const;
    void append_line(const Match& match, std::string_view record, RecordText text);
    void append_details(const Match& match, std::optional<std::uint64_t> start, RecordText text);

    OutputFormat format_;
    std::FILE* file_;
    bool on_terminal_;
    bool has_scores_;
    bool has_text_;
    std::optional<StartFinder> starts_;
    unsigned columns_ = 0;
    std::unordered_map<std::uint32_t, RuleFields> rules_;
    std::string text_;
    std::uint64_t count_ = 0;
};

}  // namespace weft
