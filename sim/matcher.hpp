#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "automaton/match.hpp"

namespace weft {

/// Finds the matches of some of the rules, in one record after another.
class MatchEngine {
public:
    virtual ~MatchEngine() = default;

    /// Takes the record's next bytes. Appends matches, in any order and perhaps repeated, with `record`
    /// unset.
    virtual void feed(std::string_view bytes, std::vector<Match>& found) = 0;
    /// Appends the record's remaining matches, and makes ready for the next record.
    virtual void end_record(std::vector<Match>& found) = 0;
    /// Between records, takes several whole ones. A match's `record` is an index into `records`.
    virtual void match_records(std::span<const std::string_view> records, std::vector<Match>& found);
    /// How many bytes after its end a match has been appended at the latest.
    [[nodiscard]] virtual std::uint64_t delay() const { return 0; }
    /// Allows it to leave out a match if it appends an earlier one of that rule in the same record.
    virtual void allow_only_first_matches() {}
};

/// Takes matches of the current record; never none.
using MatchSink = std::function<void(std::span<const Match>)>;

/// Runs engines side by side on records that arrive in chunks, in memory that does not grow with the input.
/// Matches come out sorted by record, end and rule id, each once, with its best score.
class Matcher {
public:
    /// With `lane_bits` below 8 the engines see one symbol as a byte, and ends count symbols.
    explicit Matcher(std::vector<std::unique_ptr<MatchEngine>> engines, unsigned lane_bits = 8);

    /// Takes the current record's next bytes. Matches that wait for look-ahead come out of a later call.
    void feed(std::string_view bytes, const MatchSink& sink);
    void end_record(const MatchSink& sink);
    /// Between records, gives the matches of several whole ones: much faster than feed() for short records.
    [[nodiscard]] std::vector<Match> match_records(std::vector<std::string_view> records);
    /// Every match of the current record that ends before this has come out.
    [[nodiscard]] std::uint64_t settled() const { return consumed_ > delay_ ? consumed_ - delay_ : 0; }
    /// Gives the next record this number, and those after it the numbers that follow.
    void number_from(std::uint64_t record) { record_ = record; }
    /// Between records: from now on, a rule is reported only at its first end in each record.
    void keep_only_first_matches();
    /// The same for the rule with this id alone.
    void keep_only_first_matches_of(std::uint32_t rule) { first_only_.insert(rule); }

private:
    void drop_later_matches(std::vector<Match>& matches);
    void put_in_order(std::vector<Match>& matches);
    void release(std::uint64_t last_end, const MatchSink& sink);

    std::vector<std::unique_ptr<MatchEngine>> engines_;
    unsigned lane_bits_;
    std::uint64_t delay_ = 0;
    std::uint64_t record_ = 0;
    std::uint64_t consumed_ = 0;
    std::vector<Match> pending_;
    bool keeps_only_first_ = false;
    std::unordered_set<std::uint32_t> first_only_;
    /// By rule, its earliest match in the record where it was last seen, of those that are being matched.
    std::unordered_map<std::uint32_t, Match> earliest_;
};

/// All the matches in `records`.
[[nodiscard]] std::vector<Match> all_matches(Matcher matcher, const std::vector<std::string>& records);

}  // namespace weft
