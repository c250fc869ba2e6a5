#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <utility>

#include "sim/records/capture_stamp.hpp"
#include "support/system/files.hpp"

namespace weft {

/// Writes Ethernet frames as a pcap file. Its times are in nanoseconds if the first frame's clock is fine.
class PcapWriter {
public:
    /// libpcap reads no longer frame, so one is cut to this.
    static constexpr std::uint32_t longest_frame = 262'144;

    explicit PcapWriter(PutBytes put) : put_(std::move(put)) {}

    void write(std::string_view frame, const CaptureStamp& stamp);
    /// Makes a whole file of one with no frame.
    void finish() { begin(false); }

private:
    void begin(bool has_nanoseconds);

    PutBytes put_;
    std::optional<bool> has_nanoseconds_;  ///< Set once the file's header is written.
};

}  // namespace weft
