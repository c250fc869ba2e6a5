#include "sim/matcher.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

#include "automaton/packed_symbols.hpp"
#include "support/sort_unique.hpp"

namespace weft {
namespace {

void keep_best_in_order(std::vector<Match>& matches) {
    // Engines give runs that are sorted already, which suits a merge sort.
    std::stable_sort(matches.begin(), matches.end(), [](const Match& a, const Match& b) {
        if (a.record != b.record) return a.record < b.record;
        if (a.end != b.end) return a.end < b.end;
        return a.rule != b.rule ? a.rule < b.rule : a.score > b.score;
    });
    keep_first_of_runs(matches,
                       [](const Match& match) { return std::tuple(match.end, match.rule, match.record); });
}

}  // namespace

void MatchEngine::match_records(std::span<const std::string_view> records, std::vector<Match>& found) {
    for (std::size_t record = 0; record < records.size(); ++record) {
        const std::size_t known = found.size();
        feed(records[record], found);
        end_record(found);
        for (Match& match : std::span(found).subspan(known)) match.record = record;
    }
}

Matcher::Matcher(std::vector<std::unique_ptr<MatchEngine>> engines, unsigned lane_bits)
    : engines_(std::move(engines)), lane_bits_(lane_bits) {
    for (const auto& engine : engines_) delay_ = std::max(delay_, engine->delay());
}

void Matcher::feed(std::string_view bytes, const MatchSink& sink) {
    // Bounds the matches that are held when every rule fires on every byte.
    constexpr std::size_t slice_bytes = 4096;
    std::string unpacked;
    if (lane_bits_ < 8) bytes = unpacked = unpack_symbols(bytes, lane_bits_);
    for (std::size_t at = 0; at < bytes.size(); at += slice_bytes) {
        const std::string_view slice = bytes.substr(at, slice_bytes);
        for (const auto& engine : engines_) engine->feed(slice, pending_);
        consumed_ += slice.size();
        if (consumed_ > delay_) release(consumed_ - delay_, sink);
    }
}

void Matcher::end_record(const MatchSink& sink) {
    for (const auto& engine : engines_) engine->end_record(pending_);
    release(UINT64_MAX, sink);
    earliest_.clear();
    consumed_ = 0;
    ++record_;
}

std::vector<Match> Matcher::match_records(std::vector<std::string_view> records) {
    std::vector<std::string> unpacked(lane_bits_ < 8 ? records.size() : 0);
    for (std::size_t i = 0; i < unpacked.size(); ++i)
        records[i] = unpacked[i] = unpack_symbols(records[i], lane_bits_);
    std::vector<Match> matches;
    for (const auto& engine : engines_) engine->match_records(records, matches);
    put_in_order(matches);
    earliest_.clear();
    for (Match& match : matches) match.record += record_;
    record_ += records.size();
    return matches;
}

void Matcher::keep_only_first_matches() {
    keeps_only_first_ = true;
    for (const auto& engine : engines_) engine->allow_only_first_matches();
}

/// Never drops a first match, and drops all others if the matches are in order.
void Matcher::drop_later_matches(std::vector<Match>& matches) {
    if (!keeps_only_first_ && first_only_.empty()) return;
    std::size_t kept = 0;
    for (const Match& match : matches) {
        if (!keeps_only_first_ && !first_only_.contains(match.rule)) {
            matches[kept++] = match;
            continue;
        }
        Match& earliest = earliest_.try_emplace(match.rule, match).first->second;
        if (earliest.record != match.record || earliest.end >= match.end) matches[kept++] = earliest = match;
    }
    matches.resize(kept);
}

void Matcher::put_in_order(std::vector<Match>& matches) {
    // This spares the sort most of a storm.
    drop_later_matches(matches);
    keep_best_in_order(matches);
    drop_later_matches(matches);
}

void Matcher::release(std::uint64_t last_end, const MatchSink& sink) {
    for (Match& match : pending_) match.record = record_;
    put_in_order(pending_);
    const auto waiting = std::ranges::upper_bound(pending_, last_end, {}, &Match::end);
    if (waiting != pending_.begin()) sink({pending_.begin(), waiting});
    pending_.erase(pending_.begin(), waiting);
}

std::vector<Match> all_matches(Matcher matcher, const std::vector<std::string>& records) {
    std::vector<Match> matches;
    const MatchSink sink = [&](std::span<const Match> more) {
        matches.insert(matches.end(), more.begin(), more.end());
    };
    for (const std::string& record : records) {
        matcher.feed(record, sink);
        matcher.end_record(sink);
    }
    return matches;
}

}  // namespace weft
