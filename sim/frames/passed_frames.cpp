#include "sim/frames/passed_frames.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

#include <fmt/format.h>

#include "sim/fast_matcher.hpp"
#include "sim/frames/parse_frame.hpp"
#include "support/printable.hpp"
#include "support/text/counts.hpp"

namespace weft {
namespace {

constexpr std::size_t most_rules_in_summary = 10;

std::string percent_of(std::uint64_t some, std::uint64_t all) {
    return fmt::format("{:.2f}%", all == 0 ? 0 : 100 * static_cast<double>(some) / static_cast<double>(all));
}

}  // namespace

std::string PassedShare::percent(std::uint64_t some) const {
    return percent_of(some, frames);
}

std::string PassedShare::headline() const {
    return fmt::format("{} of {} ({}) and {} of {} ({}); {} for a flag alone", with_commas(passed_frames),
                       count_of(frames, "frame"), percent(passed_frames), with_commas(passed_bytes),
                       count_of(bytes, "byte"), percent_of(passed_bytes, bytes), with_commas(only_flagged));
}

std::string PassedShare::summary() const {
    std::string text = "passed on: " + headline();
    if (!rules.empty()) text += "\nThe rules that passed the most:\n  frames   alone        rule";
    for (const RuleShare& rule : std::span(rules).first(std::min(rules.size(), most_rules_in_summary)))
        text +=
            fmt::format("\n{:>8}{:>8}{:>12}  {}", rule.frames, rule.alone, rule.id, printable(rule.name, 80));
    return text;
}

void PassedFrames::take(const RecordPiece& piece) {
    Held& frame = held_.back();
    frame.bytes += piece.bytes.substr(0, PcapWriter::longest_frame - frame.bytes.size());
    frame.length += piece.bytes.size();
    if (!piece.ends_record) return;
    frame.stamp = piece.stamp;
    frame.length = std::max<std::uint64_t>(frame.length, piece.stamp.sent_bytes);
    held_.emplace_back();
}

void PassedFrames::count(std::span<const Match> matches) {
    for (const Match& match : matches) held_[match.record - share_.frames].rules.push_back(match.rule);
}

void PassedFrames::settle(std::uint64_t records) {
    for (; share_.frames < records; held_.pop_front()) {
        Held& frame = held_.front();
        ++share_.frames;
        share_.bytes += frame.length;
        const bool is_flagged = parse_frame(frame.bytes).is_flagged();
        if (frame.rules.empty() && !is_flagged) continue;
        ++share_.passed_frames;
        share_.passed_bytes += frame.length;
        share_.only_flagged += frame.rules.empty() ? 1 : 0;
        std::sort(frame.rules.begin(), frame.rules.end());
        frame.rules.erase(std::unique(frame.rules.begin(), frame.rules.end()), frame.rules.end());
        for (const std::uint32_t id : frame.rules) {
            ++by_rule_[id].frames;
            by_rule_[id].alone += frame.rules.size() == 1 && !is_flagged ? 1 : 0;
        }
        if (writer_ != nullptr) writer_->write(frame.bytes, frame.stamp);
    }
}

PassedShare PassedFrames::finish(const RuleSet& rules) {
    for (const Rule& rule : rules.rules) {
        if (const auto found = by_rule_.find(rule.id); found != by_rule_.end())
            share_.rules.push_back({rule.id, rule.name, found->second.frames, found->second.alone});
    }
    std::ranges::stable_sort(share_.rules, std::greater(),
                             [](const RuleShare& rule) { return std::tuple(rule.frames, rule.alone); });
    return std::move(share_);
}

PassedShare passed_share(const RuleSet& rules, const std::string& path) {
    constexpr std::size_t frames_at_once = 256;
    const RecordReader next = open_records(path, {.format = InputFormat::pcap, .frames = true});
    Matcher matcher = fast_matcher(rules);
    matcher.keep_only_first_matches();
    PassedFrames passed;
    std::uint64_t records = 0;
    for (bool has_more = true; has_more;) {
        std::vector<std::string> frames;
        while (has_more && frames.size() < frames_at_once) {
            const std::optional<RecordPiece> piece = next();
            has_more = piece.has_value();
            if (!piece) break;
            passed.take(*piece);
            frames.emplace_back(piece->bytes);
        }
        matcher.number_from(records);
        passed.count(matcher.match_records({frames.begin(), frames.end()}));
        passed.settle(records += frames.size());
    }
    return passed.finish(rules);
}

}  // namespace weft
