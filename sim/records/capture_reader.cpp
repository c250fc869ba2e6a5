#include <memory>
#include <utility>

#include <fmt/format.h>

#include "sim/records/capture/frames.hpp"
#include "sim/records/capture/headers.hpp"
#include "sim/records/capture/tally.hpp"
#include "sim/records/readers.hpp"
#include "support/error.hpp"

namespace weft {
namespace {

capture::FrameReader open_frames(ByteSource source) {
    if (!is_capture(source)) {
        throw InputError("bad-capture", "this is not a pcap or pcapng capture; see --input-format",
                         {source.name()});
    }
    const auto open = capture::is_pcap(source.peek()) ? capture::pcap_frames : capture::pcapng_frames;
    return open(capture::CaptureFile(std::move(source)));
}

InputError not_ethernet(const std::string& file, std::string_view packet, int link_type) {
    const std::string_view name = capture::link_type_name(link_type);
    return {
        "not-ethernet",
        fmt::format("--frames takes Ethernet, but packet {} has the link type {}; capture on one Ethernet "
                    "interface, or leave out --frames",
                    packet, name.empty() ? std::to_string(link_type) : std::string(name)),
        {file}};
}

class CaptureReader {
public:
    explicit CaptureReader(ByteSource source)
        : file_name_(source.name()), next_frame_(open_frames(std::move(source))) {}

    std::optional<RecordPiece> next() {
        if (has_ended_) return std::nullopt;
        while (const std::optional<capture::Frame> frame = next_frame_()) {
            const PacketPayload payload =
                frame->link_type ? payload_of(frame->bytes, *frame->link_type, frame->is_cut)
                                 : PacketPayload{.omission = Omission{Omission::Reason::not_a_packet}};
            tally_.count(payload);
            if (payload.omission) continue;
            record_name_ = std::to_string(tally_.frames());
            return RecordPiece{payload.bytes, true, record_name_};
        }
        has_ended_ = true;
        tally_.judge(file_name_);
        return std::nullopt;
    }

    [[nodiscard]] const capture::Tally& tally() const { return tally_; }

private:
    std::string file_name_;
    capture::FrameReader next_frame_;
    capture::Tally tally_;
    std::string record_name_;
    bool has_ended_ = false;
};

}  // namespace

Input capture_records(ByteSource source) {
    const auto reader = std::make_shared<CaptureReader>(std::move(source));
    return {InputFormat::pcap, [reader] { return reader->next(); },
            [reader] { return reader->tally().summary(); }};
}

Input capture_frames(ByteSource source) {
    static constexpr int ethernet = 1;
    const std::string file = source.name();
    return {InputFormat::pcap,
            [file, next_frame = open_frames(std::move(source)), number = std::uint64_t{0},
             name = std::string()]() mutable -> std::optional<RecordPiece> {
                while (const std::optional<capture::Frame> frame = next_frame()) {
                    name = std::to_string(++number);
                    if (frame->link_type == ethernet)
                        return RecordPiece{frame->bytes, true, name, frame->stamp};
                    if (frame->link_type) throw not_ethernet(file, name, *frame->link_type);
                }
                return std::nullopt;
            }};
}

bool is_capture(ByteSource& source) {
    const std::string_view head = source.peek(12);
    return capture::is_pcap(head) || capture::is_pcapng(head);
}

}  // namespace weft
