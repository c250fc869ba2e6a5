// The library's interface, against the program. The release's header stands beside it, as it may in a user's
// file.

#include <thread>

#include <gmock/gmock.h>
#include <nlohmann/json.hpp>
#include <weft/api.hpp>
#include <weft/weft.hpp>

#include "common/scratch.hpp"
#include "scan/frames.hpp"

namespace weft::test::library {

using testing::ElementsAre;
using testing::HasSubstr;

const std::string two_rules = "1:/ab+c/i\n2:/x(?=yz)/\n";
const api::Records records = {"xyz ABBC", "", "abc"};
const std::vector<api::Match> matches = {{0, 1, 2, 0}, {0, 8, 1, 0}, {2, 3, 1, 0}};

api::Problem problem_of(const std::function<void()>& work) {
    try {
        work();
    } catch (const api::Error& error) {
        EXPECT_THAT(error.what(), HasSubstr(error.problems.at(0).message));
        return error.problems.at(0);
    }
    return {"none"};
}

TEST(Library, FindsStartsOnRequest) {
    const api::Rules rules = api::Rules::parse(two_rules);
    const std::vector<api::Match> expected = {{0, 1, 2, 0, 0}, {0, 8, 1, 0, 4}, {2, 3, 1, 0, 0}};
    EXPECT_EQ(rules.scan(records, {.starts = true}), expected);
    api::Scanner scanner(rules, {.starts = true});
    std::vector<api::Match> found;
    for (const std::string& record : records) {
        for (const char& byte : record)
            std::ranges::copy(scanner.feed({&byte, 1}, false), back_inserter(found));
        std::ranges::copy(scanner.feed("", true), back_inserter(found));
    }
    EXPECT_EQ(found, expected);
}

TEST(Library, ScansRecordsWholeOrInPieces) {
    const api::Rules rules = api::Rules::parse(two_rules);
    EXPECT_EQ(rules.scan(records), matches);

    api::Scanner first(api::Rules::parse(two_rules));
    api::Scanner scanner = std::move(first);
    std::vector<api::Match> found;
    for (const std::string& record : records) {
        for (const char& byte : record)
            std::ranges::copy(scanner.feed({&byte, 1}, false), back_inserter(found));
        std::ranges::copy(scanner.feed("", true), back_inserter(found));
    }
    EXPECT_EQ(found, matches);
    EXPECT_EQ(api::version(), version());
}

TEST(Library, KeepsOnlyFirstMatchesIfAsked) {
    const api::Rules rules = api::Rules::parse("/a/\n");
    EXPECT_THAT(rules.scan({"baa", "aa"}, {.first_match = true}),
                ElementsAre(api::Match{0, 2, 1, 0}, api::Match{1, 1, 1, 0}));
    EXPECT_THAT(api::Scanner(rules, {.first_match = true}).feed("baa", true),
                ElementsAre(api::Match{0, 2, 1, 0}));
    EXPECT_TRUE(
        api::Design::build(rules, {.first_match = true}).verilog().contains("weft_matcher_first_match.v"));
}

TEST(Library, TakesFramesIfAsked) {
    const Scratch scratch;
    const std::vector<std::string> frames = {ethernet(arp()), ethernet(ipv4(udp("ba"))) + "a"};
    EXPECT_EQ(api::read_frames(scratch.write("in", CaptureWriter().pcap(frames))), frames);
    const api::Rules rules = api::Rules::parse("/a/\n", {.frames = true});
    EXPECT_THAT(rules.scan(frames), ElementsAre(api::Match{1, 2, 1, 0}));
    EXPECT_TRUE(api::Design::build(rules).verilog().contains("weft_matcher_frame_parser.v"));
}

TEST(Library, OffloadsWithVariables) {
    const api::Rules rules = api::Rules::parse(
        "alert udp any any -> any $MINE (content:\"a\"; sid:1;)\nalert ip any any -> any any (sid:2;)\n",
        {.offload = true, .variables = {"MINE=7"}});
    EXPECT_THAT(rules.scan({ethernet(ipv4(udp("aa", 8))), ethernet(ipv4(udp("aa", 7)))}),
                ElementsAre(api::Match{1, 1, 1, 0}));
    EXPECT_THAT(rules.host_only(), ElementsAre(testing::Field(&api::Rule::id, 2U)));
}

TEST(Library, ParsesTextAsItReadsFiles) {
    const Scratch scratch;
    const std::string saved =
        "\xef\xbb\xbf"
        "1:/ab+c/i\r\n2:/x(?=yz)/\r\n";
    EXPECT_EQ(api::Rules::parse(saved).scan(records), matches);
    EXPECT_EQ(api::Rules::read({scratch.write("r.regex", saved)}).scan(records), matches);
    EXPECT_EQ(api::read_records(scratch.write("in", "xyz ABBC\n\nabc\n"), "lines"), records);
    EXPECT_EQ(api::read_records(scratch.write("in.fa", ">a\nACgt\n")), api::Records{"ACGT"});
    EXPECT_EQ(api::read_records(scratch / "in.fa", "", true), api::Records{"ACgt"});
    const std::string long_record(3'000'000, 'x');
    EXPECT_TRUE(api::read_records(scratch.write("long", long_record)) == api::Records{long_record});
}

TEST(Library, TakesOptionsForReading) {
    EXPECT_THAT(api::Rules::parse("a.c\n", {.format = "literals", .ignore_case = true}).scan({"abc A.C"}),
                ElementsAre(api::Match{0, 7, 1, 0}));
    EXPECT_THAT(api::Rules::parse(">q\nAACCGA\n", {.both_strands = true, .hamming = 1}).scan({"TCGGTA"}),
                ElementsAre(api::Match{0, 6, 1, -1}));

    const std::string hard = "/abc/\n/(a+)b\\1/\n";
    const api::Rules skipping = api::Rules::parse(hard, {.skip_unsupported = true});
    EXPECT_THAT(skipping.list(), ElementsAre(testing::FieldsAre(1, "", HasSubstr("abc"), true)));
    EXPECT_THAT(skipping.skipped(), ElementsAre(testing::Field(&api::Problem::line, 2)));
    EXPECT_FALSE(api::Rules::parse(hard, {.prefilter = true}).list().at(1).is_exact);

    const Scratch scratch;
    const api::Rules joined =
        api::Rules::read({scratch.write("a", two_rules), scratch.write("b", "# none\n")});
    EXPECT_THAT(joined.warnings(), ElementsAre(testing::Field(&api::Problem::code, "no-rules")));
}

TEST(Library, BuildsWhatTheProgramBuilds) {
    const Scratch scratch;
    const std::string file = scratch.write("r.regex", two_rules);
    const api::Design design = api::Design::build(
        api::Rules::read({file}),
        {.stride = 4, .device = "alveo-u50", .top = "ids", .sparse_input = true, .max_lut_levels = 3});
    design.write(scratch / "ours");
    ASSERT_EQ(scratch
                  .weft({"compile", file, "-o", "its", "--stride", "4", "--device", "alveo-u50", "--top",
                         "ids", "--sparse-input", "--max-lut-levels", "3"})
                  .status,
              0);
    ASSERT_EQ(scratch.list("ours"), scratch.list("its"));
    for (const std::string& name : scratch.list("its"))
        EXPECT_EQ(scratch.read("ours/" + name), scratch.read("its/" + name)) << name;
    EXPECT_EQ(design.verilog().size(), scratch.list("its/rtl").size());
    EXPECT_EQ(design.verilog().at("ids.v"), scratch.read("its/rtl/ids.v"));

    const nlohmann::json report = nlohmann::json::parse(scratch.read("its/estimate.json"))["estimate"];
    const api::Estimate estimate = design.estimate();
    for (const auto& [cost, json] :
         {std::pair(estimate.core, report["core"]), std::pair(estimate.top, report["top"])}) {
        const nlohmann::json ours = {cost.luts, cost.ffs,        cost.bram18,
                                     cost.uram, cost.lut_levels, cost.fmax_mhz};
        EXPECT_EQ(ours, nlohmann::json({json["luts"], json["ffs"], json["bram18"], json["uram"],
                                        json["lut_levels"], json["fmax_mhz"]}));
    }
    EXPECT_NEAR(estimate.gbps, report["gbps"], 0.01);
    EXPECT_EQ(estimate.fits, true);
}

TEST(Library, SaysWhetherADesignFitsOnlyOfADevice) {
    const Scratch scratch;
    const api::Rules rules = api::Rules::parse(two_rules);
    const std::string file = scratch.write("d.csv", "name,luts\nhx8k,10\n");
    EXPECT_EQ(api::Design::build(rules, {.device = "hx8k", .device_file = file}).estimate().fits, false);
    EXPECT_EQ(api::Design::build(rules).estimate().fits, std::nullopt);
}

TEST(Library, LeavesOutWhatTablesCannotHold) {
    const api::Rules rules = api::Rules::parse("/abc/\n/a.{20}b/s\n", {.skip_unsupported = true});
    const api::Design design = api::Design::build(rules, {.engine = "table", .reloadable = true});
    EXPECT_EQ(rules.list().size(), 2);
    EXPECT_EQ(design.rules().list().size(), 1);
    EXPECT_EQ(design.rules().skipped().at(0).line, 2);
}

TEST(Library, CutsTheLogicIntoTilesOfTheSizeAskedFor) {
    const api::Rules rules = api::Rules::parse(two_rules);
    EXPECT_GT(api::Design::build(rules, {.stride = 4, .tile_luts = 1}).estimate().core.ffs,
              api::Design::build(rules, {.stride = 4, .tile_luts = 0}).estimate().core.ffs);
}

TEST(Library, SimulatesAndLeavesADirectoryThatTheProgramTakes) {
    const Scratch scratch;
    const api::Design design = api::Design::build(api::Rules::parse(two_rules), {.stride = 2});
    const api::Simulation run = design.simulate(records, {.seed = 5, .stalls = 50});
    EXPECT_TRUE(run.agrees) << run.summary;
    EXPECT_EQ(run.matches, matches);
    EXPECT_GT(run.clocks, 7);

    design.write(scratch / "out");
    const Ran ran = scratch.weft({"sim", "out"});
    EXPECT_EQ(ran.status, 0) << ran.err;
}

TEST(Library, SharesRulesBetweenThreads) {
    const api::Rules rules = api::Rules::parse(two_rules);
    const auto expected = api::Design::build(rules).verilog();
    const auto work = [&] {
        EXPECT_EQ(rules.scan(records), matches);
        EXPECT_EQ(api::Design::build(rules).verilog(), expected);
    };
    const std::jthread other(work);
    work();
}

TEST(Library, ThrowsOnlyItsOwnError) {
    const api::Problem syntax = problem_of([] { (void)api::Rules::parse("ok\n/a(b/\n"); });
    EXPECT_THAT(syntax, testing::FieldsAre("regex-syntax", HasSubstr("group"), "rules", 2, 3));

    const Scratch scratch;
    const api::Rules rules = api::Rules::parse(two_rules);
    const auto build = [&](const api::BuildOptions& options) {
        return problem_of([&] { (void)api::Design::build(rules, options); }).code;
    };
    EXPECT_EQ(build({.stride = 65}), "bad-stride");
    EXPECT_EQ(build({.target = "z80"}), "unknown-target");
    EXPECT_EQ(build({.device = "z80"}), "unknown-device");
    EXPECT_EQ(build({.target = "ice40", .device = "u50"}), "device-target");
    EXPECT_EQ(build({.device_file = "d.csv"}), "bad-option");
    EXPECT_EQ(build({.engine = "steam"}), "unknown-engine");
    EXPECT_EQ(problem_of([] { (void)api::Rules::parse(""); }).code, "no-rules");
    EXPECT_EQ(problem_of([&] { (void)api::Rules::read({scratch / "none"}); }).file, scratch / "none");
    EXPECT_EQ(problem_of([] { (void)api::read_records("in", "tape"); }).code, "unknown-format");

    const api::Design design = api::Design::build(rules);
    EXPECT_EQ(problem_of([&] { design.write(""); }).code, "bad-option");
    EXPECT_EQ(problem_of([&] { design.write(scratch.write("file", "") + "/out"); }).code, "system");
    EXPECT_EQ(problem_of([&] { (void)design.simulate(records, {.stalls = 100}); }).code, "bad-option");
}

}  // namespace weft::test::library
