#include "sim/records/pcap_writer.hpp"

#include <algorithm>
#include <string>

namespace weft {
namespace {

std::string pcap_words(std::initializer_list<std::uint64_t> words) {
    std::string bytes;
    for (const std::uint64_t word : words) {
        for (unsigned shift = 0; shift < 32; shift += 8) bytes += static_cast<char>(word >> shift);
    }
    return bytes;
}

}  // namespace

void PcapWriter::begin(bool has_nanoseconds) {
    constexpr std::uint32_t version_2_4 = 0x0004'0002;
    constexpr std::uint32_t ethernet = 1;
    if (has_nanoseconds_) return;
    has_nanoseconds_ = has_nanoseconds;
    put_(pcap_words({has_nanoseconds ? 0xa1b23c4d : 0xa1b2c3d4, version_2_4, 0, 0, longest_frame, ethernet}));
}

void PcapWriter::write(std::string_view frame, const CaptureStamp& stamp) {
    begin(stamp.is_fine);
    const std::string_view kept = frame.substr(0, longest_frame);
    put_(pcap_words({stamp.seconds, stamp.nanoseconds / (has_nanoseconds_ == true ? 1 : 1000), kept.size(),
                     std::max<std::uint64_t>(stamp.sent_bytes, frame.size())}));
    put_(kept);
}

}  // namespace weft
