// The pcap format: a file header, and a header before each packet.

#include <algorithm>
#include <array>

#include <fmt/format.h>

#include "sim/records/capture/frames.hpp"

namespace weft::capture {
namespace {

struct PcapVariant {
    std::string_view magic;
    bool is_big_endian;
    std::size_t packet_header_bytes;
    bool has_nanoseconds = false;
};

const PcapVariant* find_pcap_variant(std::string_view head) {
    // Times in microseconds, in nanoseconds, and the longer headers of some routers' tcpdump.
    static constexpr std::array<PcapVariant, 6> variants = {{{"\xa1\xb2\xc3\xd4", true, 16},
                                                             {"\xd4\xc3\xb2\xa1", false, 16},
                                                             {"\xa1\xb2\x3c\x4d", true, 16, true},
                                                             {"\x4d\x3c\xb2\xa1", false, 16, true},
                                                             {"\xa1\xb2\xcd\x34", true, 24},
                                                             {"\x34\xcd\xb2\xa1", false, 24}}};
    const auto found = std::ranges::find(variants, head.substr(0, 4), &PcapVariant::magic);
    return found == variants.end() ? nullptr : &*found;
}

class PcapReader {
public:
    explicit PcapReader(CaptureFile file) : file_(std::move(file)) { read_file_header(); }

    std::optional<Frame> operator()() {
        while (!file_.at_end() && at_joined_file()) read_file_header();
        if (file_.at_end()) return std::nullopt;
        const std::string_view header = file_.take(packet_header_bytes_);
        const std::uint32_t captured = file_.number(header, 8);
        const std::uint32_t sent = file_.number(header, 12);
        file_.check_size(captured);
        const CaptureStamp stamp = {file_.number(header, 0),
                                    file_.number(header, 4) * (has_nanoseconds_ ? 1 : 1000), sent,
                                    has_nanoseconds_};
        const Frame frame{file_.take(captured), link_type_, captured < sent, stamp};
        ++file_.frames;
        return frame;
    }

private:
    /// `cat` leaves a file header between packets. A packet's time might be a magic number, so the version,
    /// 2.4, and the unused time zone must follow.
    bool at_joined_file() {
        using namespace std::string_view_literals;
        const std::string_view head = file_.peek(12);
        return is_pcap(head) &&
               (head.ends_with("\2\0\4\0\0\0\0\0"sv) || head.ends_with("\0\2\0\4\0\0\0\0"sv));
    }

    void read_file_header() {
        const std::string_view header = file_.take(24);
        const PcapVariant& variant = *find_pcap_variant(header);
        file_.is_big_endian = variant.is_big_endian;
        packet_header_bytes_ = variant.packet_header_bytes;
        has_nanoseconds_ = variant.has_nanoseconds;
        if (const std::uint32_t version = file_.number(header, 4, 2); version != 2)
            file_.fail(fmt::format("this is version {} of pcap, and Weft reads version 2", version));
        // The high half tells of a frame checksum, which IP's length cuts off anyway.
        link_type_ = static_cast<int>(file_.number(header, 20) & 0xffffU);
    }

    CaptureFile file_;
    std::size_t packet_header_bytes_ = 0;
    int link_type_ = 0;
    bool has_nanoseconds_ = false;
};

}  // namespace

bool is_pcap(std::string_view head) {
    return find_pcap_variant(head) != nullptr;
}

FrameReader pcap_frames(CaptureFile file) {
    return PcapReader(std::move(file));
}

}  // namespace weft::capture
