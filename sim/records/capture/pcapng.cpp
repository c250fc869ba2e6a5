// The pcapng format: sections of blocks, each section with its own byte order and interfaces.

#include <algorithm>
#include <vector>

#include <fmt/format.h>

#include "sim/records/capture/frames.hpp"

namespace weft::capture {
namespace {

enum BlockType : std::uint32_t {
    interface_description = 1,
    obsolete_packet = 2,
    simple_packet = 3,
    enhanced_packet = 6,
    journal_entry = 9,
    system_call = 0x204,
    system_call_2 = 0x216,
    large_system_call = 0x221,
    custom_block = 0xbad,
    private_custom_block = 0x40000bad,
    section_header = 0x0a0d0d0a,
};

/// A block's type, its length before the body, and its length again after it.
constexpr std::size_t block_frame_bytes = 12;
constexpr std::size_t max_interfaces = 1U << 16U;
constexpr std::string_view big_endian_mark = "\x1a\x2b\x3c\x4d";
constexpr std::string_view little_endian_mark = "\x4d\x3c\x2b\x1a";

constexpr std::uint32_t time_resolution_option = 9;
constexpr std::uint32_t time_offset_option = 14;

/// A resolution is a negative power of 10, or with its high bit of 2.
std::uint64_t ticks_a_second(unsigned char resolution) {
    const std::uint64_t base = resolution < 128 ? 10 : 2;
    std::uint64_t ticks = 1;
    for (unsigned i = 0; i < resolution % 128U && ticks <= UINT64_MAX / base; ++i) ticks *= base;
    return ticks;
}

class PcapngReader {
public:
    explicit PcapngReader(CaptureFile file) : file_(std::move(file)) {}

    std::optional<Frame> operator()() {
        while (!file_.at_end()) {
            if (const std::optional<Frame> frame = read_block()) {
                ++file_.frames;
                return frame;
            }
        }
        return std::nullopt;
    }

private:
    struct Interface {
        int link_type;
        std::uint32_t snapshot_length;  ///< 0 for none.
        std::uint64_t ticks_a_second = 1'000'000;
        std::uint64_t first_second = 0;
    };

    std::optional<Frame> read_block() {
        const std::string_view head = file_.peek(block_frame_bytes);
        const std::uint32_t type = file_.number(head, 0);
        if (type == section_header) {
            if (!is_pcapng(head)) file_.fail("a section has no byte-order mark");
            file_.is_big_endian = head.ends_with(big_endian_mark);
        }
        const std::string_view body = take_body(file_.number(head, 4));
        switch (type) {
            case section_header: begin_section(body); return std::nullopt;
            case interface_description: add_interface(body); return std::nullopt;
            case obsolete_packet: return packet(body, file_.number(body, 0, 2));
            case enhanced_packet: return packet(body, file_.number(body, 0));
            case simple_packet: return packet_of_first_interface(body);
            case journal_entry:
            case system_call:
            case system_call_2:
            case large_system_call:
            case custom_block:
            case private_custom_block: return Frame{};
            default: return std::nullopt;
        }
    }

    std::string_view take_body(std::uint32_t length) {
        file_.check_size(length);
        if (length < block_frame_bytes) file_.fail(fmt::format("a block cannot have {} bytes", length));
        // Some writers leave the padding out of the length.
        const std::size_t size = (length + 3) / 4 * 4;
        const std::string_view block = file_.take(size);
        const std::uint32_t repeated = file_.number(block, size - 4);
        if (repeated != length && repeated != size) file_.fail("the lengths at a block's two ends differ");
        return block.substr(8, size - block_frame_bytes);
    }

    void begin_section(std::string_view body) {
        if (const std::uint32_t version = file_.number(body, 4, 2); version != 1)
            file_.fail(fmt::format("this is version {} of pcapng, and Weft reads version 1", version));
        interfaces_.clear();
    }

    void add_interface(std::string_view body) {
        if (interfaces_.size() == max_interfaces)
            file_.fail(fmt::format("a section has more than {} interfaces", max_interfaces));
        interfaces_.push_back({static_cast<int>(file_.number(body, 0, 2)), file_.number(body, 4)});
        for (std::string_view options = body.substr(8); options.size() >= 4;) {
            const std::uint32_t code = file_.number(options, 0, 2);
            const std::string_view value = options.substr(4, file_.number(options, 2, 2));
            if (code == time_resolution_option && value.size() == 1)
                interfaces_.back().ticks_a_second = ticks_a_second(value[0]);
            if (code == time_offset_option && value.size() == 8) {
                interfaces_.back().first_second =
                    std::uint64_t{file_.number(value, file_.is_big_endian ? 0 : 4)} << 32U |
                    file_.number(value, file_.is_big_endian ? 4 : 0);
            }
            options.remove_prefix(std::min(options.size(), 4 + (value.size() + 3) / 4 * 4));
        }
    }

    [[nodiscard]] const Interface& interface(std::uint32_t id) const {
        if (id >= interfaces_.size()) file_.fail(fmt::format("its interface, {}, is not described", id));
        return interfaces_[id];
    }

    [[nodiscard]] Frame packet(std::string_view body, std::uint32_t interface_id) const {
        const std::uint32_t captured = file_.number(body, 12);
        const std::uint32_t sent = file_.number(body, 16);
        const std::string_view bytes = body.substr(20, captured);
        if (bytes.size() < captured) file_.fail("it is longer than its block");
        const Interface& source = interface(interface_id);
        const std::uint64_t ticks = std::uint64_t{file_.number(body, 4)} << 32U | file_.number(body, 8);
        const long double fraction = static_cast<long double>(ticks % source.ticks_a_second) * 1e9L /
                                     static_cast<long double>(source.ticks_a_second);
        return {bytes,
                source.link_type,
                captured < sent,
                {source.first_second + ticks / source.ticks_a_second, static_cast<std::uint32_t>(fraction),
                 sent, source.ticks_a_second > 1'000'000}};
    }

    [[nodiscard]] Frame packet_of_first_interface(std::string_view body) const {
        const std::uint32_t snapshot_length = interface(0).snapshot_length;
        const std::uint32_t sent = file_.number(body, 0);
        const std::string_view bytes =
            body.substr(4, snapshot_length == 0 ? sent : std::min(sent, snapshot_length));
        return {bytes, interface(0).link_type, bytes.size() < sent, {.sent_bytes = sent}};
    }

    CaptureFile file_;
    std::vector<Interface> interfaces_;
};

}  // namespace

bool is_pcapng(std::string_view head) {
    if (head.size() < block_frame_bytes || !head.starts_with("\n\r\r\n")) return false;
    return head.substr(8, 4) == big_endian_mark || head.substr(8, 4) == little_endian_mark;
}

FrameReader pcapng_frames(CaptureFile file) {
    return PcapngReader(std::move(file));
}

}  // namespace weft::capture
