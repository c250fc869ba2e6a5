#include <set>

#include <fmt/format.h>
#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include "backend/streams/class_text.hpp"
#include "common/paths.hpp"
#include "common/scratch.hpp"
#include "flow/measure/synthesis.hpp"
#include "support/text/lines.hpp"

namespace weft::test {
namespace {

using Json = nlohmann::json;
using Words = std::vector<std::string>;
using testing::HasSubstr;
using testing::Not;

Words operator+(Words left, const Words& right) {
    left.insert(left.end(), right.begin(), right.end());
    return left;
}

Words blosum() {
    return {"--matrix", source_dir() / "examples/protein-query/blosum62.txt", "--gap", "-4", "--threshold",
            "20"};
}

class Reports : public testing::Test {
protected:
    Reports() { scratch.write("r.regex", "7:/abc/\n8:/x[0-9a-f]+(yz|qrs)*t{20}longer text/i\n9:/^k/\n"); }

    [[nodiscard]] Json json(const std::string& command, const Words& flags) const {
        const Ran ran = scratch.weft(Words{command, "r.regex", "--json"} + flags);
        EXPECT_EQ(ran.status, 0) << ran.err;
        return Json::parse(ran.out);
    }

    /// Puts a shell script before the real program, for runs with `stand_ins()`. It is not run for a version.
    void stand_in(const std::string& program, const std::string& script) const {
        scratch.write_script("bin/" + program, "case $* in *-V) exit; esac\n" + script);
    }
    [[nodiscard]] RunOptions stand_ins() const {
        return {.environment = {{"PATH", (scratch / "bin").string() + ":/usr/bin:/bin"},
                                {"HERE", scratch.path()}}};
    }

    Scratch scratch;
};

constexpr const char* write_cells = R"sh(echo '{"creator": "Yosys 0.0",
    "design": {"num_cells_by_type": {"LUT4": 123, "FDRE": 45}}}' > cells.json)sh";

TEST(ClassText, ReadsAsARegex) {
    const std::vector<std::pair<SymbolSet, std::string>> cases = {
        {SymbolSet::all(), "."},
        {SymbolSet::of("/"), "/"},
        {SymbolSet::of("."), "\\."},
        {~SymbolSet::of("\n"), "[^\\n]"},
        {SymbolSet::range('0', '9'), "\\d"},
        {SymbolSet::of("abcxy]"), "[\\]a-cxy]"},
        {SymbolSet::range(0, 2), "[\\x00-\\x02]"},
        {SymbolSet::range(254, 255), "[\\xfe\\xff]"}};
    for (const auto& [set, text] : cases) EXPECT_EQ(class_text(set), text);
}

TEST(Synthesis, CountsEveryCellThatOccupiesALut) {
    const Synthesized found =
        read_synthesis(R"json({"creator": "Yosys 0.23 (sha)", "design": {"num_cells_by_type":
        {"LUT6": 1, "INV": 2, "SRLC32E": 4, "RAM32M": 2, "RAM64X1D": 8, "MUXF7": 99, "CARRY4": 99,
         "FDRE": 3, "FDSE": 4, "RAMB18E1": 1, "RAMB36E1": 2}}})json",
                       find_target("xc7"));
    EXPECT_EQ(found.tool, "Yosys 0.23");
    EXPECT_EQ(found.resources.luts, 31U);
    EXPECT_EQ(found.resources.ffs, 7U);
    EXPECT_EQ(found.resources.bram18, 5U);
    EXPECT_THROW((void)read_synthesis("{\"creator\": ", targets()[0]), ToolError);
}

TEST_F(Reports, RuleCostsAddUpToTheCore) {
    const Json estimate = json("report", {"--stride", "3"})["estimate"];
    double luts = 0;
    for (const Json& rule : estimate["rules"]) luts += rule["luts"].get<double>();
    EXPECT_NEAR(luts, estimate["core"]["luts"].get<double>(), 0.5);
    EXPECT_EQ(estimate["rules"][0]["rule"], 8);
    EXPECT_GT(estimate["top"]["luts"], estimate["core"]["luts"]);
    EXPECT_LE(estimate["top"]["fmax_mhz"], estimate["core"]["fmax_mhz"]);
}

TEST_F(Reports, AWeightedRuleBearsItsWholeCost) {
    scratch.write("r.regex", "HEAGAWGHEE\n");
    const Json estimate = json("report", blosum())["estimate"];
    EXPECT_NEAR(estimate["rules"][0]["luts"].get<double>(), estimate["core"]["luts"].get<double>(), 0.5);
    EXPECT_EQ(estimate["chain_costs"].size(), 5U);
}

TEST_F(Reports, OneLevelShortensScoreCellsAndSaysWhatIsLeft) {
    scratch.write("r.regex", "7:/HEAGAWGHEE/\n");
    const Words shallow = blosum() + Words{"--max-lut-levels", "1"};
    EXPECT_GT(json("report", shallow)["estimate"]["core"]["fmax_mhz"],
              json("report", blosum())["estimate"]["core"]["fmax_mhz"]);
    for (const Words& command : {Words{"report", "r.regex"}, Words{"compile", "r.regex", "-o", "out"}}) {
        EXPECT_THAT(scratch.weft(command + shallow).err,
                    testing::ContainsRegex("levels 1 is not reached.* rule 7"));
        EXPECT_THAT(scratch.weft(command + Words{"--max-lut-levels", "1"}).err, Not(HasSubstr("warning")));
    }
}

TEST_F(Reports, ACompiledDirectoryGivesItsEstimateAndItsPart) {
    const Words flags = {"--stride", "2", "--device", "XC7K160T-2FFG676C"};
    ASSERT_EQ(scratch.weft(Words{"compile", "r.regex", "-o", "out"} + flags).status, 0);
    EXPECT_EQ(scratch.weft({"report", "out"}).out, scratch.weft(Words{"report", "r.regex"} + flags).out);
    EXPECT_EQ(Json::parse(scratch.weft({"report", "out", "--json"}).out)["estimate"]["top"],
              json("report", flags)["estimate"]["top"]);
    EXPECT_EQ(scratch.weft({"report", "out", "--synth"}).status, 2);
    EXPECT_EQ(scratch.weft({"report", "."}).status, 2);

    scratch.write("run.tcl", "proc unknown args { puts [join $args] }\nsource out/vivado.tcl\n");
    EXPECT_THAT(scratch.run({"tclsh", "run.tcl"}).out, HasSubstr("-part xc7k160tffg676-2 "));
}

TEST_F(Reports, TheFiguresThatArePrintedMeetTheirOwnBudget) {
    for (const char* device : {"xc7a35t", "hx8k", "up5k", "lfe5u-25f"}) {
        const Words flags = {"--device",         device, "--stride", "3",
                             "--max-lut-levels", "2",    "--engine", "logic"};
        const std::string text = scratch.weft(Words{"report", "r.regex"} + flags).out;
        const std::size_t line = text.rfind('\n', text.find(" Gbit/s at ")) + 1;
        const std::vector<std::string_view> words = words_of(std::string_view(text).substr(line, 40));
        const Words goals = {"--gbps", std::string(words.at(0)), "--min-mhz", std::string(words.at(3))};
        EXPECT_EQ(scratch.weft(Words{"explore", "r.regex"} + flags + goals).status, 0) << device;
    }
}

TEST_F(Reports, ExploringMapsEachDesignOnce) {
    const Json found = json("explore", {"--stride", "2", "--engine", "logic"});
    EXPECT_EQ(found["designs_tried"], 4);
    for (const Json& point : found["front"])
        EXPECT_NE(point["options"]["max_lut_levels"], default_lut_levels(2));
}

TEST_F(Reports, TheCriticalPathPointsIntoTheRuleWithTheLoop) {
    const std::string rule = "5:/plain text(a[bc]|d[ef]g?|h+i|[a-k]{2,40}l|m.?n.?o)+end/";
    scratch.write("r.regex", "4:/abc/\n" + rule + "\n");
    const Words flags = {"--stride", "16", "--max-lut-levels", "1", "--target", "ice40", "--unroll-loops"};
    const Json estimate = json("report", flags)["estimate"];
    EXPECT_EQ(estimate["slowest_rule"], 5);
    const Json& last = estimate["critical_path"].back();
    EXPECT_EQ(estimate["critical_path"][0]["node"], "register");
    EXPECT_EQ(last["line"], 2);
    const std::size_t column = last["column"];
    EXPECT_GT(column, rule.find('('));
    EXPECT_LE(column, rule.find(')'));

    const std::string text = scratch.weft(Words{"report", "r.regex"} + flags).out;
    EXPECT_THAT(text, HasSubstr(fmt::format("r.regex:2:{}\n", column)));
    EXPECT_THAT(text, HasSubstr("^\n"));
}

TEST_F(Reports, AWeightedPathPointsIntoItsQuery) {
    const std::string query = "HEAGAWGHEEPAWHEAE";
    scratch.write("q.fasta", ">q\n" + query.substr(0, 9) + "\n" + query.substr(9) + "\n");
    for (const Words& scoring :
         {blosum(), blosum() + Words{"--gap-open", "-9"}, Words{"--edit", "2"}, Words{"--hamming", "3"}}) {
        const Words command =
            Words{"report", "q.fasta", "--max-lut-levels", "8", "--chain-bounds", "64"} + scoring;
        const std::size_t column =
            Json::parse(scratch.weft(command + Words{"--json"}).out)["estimate"]["critical_path"]
                .back()["column"];
        EXPECT_GE(column, 1U) << scoring.back();
        EXPECT_LE(column, query.size());
        EXPECT_THAT(scratch.weft(command).out,
                    HasSubstr(fmt::format("q.fasta:1, column {} of its text", column)));
    }
}

TEST_F(Reports, ADeviceSetsTheTargetAndTheSpeed) {
    const Json fast = json("report", {"--device", "iCE40HX8K-CT256"});
    EXPECT_EQ(fast["options"]["target"], "ice40");
    EXPECT_EQ(fast["utilisation"]["luts"]["available"], 7680);
    EXPECT_EQ(fast["utilisation"]["fits"], true);
    EXPECT_LT(json("report", {"--device", "up5k"})["estimate"]["top"]["fmax_mhz"],
              fast["estimate"]["top"]["fmax_mhz"]);
    EXPECT_THAT(scratch.weft({"report", "r.regex", "--device", "hx1k", "--stride", "64"}).out,
                HasSubstr("NOT fit"));
}

TEST_F(Reports, ExploreAndCompileAgreeOnWhatIsTooFull) {
    const Json best = json("explore", {"--device", "hx8k"})["front"].back();
    const auto compile_wider = [&](int more) {
        const std::string stride = std::to_string(best["options"]["stride"].get<int>() + more);
        return scratch.weft({"compile", "r.regex", "--device", "hx8k", "--stride", stride, "-o", "out"});
    };
    EXPECT_LE(best["utilisation"]["logic_cells"]["percent"], 80);
    EXPECT_THAT(compile_wider(1).err, HasSubstr("may not route in the hx8k"));
    EXPECT_THAT(scratch.read("out/estimate.txt"), HasSubstr("above 80% it may not route"));
}

TEST_F(Reports, BadUsageIsStatusTwo) {
    const std::vector<std::pair<Words, std::string>> cases = {
        {{"--device", "hx8k", "--target", "xc7"}, "device-target"},
        {{"--device", "z80"}, "unknown-device"},
        {{"--place"}, "no-placer"},
        {{"--min-mhz", "nan"}, "above 0"},
        {{"--max-luts", "-1"}, "from 1 up"},
        {{"--html", "r.regex/page.html"}, "r.regex"}};
    for (const auto& [flags, message] : cases) {
        const Ran ran = scratch.weft(Words{"report", "r.regex"} + flags);
        EXPECT_EQ(ran.status, 2) << flags[0];
        EXPECT_THAT(ran.err, HasSubstr(message));
    }
}

TEST_F(Reports, AMissedBudgetIsStatusOne) {
    const Json top = json("report", {})["estimate"]["top"];
    const int luts = top["luts"];
    const int mhz = top["fmax_mhz"];
    const auto status = [&](const char* flag, int value) {
        return scratch.weft({"report", "r.regex", flag, std::to_string(value)}).status;
    };
    EXPECT_EQ(status("--max-luts", luts), 0);
    EXPECT_EQ(status("--max-luts", luts - 1), 1);
    EXPECT_EQ(status("--min-mhz", mhz - 1), 0);
    EXPECT_EQ(status("--min-mhz", mhz + 1), 1);

    stand_in("yosys", write_cells);
    EXPECT_EQ(scratch.weft({"report", "r.regex", "--synth", "--max-luts", "123"}, stand_ins()).status, 0);
    EXPECT_THAT(scratch.weft({"report", "r.regex", "--synth", "--max-luts", "122"}, stand_ins()).err,
                HasSubstr("123 LUTs (by Yosys)"));
}

TEST_F(Reports, TheEstimateHoldsForTheDeepQueueOfALongLookAhead) {
    scratch.write("r.regex", "/x(?=.{200}y)/\n");
    const Json report = json("report", {"--synth"});
    const double luts = report["synth"]["top"]["luts"];
    EXPECT_NEAR(report["estimate"]["top"]["luts"], luts, 0.1 * luts);
    EXPECT_EQ(report["estimate"]["top"]["bram18"], report["synth"]["top"]["bram18"]);
}

TEST_F(Reports, AMissingFailedOrHungToolIsStatusThree) {
    const auto expect_failure = [&](const RunOptions& options, const std::string& message) {
        const Ran ran = scratch.weft(
            {"report", "r.regex", "--synth", "--time-limit", "1", "--memory-limit", "700"}, options);
        EXPECT_EQ(ran.status, 3);
        EXPECT_THAT(ran.err, HasSubstr(message));
    };
    expect_failure({.environment = {{"PATH", scratch.path()}}}, "apt install yosys");
    stand_in("yosys", "echo limited to $(ulimit -v); exit 1");
    expect_failure(stand_ins(), "limited to 716800");
    stand_in("yosys", "true");
    expect_failure(stand_ins(), "wrote no cells.json");
    stand_in("yosys", "sleep 60");
    expect_failure(stand_ins(), "--time-limit raises it");
}

TEST_F(Reports, ThePageKeepsMarkupAsTextAndSorts) {
    if (!find_program("chromium")) GTEST_SKIP() << "Chromium is not installed";
    scratch.write("<i>.regex",
                  "3:/<script>document.title=1<.script>/\n20:/<img src=x>&amp;/\n100:/\"'\xff/\n");
    ASSERT_EQ(scratch.weft({"report", "<i>.regex", "--html", "page.html"}).status, 0);
    std::string page = scratch.read("page.html");
    EXPECT_THAT(page, Not(HasSubstr("://")));
    page.insert(page.find("</body>"), R"(<script>
        const ids = () => [...document.querySelectorAll(".rules td:first-child")].map((cell) => cell.textContent);
        const seen = [document.querySelectorAll("img, i").length, document.scripts.length];
        for (const column of [0, 0]) { document.querySelectorAll(".rules th")[column].click(); seen.push(ids()); }
        seen.push(document.querySelectorAll("svg circle.own").length, document.body.innerText.includes("<img src=x>&amp;"));
        document.title = seen.join(" ");
    </script>)");
    const Ran shown =
        scratch.run({"chromium", "--headless", "--no-sandbox", "--disable-gpu",
                     "--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND",
                     "--user-data-dir=profile", "--dump-dom", "file://" + scratch.write("probe.html", page)});
    EXPECT_THAT(shown.out, HasSubstr("<title>0 2 3,20,100 100,20,3 1 true</title>")) << shown.err;
}

TEST_F(Reports, TheFrontFitsAndImprovesAndItsCommandsBuildIt) {
    scratch.write("it's here.regex", scratch.read("r.regex") + "/(a)\\1/\n");
    const Json front = Json::parse(
        scratch.weft({"explore", "it's here.regex", "--skip-unsupported", "--device", "hx8k", "--json"})
            .out)["front"];
    ASSERT_GE(front.size(), 3U);
    for (std::size_t i = 1; i < front.size(); ++i) {
        EXPECT_GT(front[i]["area"], front[i - 1]["area"]);
        EXPECT_GE(front[i]["gbps"], front[i - 1]["gbps"]);
        EXPECT_EQ(front[i]["utilisation"]["fits"], true);
    }
    EXPECT_EQ(front.back()["best"], true);
    const Ran built =
        scratch.run({"sh", "-c", front.back()["command"]},
                    {.environment = {{"PATH", weft_program().parent_path().string() + ":/bin"}}});
    ASSERT_EQ(built.status, 0) << built.err;
    EXPECT_EQ(Json::parse(scratch.read("matcher/manifest.json"))["estimate"], front.back()["estimate"]);
}

TEST_F(Reports, ExploringFindsTheLeastStrideForAThroughput) {
    const Json best = json("explore", {"--gbps", "21", "--max-lut-levels", "2"})["front"][0];
    EXPECT_EQ(best["best"], true);
    EXPECT_EQ(best["options"]["max_lut_levels"], 2);
    EXPECT_GE(best["gbps"], 21);
    const std::string narrower = std::to_string(best["options"]["stride"].get<int>() - 1);
    EXPECT_EQ(
        scratch.weft({"explore", "r.regex", "--gbps", "21", "--max-lut-levels", "2", "--stride", narrower})
            .status,
        1);

    const Ran hopeless = scratch.weft({"explore", "r.regex", "--gbps", "500", "--device", "hx1k"});
    EXPECT_EQ(hopeless.status, 1);
    EXPECT_THAT(hopeless.out, HasSubstr("misses"));
}

TEST_F(Reports, AnInterruptedSearchResumesFromItsFinishedRuns) {
    stand_in("yosys",
             fmt::format("echo >> \"$HERE/calls\"\n"
                         "if [ $(wc -l < \"$HERE/calls\") = 3 ]; then kill -INT $PPID; sleep 60; fi\n{}",
                         write_cells));
    const Words command = {"explore", "r.regex", "--max-lut-levels", "2", "--synth", "--jobs", "1", "--json"};
    EXPECT_EQ(scratch.weft(command, stand_ins()).status, 130);
    const Ran resumed = scratch.weft(command, stand_ins());
    ASSERT_EQ(resumed.status, 0) << resumed.err;
    const Json front = Json::parse(resumed.out)["front"];
    for (const Json& point : front) EXPECT_EQ(point["synth"]["top"]["luts"], 123);
    // Only the run that was cut short is made twice.
    EXPECT_EQ(scratch.read("calls").size(), front.size() + 1);
}

TEST_F(Reports, EverySrunHasTimeToCancelItsJobHoweverWeftEnds) {
    // Neither can finish until both have been asked to.
    stand_in("srun", R"sh(cd "$HERE"
        trap 'echo >> asked; until [ $(wc -l < asked) = 2 ]; do sleep 0.1; done
              sleep 0.5; echo >> cancelled; exit 1' TERM
        echo >> started
        while :; do sleep 0.1; done)sh");
    const std::string script = R"sh(set -e
        : > started; : > asked; : > cancelled
        "$0" explore r.regex --gbps 4 --synth --launcher slurm --jobs 2 & weft=$!
        until [ $(wc -l < started) = 2 ]; do kill -0 $weft; sleep 0.1; done
        kill -$1 $weft
        wait $weft || true
        for i in $(seq $2); do [ $(wc -l < cancelled) != 2 ] || exit 0; sleep 0.1; done
        exit 1)sh";
    // Weft waits for them, unless it is killed outright.
    for (const Words& signal_and_tries : {Words{"TERM", "1"}, Words{"KILL", "300"}}) {
        const Ran ran =
            scratch.run(Words{"sh", "-c", script, weft_program()} + signal_and_tries, stand_ins());
        EXPECT_EQ(ran.status, 0) << signal_and_tries[0] << ran.err;
    }
}

TEST_F(Reports, SlurmRunsTheJobsAndAnInterruptCancelsThem) {
    stand_in("yosys",
             fmt::format("test -n \"$SLURM_JOB_ID\" || exit 1\n"
                         "if [ -e \"$HERE/hang\" ]; then touch \"$HERE/started\"; exec sleep 600; fi\n{}",
                         write_cells));
    // The controller is slow to answer the interrupt.
    const std::string script = R"sh(set -e
        "$0" explore r.regex --gbps 4 --synth --launcher slurm --jobs 2 --json > found.json
        touch hang
        "$0" explore r.regex --stride 40 --synth --launcher slurm & weft=$!
        until [ -e started ]; do kill -0 $weft; sleep 0.1; done
        kill -STOP $(cat slurm/slurmctld.pid)
        kill $weft
        sleep 1
        kill -CONT $(cat slurm/slurmctld.pid)
        for i in $(seq 400); do [ -n "$(squeue --noheader)" ] || exit 0; sleep 0.2; done
        squeue >&2
        exit 1)sh";
    const Ran ran = scratch.run(
        {source_dir() / "tests/reports/with-slurm.sh", "sh", "-c", script, weft_program()}, stand_ins());
    if (ran.status == 77)
        GTEST_SKIP() << "Slurm is not installed, or namespaces are not allowed: " << ran.err;
    ASSERT_EQ(ran.status, 0) << ran.err;
    EXPECT_EQ(Json::parse(scratch.read("found.json"))["front"][0]["synth"]["top"]["luts"], 123);
    EXPECT_THAT(scratch.read("slurm/jobs.txt"), HasSubstr("Name=weft-top-stride"));
}

TEST_F(Reports, ASplitKeepsEveryRuleOnceAndFamiliesTogether) {
    const Words families = {"the first family has a long opening",
                            "Another one, WHICH (is|was) longer still"};
    std::string rules;
    for (std::size_t i = 0; i < 8; ++i) rules += fmt::format("/{}{}/\n", families[i % 2], i);
    scratch.write("r.regex", rules);
    const int whole = json("report", {"--stride", "8"})["estimate"]["top"]["luts"];
    const Words compile = {"compile", "r.regex", "--stride", "8", "-o", "out", "--split", "--max-luts"};
    // A rule of the other family costs far more than this.
    const Ran ran = scratch.weft(compile + Words{std::to_string(whole - 60)});
    ASSERT_EQ(ran.status, 0) << ran.err;

    std::set<std::vector<int>> parts;
    for (const char* part : {"out/part-1", "out/part-2"}) {
        const Json manifest = Json::parse(scratch.read(fmt::format("{}/manifest.json", part)));
        EXPECT_LE(manifest["estimate"]["top"]["luts"], whole - 60);
        std::vector<int> ids;
        for (const Json& rule : manifest["rules"]) ids.push_back(rule["id"]);
        parts.insert(ids);
    }
    EXPECT_EQ(parts, (std::set<std::vector<int>>{{1, 3, 5, 7}, {2, 4, 6, 8}}));
    // A part's reference has only its own rules.
    scratch.write("in", families[0] + "0 Another one, WHICH is longer still1");
    const Ran simulated = scratch.weft({"sim", "out/part-2", "in"});
    EXPECT_EQ(simulated.status, 0) << simulated.err;

    const Ran hopeless = scratch.weft(compile + Words{"10"});
    EXPECT_EQ(hopeless.status, 1);
    EXPECT_THAT(hopeless.err, HasSubstr("only rule"));
}

TEST_F(Reports, ASplitReplacesAllOfAnEarlierOneOrNothing) {
    scratch.write("r.regex", "/the first of two long rules/\n/ANOTHER ONE, WHICH SHARES NOTHING/\n");
    const int whole = json("report", {"--stride", "8"})["estimate"]["top"]["luts"];
    const auto split = [&](int luts) {
        return scratch.weft({"compile", "r.regex", "--stride", "8", "-o", "out", "--split", "--number-tops",
                             "--max-luts", std::to_string(luts)});
    };
    ASSERT_EQ(split(whole).status, 0);
    const std::vector<std::string> one_part = scratch.list("out");
    const std::string manifest = scratch.read("out/part-1/manifest.json");

    scratch.write("out/part-2/files.f", "mine");
    EXPECT_THAT(split(whole - 1).err, HasSubstr("foreign-file"));
    EXPECT_EQ(scratch.read("out/part-1/manifest.json"), manifest);
    EXPECT_EQ(split(whole).status, 0);
    EXPECT_EQ(scratch.read("out/part-2/files.f"), "mine");

    std::filesystem::remove_all(scratch / "out/part-2");
    ASSERT_EQ(split(whole - 1).status, 0);
    EXPECT_EQ(scratch.run({"sh", "-c", "iverilog -t null out/part-[12]/rtl/*.v"}).status, 0);
    EXPECT_THAT(scratch.weft({"report", "out"}).err, HasSubstr("out/part-1"));
    // A part goes after a gap too, but not through a link.
    std::filesystem::copy(scratch / "out/part-2", scratch / "kept", std::filesystem::copy_options::recursive);
    std::filesystem::rename(scratch / "out/part-2", scratch / "out/part-7");
    ASSERT_EQ(split(whole).status, 0);
    EXPECT_EQ(scratch.list("out"), one_part);
    std::filesystem::create_directory_symlink("../kept", scratch / "out/part-2");
    EXPECT_THAT(split(whole).err, HasSubstr("left as it is"));
    EXPECT_THAT(scratch.read("kept/manifest.json"), HasSubstr("part_ids"));
}

TEST_F(Reports, YosysAndNextpnrAgreeWithTheEstimate) {
    const Json report =
        json("report", {"--device", "hx8k", "--stride", "2", "--synth", "--place", "--work-dir", "a b'c"});
    ASSERT_FALSE(report.contains("errors"));
    const Json& estimate = report["estimate"];
    for (const char* part : {"core", "top"}) {
        for (const char* kind : {"luts", "ffs", "bram18"}) {
            const double measured = report["synth"][part][kind];
            EXPECT_NEAR(estimate[part][kind].get<double>(), measured, 0.15 * measured) << part << ' ' << kind;
        }
    }
    const double mhz = report["place"]["fmax_mhz"];
    EXPECT_NEAR(estimate["top"]["fmax_mhz"].get<double>(), mhz, 0.25 * mhz);
    // The wrapper lets nothing be optimised away.
    EXPECT_GT(report["place"]["logic_cells"], report["synth"]["top"]["ffs"]);
    EXPECT_THAT(scratch.list("a b'c"), testing::Contains(testing::EndsWith("nextpnr-ice40.log")));
}

}  // namespace
}  // namespace weft::test
