// The parser in software, in Verilog and in tshark.
#include <algorithm>
#include <bitset>
#include <sstream>
#include <utility>

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <gmock/gmock.h>

#include "backend/top/top_plan.hpp"
#include "common/icarus.hpp"
#include "common/paths.hpp"
#include "common/scratch.hpp"
#include "samples.hpp"
#include "scan/frames.hpp"
#include "support/text/lines.hpp"

namespace weft::frames_test {

TEST(Parser, DoesWhatTheManualSays) {
    for (const KnownFrame& known : known_frames()) {
        const ParsedFrame parsed = parse_frame(known.frame);
        EXPECT_EQ(parsed.payload, known.payload) << known.what;
        EXPECT_EQ(parsed.obstacle, known.obstacle) << known.what;
        EXPECT_TRUE(known.obstacle != Obstacle::contradiction || parsed.fields == FrameFields())
            << known.what;
    }
}

std::string in_hex(std::string_view bytes) {
    std::string text;
    for (const char byte : bytes) text += fmt::format("{:02x}", static_cast<unsigned char>(byte));
    return text;
}

/// For each frame, as parser_bench.v prints them.
struct Readings {
    std::vector<std::string> payloads, fields, ends;
};

Readings read_in_software(std::span<const std::string> frames) {
    Readings readings;
    for (const std::string& frame : frames) {
        const ParsedFrame parsed = parse_frame(frame);
        readings.payloads.push_back(in_hex(parsed.payload));
        readings.ends.push_back(fmt::format("{} {:d}", frame.size(), parsed.is_flagged()));
        std::string& bits = readings.fields.emplace_back();
        for (std::size_t field = 0; field < frame_field_forms.size(); ++field)
            bits += std::bitset<32>(parsed.fields.values[field])
                        .to_string()
                        .substr(32 - frame_field_forms[field].bits);
    }
    return readings;
}

/// With `pauses`, beats have idle clocks between them, and a frame's end may come in a beat of its own.
Readings read_in_verilog(std::span<const std::string> frames, unsigned lanes, Random* pauses) {
    test::StreamScript script(lanes);
    for (std::string_view rest : frames) {
        const bool is_rough = pauses != nullptr && (*pauses)() % 2 == 0;
        while (is_rough && !rest.empty() && (rest.size() > lanes || (*pauses)() % 2 == 0)) {
            script.beat(rest.substr(0, lanes), false).idle((*pauses)() % 4 / 2 * 2);
            rest.remove_prefix(std::min<std::size_t>(lanes, rest.size()));
        }
        script.record(rest);
    }
    const test::Scratch scratch;
    scratch.write("script.hex", script.text());
    const test::Ran built =
        scratch.run({"iverilog", "-g2005", "-o", "bench", "-y", test::source_dir() / "rtl_templates",
                     fmt::format("-Pparser_bench.LANES={}", lanes),
                     fmt::format("-Pparser_bench.CLOCKS={}", parser_clocks),
                     test::source_dir() / "tests/frames/parser_bench.v"});
    EXPECT_EQ(built.err, "");
    Readings readings;
    std::string payload;
    std::istringstream output(scratch.run({"vvp", "-n", "bench"}).out);
    for (std::string word, rest; output >> word && std::getline(output, rest);) {
        if (word == "beat") {
            EXPECT_GT(readings.fields.size(), readings.payloads.size());
            EXPECT_TRUE(payload.size() % (2 * lanes) == 0 || rest == " 1 .");
            payload += rest.substr(4);
            if (rest[1] == '1') readings.payloads.push_back(std::exchange(payload, ""));
        } else {
            EXPECT_THAT(word, testing::AnyOf("fields", "end"));
            (word == "end" ? readings.ends : readings.fields).push_back(rest.erase(0, 1));
        }
    }
    return readings;
}

void expect_same_readings(std::span<const std::string> frames, unsigned lanes, Random* pauses) {
    const Readings wanted = read_in_software(frames);
    const Readings found = read_in_verilog(frames, lanes, pauses);
    for (const auto list : {&Readings::ends, &Readings::payloads, &Readings::fields}) {
        ASSERT_EQ((found.*list).size(), frames.size()) << "at stride " << lanes;
        for (std::size_t index = 0; index < frames.size(); ++index)
            ASSERT_EQ((found.*list)[index], (wanted.*list)[index]) << lanes << " " << in_hex(frames[index]);
    }
}

TEST(Parser, IsTheSameInVerilogAtEachKindOfStride) {
    for (const unsigned lanes : {1, 2, 3, 4, 6, 8, 12, 17, 32, 34, 63, 64}) {
        Random random(lanes);
        std::vector<std::string> frames = random_frames(random, std::min(8 + (4 * lanes), 50U));
        for (const KnownFrame& known : known_frames()) {
            if (known.frame.size() < 200 * lanes) frames.push_back(known.frame);
        }
        std::shuffle(frames.begin(), frames.end(), random);
        expect_same_readings(frames, lanes, &random);
    }
}

TEST(Parser, LosesNothingOfTheLongestFrames) {
    const std::string payload(65'535 - 8, 'a');
    const std::string longest = test::ethernet(test::vlan(test::vlan(test::ipv6(test::udp(payload)))));
    const std::vector<std::string> frames = {longest + std::string(70'000, 'b'),
                                             longest.substr(0, longest.size() - 1),
                                             known_frames().front().frame};
    std::string gathered;
    gather_frame(gathered, longest);
    gather_frame(gathered, "b");
    EXPECT_EQ(parse_frame(gathered).payload, payload);
    expect_same_readings(frames, 64, nullptr);
}

/// For each frame, the outermost value of each of these fields.
std::vector<std::vector<std::string>> fields_by_tshark(const std::string& capture,
                                                       const test::Scratch& scratch,
                                                       std::span<const char* const> fields) {
    std::vector<std::string> command = {"tshark",
                                        "-n",
                                        "-r",
                                        capture,
                                        "-Tfields",
                                        "-Eoccurrence=f",
                                        "-otcp.desegment_tcp_streams:false",
                                        "-oip.defragment:false",
                                        "-oipv6.defragment:false"};
    for (const char* field : fields) command.insert(command.end(), {"-e", field});
    const test::Ran ran = scratch.run(command, {.environment = {{"WIRESHARK_CONFIG_DIR", scratch.path()}}});
    EXPECT_EQ(ran.status, 0) << ran.err;
    std::vector<std::vector<std::string>> rows;
    for (const TextLine& line : lines_of(ran.out)) {
        std::istringstream cells{std::string(line.text)};
        for (std::string& cell : rows.emplace_back(fields.size())) std::getline(cells, cell, '\t');
    }
    return rows;
}

// A payload is told by its bytes, which fix its offset. A flagged frame may have any, or none.
TEST(Parser, FindsThePayloadsThatTsharkDoes) {
    if (!find_program("tshark")) GTEST_SKIP() << "tshark is not installed";
    Random random(5);
    std::vector<std::string> frames = random_frames(random, 1500);
    // tshark shows the data of no ICMP message but an echo, nor that of a TCP reset, but for its length.
    for (std::string& frame : frames) {
        const ParsedFrame parsed = parse_frame(frame);
        const std::uint32_t transport = parsed.fields[FrameField::transport];
        if (transport >= 3)
            frame[parsed.payload.data() - frame.data() - 8] = transport == 3 ? '\x08' : '\x80';
    }
    const test::Scratch scratch;
    constexpr std::array names = {"frame.protocols", "tcp.payload", "udp.payload", "data.data",
                                  "tcp.dstport",     "udp.dstport", "tcp.len"};
    const auto rows =
        fields_by_tshark(scratch.write("in.pcap", test::CaptureWriter().pcap(frames)), scratch, names);
    ASSERT_EQ(rows.size(), frames.size());

    std::string expected = "#record\tend\trule\tscore\trule_name\trecord_name\n";
    std::size_t flagged = 0;
    for (std::size_t index = 0; index < frames.size(); ++index) {
        const std::vector<std::string>& row = rows[index];
        const ParsedFrame parsed = parse_frame(frames[index]);
        const std::uint32_t transport = parsed.fields[FrameField::transport];
        if (!parsed.payload.empty())
            expected += fmt::format("{}\t{}\t1\t0\t-\t{}\n", index, parsed.payload.size(), index + 1);
        flagged += parsed.is_flagged() ? 1 : 0;
        // tshark gives up within an extension header whose contents are damaged, which Weft steps over.
        if (parsed.is_flagged() || row[0].substr(row[0].rfind(':') + 1).starts_with("ipv6.")) continue;
        SCOPED_TRACE(row[0] + " " + in_hex(frames[index]));
        if ((parsed.fields[FrameField::tcp_flags] & 4U) != 0) {
            ASSERT_EQ(std::to_string(parsed.payload.size()), row.back());
            continue;
        }
        ASSERT_EQ(in_hex(parsed.payload), transport == 0 ? row[1] + row[2] : row[std::min(transport, 3U)]);
        if (transport == 1 || transport == 2) {
            ASSERT_EQ(std::to_string(parsed.fields[FrameField::destination_port]), row[3 + transport]);
        }
    }
    EXPECT_GT(flagged, frames.size() / 10);
    EXPECT_LT(flagged, frames.size() / 3);

    scratch.write("rules", "/.\\z/s\n");
    EXPECT_EQ(scratch.weft({"scan", "--frames", "rules", "in.pcap"}).out, expected);
    expect_same_readings(frames, 64, nullptr);
}

}  // namespace weft::frames_test
