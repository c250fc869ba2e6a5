#include "sim/frames/frame_matcher.hpp"

#include <map>
#include <utility>

#include "automaton/header_algebra.hpp"
#include "sim/frames/parse_frame.hpp"

namespace weft {
namespace {

class FrameEngine : public MatchEngine {
public:
    FrameEngine(Matcher inner, const RuleSet& rules) : inner_(std::move(inner)) {
        for (const Rule& rule : rules.rules) {
            if (!rule.header.always_passes()) check_of_[rule.id] = &*checks_.try_emplace(rule.header).first;
        }
    }

    void feed(std::string_view bytes, std::vector<Match>& /*found*/) override { gather_frame(frame_, bytes); }

    void end_record(std::vector<Match>& found) override {
        const std::string_view frame = frame_;
        match_records({&frame, 1}, found);
        frame_.clear();
    }

    void match_records(std::span<const std::string_view> frames, std::vector<Match>& found) override {
        std::vector<FrameFields> fields;
        std::vector<std::string_view> payloads;
        for (const std::string_view frame : frames) {
            const ParsedFrame parsed = parse_frame(frame);
            fields.push_back(parsed.fields);
            payloads.push_back(parsed.payload);
        }
        inner_.number_from(0);
        for (const Match& match : inner_.match_records(std::move(payloads))) {
            if (is_allowed(match, fields[match.record])) found.push_back(match);
        }
        frames_done_ += frames.size();
    }

    void allow_only_first_matches() override { inner_.keep_only_first_matches(); }

private:
    /// Of a test, for the last frame that it was tried on.
    struct Outcome {
        std::uint64_t frame = UINT64_MAX;
        bool passes = false;
    };

    bool is_allowed(const Match& match, const FrameFields& fields) {
        const auto check = check_of_.find(match.rule);
        if (check == check_of_.end()) return true;
        auto& [test, outcome] = *check->second;
        const std::uint64_t frame = frames_done_ + match.record;
        if (outcome.frame != frame) outcome = {frame, passes(test, fields)};
        return outcome.passes;
    }

    Matcher inner_;
    std::map<HeaderTest, Outcome> checks_;
    std::unordered_map<std::uint32_t, std::pair<const HeaderTest, Outcome>*> check_of_;  ///< By rule id.
    std::string frame_;
    std::uint64_t frames_done_ = 0;
};

}  // namespace

Matcher with_frames(Matcher inner, const RuleSet& rules) {
    if (!rules.frames) return inner;
    std::vector<std::unique_ptr<MatchEngine>> engines;
    engines.push_back(std::make_unique<FrameEngine>(std::move(inner), rules));
    return Matcher(std::move(engines));
}

}  // namespace weft
