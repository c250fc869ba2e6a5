#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string_view>

#include "sim/records/capture_stamp.hpp"
#include "support/text/byte_source.hpp"

/// Capture files as streams of frames.
namespace weft::capture {

/// The most bytes in a packet of pcap, or in a block of pcapng.
inline constexpr std::uint32_t max_block_bytes = 16U << 20U;

struct Frame {
    std::string_view bytes;        ///< They last until the next frame is read.
    std::optional<int> link_type;  ///< None for an entry that is no packet, but takes a packet's number.
    bool is_cut = false;           ///< It was longer on the wire.
    CaptureStamp stamp;
};

/// Gives the next frame, or nothing after the last. Throws InputError where the file is damaged.
using FrameReader = std::function<std::optional<Frame>()>;

/// A capture file that is being read, in whichever byte order its last header had.
class CaptureFile {
public:
    explicit CaptureFile(ByteSource source) : source_(std::move(source)) {}

    [[nodiscard]] bool at_end() { return source_.peek().empty(); }
    /// The next `size` bytes, which the file must have. They last until the next peek() or take().
    [[nodiscard]] std::string_view peek(std::size_t size);
    std::string_view take(std::size_t size);
    /// The number of `size` bytes at `bytes[at]`.
    [[nodiscard]] std::uint32_t number(std::string_view bytes, std::size_t at, std::size_t size = 4) const;
    /// Fails if `size` is above max_block_bytes.
    void check_size(std::uint32_t size) const;
    [[noreturn]] void fail(std::string_view why) const;

    bool is_big_endian = false;
    std::uint64_t frames = 0;  ///< Those read so far, for messages.

private:
    ByteSource source_;
};

/// Each takes a stream's first bytes: four for pcap, and twelve for pcapng.
[[nodiscard]] bool is_pcap(std::string_view head);
[[nodiscard]] bool is_pcapng(std::string_view head);

[[nodiscard]] FrameReader pcap_frames(CaptureFile file);
[[nodiscard]] FrameReader pcapng_frames(CaptureFile file);

}  // namespace weft::capture
