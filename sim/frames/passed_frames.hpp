#pragma once

#include <cstdint>
#include <deque>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "automaton/match.hpp"
#include "automaton/rule_set.hpp"
#include "sim/records.hpp"
#include "sim/records/pcap_writer.hpp"

/// A filter passes a frame on to the host if a rule matches in it, or the parser flags it.
namespace weft {

struct RuleShare {
    std::uint32_t id = 0;
    std::string name;
    std::uint64_t frames = 0;
    std::uint64_t alone = 0;  ///< Of those, the frames that nothing else passes on.
};

struct PassedShare {
    std::uint64_t frames = 0;
    std::uint64_t bytes = 0;  ///< As they were sent, though the capture may have kept fewer.
    std::uint64_t passed_frames = 0;
    std::uint64_t passed_bytes = 0;
    std::uint64_t only_flagged = 0;  ///< Passed on with no match.
    std::vector<RuleShare> rules;    ///< Those that pass any, the most first.

    /// Of the frames, as "1.25%".
    [[nodiscard]] std::string percent(std::uint64_t some) const;
    /// A sentence on the frames and the bytes.
    [[nodiscard]] std::string headline() const;
    /// That, and lines for the rules that pass the most.
    [[nodiscard]] std::string summary() const;
};

/// Holds each frame until its matches are known.
class PassedFrames {
public:
    /// If there is a `writer`, it gets the frames that are passed on.
    explicit PassedFrames(PcapWriter* writer = nullptr) : writer_(writer) {}

    void take(const RecordPiece& piece);
    /// The matches are in frames that were taken, and are not yet settled.
    void count(std::span<const Match> matches);
    /// All matches in the first `records` frames have been counted.
    void settle(std::uint64_t records);
    [[nodiscard]] PassedShare finish(const RuleSet& rules);

private:
    struct Held {
        std::string bytes;
        std::uint64_t length = 0;
        CaptureStamp stamp;
        std::vector<std::uint32_t> rules;
    };

    PcapWriter* writer_;
    std::deque<Held> held_ = std::deque<Held>(1);  ///< The last has not ended.
    PassedShare share_;
    std::unordered_map<std::uint32_t, RuleShare> by_rule_;
};

/// What `rules`, which have `frames`, pass on of the capture at `path`.
[[nodiscard]] PassedShare passed_share(const RuleSet& rules, const std::string& path);

}  // namespace weft
