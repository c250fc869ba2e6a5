#include "sim/matcher.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

#include "automaton/packed_symbols.hpp"

namespace weft {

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
    release(consumed_, sink);
    consumed_ = 0;
    ++record_;
}

void Matcher::release(std::uint64_t last_end, const MatchSink& sink) {
    for (Match& match : pending_) match.record = record_;
    std::sort(pending_.begin(), pending_.end(), [](const Match& a, const Match& b) {
        return std::tie(a.end, a.rule, b.score) < std::tie(b.end, b.rule, a.score);
    });
    const auto same = [](const Match& a, const Match& b) { return a.end == b.end && a.rule == b.rule; };
    pending_.erase(std::unique(pending_.begin(), pending_.end(), same), pending_.end());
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
