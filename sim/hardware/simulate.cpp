#include "sim/hardware/simulate.hpp"

#include <algorithm>
#include <deque>
#include <unordered_set>

#include <fmt/format.h>

#include "sim/frames/parse_frame.hpp"
#include "sim/reference_matcher.hpp"
#include "support/interface/event.hpp"
#include "support/printable.hpp"
#include "support/system/progress.hpp"
#include "support/text/counts.hpp"

namespace weft {
namespace {

/// The parts of the hash engine work at their own pace, so a record's matches may come in any order.
bool merges_events(const Rtl& rtl) {
    return std::ranges::any_of(rtl.files, [&](const OutputFile& file) {
        return std::filesystem::path(file.path).filename() == rtl.top + "_hash_merge.v";
    });
}

class SideBySide {
public:
    SideBySide(const RuleSet& rules, const Rtl& rtl, const SimulatorOptions& options,
               const HardwareMatchSink& sink, const Simulator::OnEvent& on_event)
        : rules_(rules),
          sink_(sink),
          on_event_(on_event),
          holds_records_(merges_events(rtl)),
          reference_(reference_matcher(rules)),
          comparison_([this](const Match& event) { take_sorted(event); }),
          // A hash part may go through all of its literals between two transfers.
          hardware_(
              rtl, options, [this](const Match& event) { take_event(event); },
              rules.automaton.states.size()) {
        if (rtl.first_match) reference_.keep_only_first_matches();
        for (const Rule& rule : rules.rules) {
            if (options.excuses_approximate_rules && (rule.approximate || rule.end_zero))
                comparison_.excuse(rule.id);
        }
    }

    [[nodiscard]] bool has_fault() const { return !hardware_.status().fault.empty(); }

    void feed(const RecordPiece& piece) {
        // The reference runs ahead of the hardware, so it is fed in slices to keep its matches few.
        constexpr std::size_t slice_bytes = 4096;
        const MatchSink expect = [&](std::span<const Match> matches) {
            for (const Match& match : matches) comparison_.expect(match);
        };
        if (names_.size() + records_out_ == verdict_.records) names_.emplace_back(piece.name);
        std::string_view rest = piece.bytes;
        do {
            const std::string_view slice = rest.substr(0, slice_bytes);
            rest.remove_prefix(slice.size());
            const bool ends_record = piece.ends_record && rest.empty();
            reference_.feed(slice, expect);
            verdict_.bytes += slice.size();
            record_bytes_ += slice.size();
            if (rules_.frames) gather_frame(frame_, slice);
            if (ends_record) {
                reference_.end_record(expect);
                expect_end();
            }
            hardware_.send(slice, ends_record);
            if (hardware_.status().clocks != shown_clocks_) show_progress();
        } while (!rest.empty() && !has_fault());
    }

    Verdict finish() {
        hardware_.finish();
        release_held();
        comparison_.finish(!has_fault());
        verdict_.run = hardware_.status();
        verdict_.difference_count = comparison_.difference_count();
        verdict_.excused_count = comparison_.excused_count();
        verdict_.first_differences = comparison_.first_differences();
        for (RuleIndex rule = 0; rule < rules_.rules.size(); ++rule) {
            if (!fired_.contains(rules_.rules[rule].id)) verdict_.silent_rules.push_back(rule);
        }
        return verdict_;
    }

private:
    void expect_end() {
        const bool is_flagged = rules_.frames && parse_frame(frame_).is_flagged();
        comparison_.expect({verdict_.records++,
                            rules_.frames ? record_bytes_ : record_bytes_ * 8 / rules_.lane_bits,
                            end_of_record_id, is_flagged ? std::int32_t{event::opaque_flag} : 0});
        record_bytes_ = 0;
        frame_.clear();
    }

    void release_held() {
        std::sort(held_.begin(), held_.end());
        for (const Match& match : held_) comparison_.observe(match);
        held_.clear();
    }

    void take_event(const Match& event) {
        if (on_event_) on_event_(event);
        if (holds_records_ && event.rule != end_of_record_id) {
            held_.push_back(event);
        } else {
            release_held();
            comparison_.observe(event);
        }
        if (hardware_.status().clocks != shown_clocks_) show_progress();
        // A faulty design may give events for ever. No record has more than one for each rule and end.
        events_in_record_ = event.rule == end_of_record_id ? 0 : events_in_record_ + 1;
        const std::uint64_t rules = rules_.rules.size();
        if (comparison_.unsorted() > 4 * Comparison::window * rules ||
            events_in_record_ / rules > (verdict_.bytes * 8) + 1) {
            hardware_.abandon(fmt::format("it gives more events than record {} can have", event.record));
        }
    }

    void take_sorted(const Match& event) {
        if (event.rule == end_of_record_id) {
            names_.pop_front();
            ++records_out_;
            return;
        }
        ++verdict_.matches;
        if (fired_.size() <= 2 * rules_.rules.size()) fired_.insert(event.rule);
        progress_.make_room();
        if (sink_) sink_(event, names_.front());
    }

    void show_progress() {
        shown_clocks_ = hardware_.status().clocks;
        progress_.update(
            fmt::format("{} bytes, {} clocks, {} matches", verdict_.bytes, shown_clocks_, verdict_.matches));
    }

    const RuleSet& rules_;
    const HardwareMatchSink& sink_;
    const Simulator::OnEvent& on_event_;
    bool holds_records_;
    std::vector<Match> held_;  ///< The matches of a record that has not ended.
    Matcher reference_;
    Comparison comparison_;
    Simulator hardware_;
    Progress progress_{"simulating"};
    Verdict verdict_;
    std::deque<std::string> names_;  ///< Of the records that are in the hardware.
    std::unordered_set<std::uint32_t> fired_;
    std::string frame_;
    std::uint64_t records_out_ = 0;
    std::uint64_t record_bytes_ = 0;
    std::uint64_t events_in_record_ = 0;
    std::uint64_t shown_clocks_ = 0;
};

std::string rule_in_words(const Rule& rule) {
    return fmt::format("{}: {}", to_string(rule.where),
                       printable(rule.text.empty() ? rule.name : rule.text, 70));
}

std::string difference_in_words(const Difference& difference, const RuleSet& rules,
                                const std::vector<std::string>& records) {
    const Match event = difference.expected.value_or(difference.observed.value_or(Match{}));
    const Match observed = difference.observed.value_or(Match{});
    if (event.rule == end_of_record_id) {
        return fmt::format("record {} has the length {}{}, but the hardware ends it at {} with the score {}",
                           event.record, event.end, event.score == 0 ? "" : " and a flag", observed.end,
                           observed.score);
    }
    std::string what = fmt::format("the hardware scores {}, the reference {}", observed.score, event.score);
    if (!difference.observed) what = "the hardware misses this match";
    if (!difference.expected) what = "the hardware reports a match that the reference does not";
    std::string text =
        fmt::format("rule {}, record {}, offset {}: {}", event.rule, event.record, event.end, what);

    const auto rule = std::ranges::find(rules.rules, event.rule, &Rule::id);
    text += "\n    " + (rule == rules.rules.end() ? "no rule has this id" : rule_in_words(*rule));
    if (event.record < records.size()) text += "\n    record: " + printable(records[event.record], 200);
    return text;
}

}  // namespace

Verdict simulate(const RuleSet& rules, const Rtl& rtl, const RecordReader& next_piece,
                 const SimulatorOptions& options, const HardwareMatchSink& sink,
                 const Simulator::OnEvent& on_event) {
    // An input that cannot be read at all should not cost a build.
    std::optional<RecordPiece> piece = next_piece();
    SideBySide both(rules, rtl, options, sink, on_event);
    for (; piece && !both.has_fault(); piece = next_piece()) both.feed(*piece);
    return both.finish();
}

RecordReader read_from_memory(const std::vector<std::string>& records) {
    return [&records, next = std::size_t{0}]() mutable -> std::optional<RecordPiece> {
        if (next == records.size()) return std::nullopt;
        return RecordPiece{records[next++], true};
    };
}

std::string describe(const Verdict& verdict, const RuleSet& rules, const std::vector<std::string>& records) {
    std::string text;
    for (const Difference& difference : verdict.first_differences) {
        text += difference_in_words(difference, rules, records) + "\n";
    }
    if (!verdict.run.fault.empty()) text += fmt::format("the hardware is faulty: {}\n", verdict.run.fault);
    text += fmt::format("matches: {}, records: {}, bytes: {}, clocks: {}, input stalled on: {}\n",
                        verdict.matches, verdict.records, verdict.bytes, verdict.run.clocks,
                        verdict.run.refused_clocks);
    if (verdict.excused_count != 0) {
        text += fmt::format(
            "weft: warning: approximate rules differ in {}, and are left out of the verdict: the design "
            "is from another release, which approximated them otherwise. Compile it again\n",
            count_of(verdict.excused_count, "place"));
    }
    if (verdict.agrees()) return text + "PASS: the hardware agrees with the reference";
    if (verdict.difference_count == 0) return text + "FAIL: the run was cut short by that fault";
    return text + fmt::format("FAIL: the hardware and the reference differ in {} place{}",
                              verdict.difference_count, verdict.difference_count == 1 ? "" : "s");
}

std::string describe_silent_rules(const Verdict& verdict, const RuleSet& rules) {
    if (verdict.silent_rules.empty()) return {};
    std::string text =
        fmt::format("{} of {} rules did not fire:", verdict.silent_rules.size(), rules.rules.size());
    for (const RuleIndex rule : verdict.silent_rules) {
        text += fmt::format("\n    rule {}, {}", rules.rules[rule].id, rule_in_words(rules.rules[rule]));
    }
    return text;
}

}  // namespace weft
