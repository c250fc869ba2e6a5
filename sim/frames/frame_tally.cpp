#include "sim/frames/frame_tally.hpp"

#include <array>
#include <memory>
#include <utility>
#include <vector>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "sim/frames/parse_frame.hpp"
#include "support/log.hpp"

namespace weft {
namespace {

/// In the order of the enumeration.
constexpr std::array<std::string_view, 7> obstacle_names = {
    "", "cut off", "contradictory headers", "IP fragment", "tunnel", "other EtherType", "other IP protocol"};

class FrameTally {
public:
    FrameTally(RecordReader next_piece, std::string file)
        : next_piece_(std::move(next_piece)), file_(std::move(file)) {}

    std::optional<RecordPiece> next() {
        const std::optional<RecordPiece> piece = next_piece_();
        if (piece) {
            gather_frame(frame_, piece->bytes);
            if (piece->ends_record) count(piece->name);
        } else if (!std::exchange(has_ended_, true)) {
            warn();
        }
        return piece;
    }

    [[nodiscard]] std::string summary() const {
        return fmt::format("frames: {}, with a payload: {}, flagged: {}", frames_, payloads_, flagged());
    }

private:
    [[nodiscard]] std::uint64_t flagged() const { return frames_ - by_obstacle_.front(); }

    void count(std::string_view name) {
        const ParsedFrame parsed = parse_frame(frame_);
        if (parsed.is_flagged() && flagged() == 0)
            first_flagged_ =
                name.empty() ? fmt::format("record {}", frames_) : fmt::format("packet {}", name);
        ++frames_;
        payloads_ += parsed.payload.empty() ? 0 : 1;
        ++by_obstacle_[static_cast<std::size_t>(parsed.obstacle)];
        frame_.clear();
    }

    void warn() const {
        if (frames_ == 0) log::warn({"no-records", "there are no frames, so nothing is scanned", {file_}});
        if (flagged() == 0) return;
        std::vector<std::string> reasons;
        for (std::size_t obstacle = 1; obstacle < by_obstacle_.size(); ++obstacle) {
            if (by_obstacle_[obstacle] > 0)
                reasons.push_back(fmt::format("{}: {}", obstacle_names[obstacle], by_obstacle_[obstacle]));
        }
        log::warn({"flagged-frames",
                   fmt::format("{} of {} frames are flagged, and may hide matches ({}); the first is {}",
                               flagged(), frames_, fmt::join(reasons, ", "), first_flagged_),
                   {file_}});
    }

    RecordReader next_piece_;
    std::string file_;
    std::string frame_;
    std::string first_flagged_;
    std::uint64_t frames_ = 0;
    std::uint64_t payloads_ = 0;
    std::array<std::uint64_t, obstacle_names.size()> by_obstacle_{};
    bool has_ended_ = false;
};

}  // namespace

Input with_frame_tally(Input input, std::string file) {
    const auto tally = std::make_shared<FrameTally>(std::move(input.next_piece), std::move(file));
    input.next_piece = [tally] { return tally->next(); };
    input.summary = [tally] { return tally->summary(); };
    return input;
}

}  // namespace weft
