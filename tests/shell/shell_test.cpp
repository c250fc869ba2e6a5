// --shell in the commands and in what they write. run_cocotb.py tests the shells themselves.
#include <fmt/format.h>
#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include "common/icarus.hpp"
#include "common/paths.hpp"
#include "common/scratch.hpp"
#include "flow/build_design.hpp"
#include "frontend/read_rules.hpp"

namespace weft::shell_test {

using testing::HasSubstr;

const std::filesystem::path example = test::source_dir() / "examples/network";

TEST(Shell, EachKindIsCleanVerilog) {
    const RuleSet rules = read_rule_text({"rules", "/a/\n"});
    for (BuildOptions options : std::vector<BuildOptions>{
             {.engine = Engine::table,
           .tables = {.reloadable = true},
           .shell = {ShellKind::axis, ShellDrop::hits, 300, 1}},
             {.stride = 3, .shell = {ShellKind::corundum, ShellDrop::clean, std::nullopt, 8}},
             {.stride = 64, .shell = {ShellKind::opennic}}}) {
        options.top = "dut";
        test::expect_clean_verilog(build_design(rules, options).files, "dut_shell");
    }
}

TEST(Shell, IsInTheEstimateTheManifestAndTheScripts) {
    const test::Scratch scratch;
    scratch.write("rules", "/ab/\n");
    const test::Ran compiled = scratch.weft({"compile", "rules", "-o", "out", "--stride=8",
                                             "--device=lfe5u-85f", "--shell=corundum", "--steer=3"});
    ASSERT_EQ(compiled.status, 0) << compiled.err;
    const nlohmann::json manifest = nlohmann::json::parse(scratch.read("out/manifest.json"));
    EXPECT_EQ(manifest["options"]["shell"]["steer"], 3);
    EXPECT_EQ(manifest["ports"]["shell"]["inputs"]["s_axis_if_rx_tdata"], 64);
    EXPECT_GE(manifest["ports"]["shell"]["longest_frame"], 9216);
    for (const char* file :
         {"files.f", "yosys.ys", "vivado.tcl", "instance.vh", "pin_wrapper.v", "weft_matcher.core"})
        EXPECT_THAT(scratch.read(fmt::format("out/{}", file)), HasSubstr("weft_matcher_shell")) << file;
    const test::Ran wrapped =
        scratch.run({"bash", "-c", "cd out && iverilog -t null pin_wrapper.v -f files.f"});
    EXPECT_EQ(wrapped.out + wrapped.err, "");

    const nlohmann::json report = nlohmann::json::parse(scratch.read("out/estimate.json"));
    const nlohmann::json& estimate = report["estimate"];
    // 2,048 beats of 179 bits, and the verdicts.
    EXPECT_EQ(estimate["shell"]["bram18"], 20 + 2);
    EXPECT_EQ(report["utilisation"]["luts"]["used"],
              estimate["top"]["luts"].get<int>() + estimate["shell"]["luts"].get<int>());
    EXPECT_THAT(scratch.weft({"sim", "out", "--shell=axis"}).err, HasSubstr("differs from the directory's"));
}

TEST(Shell, RefusesOptionsThatMakeNoSense) {
    const test::Scratch scratch;
    scratch.write("rules", "/ab/\n");
    for (auto [command, message] : std::vector<std::pair<std::vector<std::string>, std::string>>{
             {{"report", "--drop=clean"}, "--drop clean needs --shell"},
             {{"report", "--shell=opennic", "--stride=32"}, "needs --stride 64"},
             {{"report", "--shell=axis", "--steer=65536"}, "from 0 to 65535"},
             {{"sim", "--frames", "--filtered=out"}, "--filtered needs a design with --shell"},
             {{"sim", "--shell=axis", "--frames", "--filtered=rules"}, "rules"}}) {
        command.emplace_back("rules");
        const test::Ran ran = scratch.weft(command);
        EXPECT_EQ(ran.status, 2);
        EXPECT_THAT(ran.err, HasSubstr(message));
    }
    EXPECT_EQ(scratch.read("rules"), "/ab/\n");
}

TEST(Shell, FiltersTheExampleAsScanDoes) {
    const test::Scratch scratch;
    const test::Ran ran =
        scratch.weft({"sim", example / "local.rules", example / "capture.pcap", "--offload", "--stride=8",
                      "--shell=axis", "--drop=clean", "--filtered=filtered.pcap"});
    ASSERT_EQ(ran.status, 0) << ran.err;
    EXPECT_THAT(ran.err, HasSubstr("shell: frames: 9, dropped: 5, left: 4"));
    ASSERT_EQ(scratch
                  .weft({"scan", example / "local.rules", example / "capture.pcap", "--offload",
                         "--passed=passed.pcap"})
                  .status,
              0);
    EXPECT_EQ(scratch.read("filtered.pcap"), scratch.read("passed.pcap"));
}

TEST(Shell, SimTellsOfAShellThatChangesFrames) {
    const test::Scratch scratch;
    scratch.write("rules", "/ab/\n");
    ASSERT_EQ(scratch.weft({"compile", "rules", "-o", "out", "--shell=corundum"}).status, 0);
    const std::string file = "out/rtl/weft_matcher_gate.v";
    std::string text = scratch.read(file);
    scratch.write(file, text.insert(text.find("in_beat};"), "~"));
    const test::Ran ran = scratch.weft({"sim", "out"});
    EXPECT_EQ(ran.status, 1);
    EXPECT_THAT(ran.err, HasSubstr("in the shell, record 0 is changed"));
}

}  // namespace weft::shell_test
