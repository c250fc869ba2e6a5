// What comes after the Verilog: synthesised netlists, bitstreams, and the board example.

#include <algorithm>
#include <set>

#include <fmt/format.h>
#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include "common/icarus.hpp"
#include "common/paths.hpp"
#include "common/reference_matches.hpp"
#include "common/scratch.hpp"
#include "flow/measure/synthesis.hpp"
#include "frontend/read_rules.hpp"
#include "support/text/lines.hpp"

namespace weft::test {
namespace {

/// Yosys' own models of a target's cells, less those that only stand for others.
std::string cell_models(const std::string& target) {
    const std::filesystem::path share =
        canonical(require_program("yosys", "yosys")).parent_path() / "../share/yosys";
    const Scratch scratch;
    const Ran ran = scratch.run({"iverilog", "-E", "-grelative-include", "-DNO_ICE40_DEFAULT_ASSIGNMENTS",
                                 "-DNO_INCLUDES", "-o", "models.v",
                                 share / (target == "xc7" ? "xilinx" : target) / "cells_sim.v"});
    EXPECT_EQ(ran.status, 0) << ran.err;
    std::string models = scratch.read("models.v");
    // Newer releases have one line that is SystemVerilog.
    if (const std::size_t at = models.find("$error(\"unsupported COMB mode"); at != std::string::npos)
        models.insert(at, "// ");
    return models;
}

/// The number of different nets that the registers of a netlist's relays drive, and of those registers' bits.
std::pair<std::size_t, std::size_t> relay_nets_and_bits(const std::string& netlist) {
    const nlohmann::json names = nlohmann::json::parse(netlist)["modules"]["dut"]["netnames"];
    std::vector<nlohmann::json> bits;
    for (const auto& [name, net] : names.items()) {
        if (name.starts_with("core.relay_") && name.ends_with(".copy_q"))
            bits.insert(bits.end(), net["bits"].begin(), net["bits"].end());
    }
    return {std::set(bits.begin(), bits.end()).size(), bits.size()};
}

class SynthesisedNetlist : public testing::TestWithParam<const char*> {};

TEST_P(SynthesisedNetlist, KeepsItsTilesApartAndFindsWhatTheReferenceFinds) {
    const RuleSet rules = read_rule_text({"rules", "/ab+c/i\n/^x.{40}y/s\n/\\bk[0-9]{3,9}$/\n"});
    const BuildOptions options = {.stride = 2, .target = GetParam(), .top = "dut", .tile_luts = 1};
    const Design design = build_design(rules, options);
    const ToolRun run =
        yosys_run(design, "dut", "", "write_json netlist.json\nsplitnets\nwrite_verilog -noattr netlist.v\n");
    const Scratch scratch;
    for (const auto& [name, text] : run.files) scratch.write(name, text);
    const Ran ran = scratch.run({"yosys", "-q", "-s", "synthesize.ys"});
    ASSERT_EQ(ran.status, 0) << ran.err;

    // Each tile keeps a relay of its own, for `enable`, `first`, `keep` and `data`.
    ASSERT_GT(design.estimate.tiles, 1U);
    const std::size_t bits = design.estimate.tiles * (2 + (9 * options.stride));
    EXPECT_EQ(relay_nets_and_bits(scratch.read("netlist.json")), std::pair(bits, bits));

    const std::vector<std::string> records = {"aBBc abc ac", "",        "x" + std::string(40, '\n') + "yy",
                                              "k12",         "a k1234", "x" + std::string(39, 'y'),
                                              "k1234567890"};
    StreamScript script(2);
    script.reset().back_pressure(30);
    for (const std::string& record : records) script.record(record).idle(2);
    std::vector<Match> found =
        run_in_icarus({{"netlist.v", scratch.read("netlist.v") + cell_models(options.target)}},
                      script.drain())
            .events;
    std::erase_if(found, [](const Match& match) { return match.rule == end_of_record_id; });
    EXPECT_EQ(found.size(), 4U);
    EXPECT_EQ(found, reference_matches(rules, records));
}

INSTANTIATE_TEST_SUITE_P(Targets, SynthesisedNetlist, testing::Values("xc7", "ice40", "ecp5"));

class Bitstream : public testing::Test {
protected:
    /// Compiles the rules into the scratch directory itself, and runs the makefile.
    Ran make(const std::string& device, const std::vector<std::string>& settings) const {
        EXPECT_EQ(
            scratch.weft({"compile", scratch.write("r.regex", "/abc/\n"), "--device", device, "-o", "."})
                .status,
            0);
        std::vector<std::string> command = {"make", "-f", "bitstream.mk"};
        command.insert(command.end(), settings.begin(), settings.end());
        return scratch.run(command);
    }

    Scratch scratch;
};

TEST_F(Bitstream, OfAnEcp5IsMadeAsTheFlowIsWritten) {
    if (!find_program("nextpnr-ecp5")) GTEST_SKIP() << "run scripts/install-packages ecp5";
    const Ran made = make("LFE5U-25F-7BG256C", {});
    ASSERT_EQ(made.status, 0) << made.err;
    EXPECT_THAT(
        scratch.read("bitstream/weft_matcher_pin_wrapper.bit").substr(0, 64),
        testing::AllOf(testing::HasSubstr("LFE5U-25F-7CABGA256"), testing::HasSubstr("\xff\xff\xbd\xb3")));
}

TEST_F(Bitstream, TakesAUsersTopAndPinsAndIsNotLeftIfTooSlow) {
    const std::string board = source_dir() / "examples/board";
    std::vector<std::string> settings = {"TOP=board", "SOURCES=" + board + "/*.v",
                                         "PINS=" + board + "/hx8k-breakout.pcf", "MHZ=12"};
    const Ran made = make("hx8k", settings);
    ASSERT_EQ(made.status, 0) << made.err;
    EXPECT_THAT(scratch.read("bitstream/board.bin").substr(0, 64), testing::HasSubstr("\x7e\xaa\x99\x7e"));
    EXPECT_THAT(scratch.read("bitstream/board.nextpnr.log"), testing::HasSubstr("constrained 'clk'"));
    settings.insert(settings.end(), {"MHZ=900", "YOSYS=true"});
    EXPECT_THAT(make("hx8k", settings).err, testing::HasSubstr("FAIL at 900"));
    EXPECT_FALSE(exists(scratch / "bitstream/board.bin"));
}

/// The first four columns of what `weft scan` prints, as the board spells them.
std::string as_board_prints(const std::string& scanned) {
    std::string text;
    for (const TextLine& line : lines_of(scanned)) {
        const std::vector<std::string_view> words = words_of(line.text);
        if (words.size() >= 4 && !line.text.starts_with('#'))
            text += fmt::format("{}\t{}\t{}\t{}\r\n", words[0], words[1], words[2], words[3]);
    }
    return text;
}

void expect_board_to_match(const std::string& rules, std::vector<std::string> flags, std::size_t matches) {
    const Scratch scratch;
    scratch.write("lines.txt", "GET /../etc/passwd\n\nnothing\nPUT /x 503\n");
    scratch.write("sent.txt", "GET /../etc/passwd\r\n\rnothing\nPUT /x 503\r");
    const auto weft = [&](std::vector<std::string> arguments) {
        arguments.insert(arguments.end(), flags.begin(), flags.end());
        return scratch.weft(arguments);
    };
    ASSERT_EQ(weft({"compile", scratch.write("rules", rules), "--device", "hx8k", "-o", "."}).status, 0);
    const std::string board = source_dir() / "examples/board";
    const Ran linted =
        scratch.run({"verilator", "--lint-only", "-Wall", "-y", board, "-y", "rtl", board + "/board.v"});
    EXPECT_EQ(linted.err, "");
    const Ran built = scratch.run({"iverilog", "-g2005", "-o", "bench", "-y", board, "-y", "rtl",
                                   source_dir() / "tests/reports/verilog/board_bench.v"});
    ASSERT_EQ(built.status, 0) << built.err;

    const std::string expected =
        as_board_prints(weft({"scan", "rules", "lines.txt", "--input-format", "lines"}).out);
    EXPECT_EQ(static_cast<std::size_t>(std::ranges::count(expected, '\n')), matches);
    EXPECT_EQ(scratch.run({"vvp", "-n", "bench"}).out, expected);
}

TEST(Board, PrintsOnItsPinWhatScanPrints) {
    expect_board_to_match("101:/\\.\\.\\/etc\\//\n4000000000:/^PUT /\n0:/ 5\\d\\d$/\n", {}, 3);
    expect_board_to_match("/nothong/\n", {"--hamming", "1"}, 1);
}

TEST(Board, OneCommandMakesTheBitstream) {
    const Scratch scratch;
    const Ran made =
        scratch.run({"make", "-C", source_dir() / "examples/board", "WEFT=" + weft_program().string(),
                     "RULES=" + scratch.write("one.regex", "/abc/\n"), "OUT=" + scratch.path().string()});
    ASSERT_EQ(made.status, 0) << made.err;
    EXPECT_THAT(scratch.read("board.bin").substr(0, 64), testing::HasSubstr("\x7e\xaa\x99\x7e"));
    EXPECT_THAT(scratch.read("nextpnr.log"), testing::HasSubstr("PASS at 12.00 MHz"));
}

}  // namespace
}  // namespace weft::test
