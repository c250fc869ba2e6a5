// Order codes, and what Vivado's script and nextpnr are given for them.

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include "common/scratch.hpp"
#include "flow/measure/placement.hpp"
#include "flow/report/sections.hpp"

namespace weft::test::parts {

using testing::HasSubstr;
using Pairs = std::vector<std::pair<std::string, std::string>>;

TEST(Parts, HaveTheDeviceOfTheirShortNameOrOrderCode) {
    for (const auto& [code, name] : Pairs{{"iCE40HX8K-CT256", "hx8k"},
                                          {"ice40-up5k", "up5k"},
                                          {"iCE5LP4K-SG48ITR50", "u4k"},
                                          {"iCE40LP4K-CM81", "lp4k"},
                                          {" XC7A35TCPG236-1\r", "xc7a35t"},
                                          {"xc7z020-1clg400", "xc7z020"},
                                          {"XQ7K325T-2RF900I", "xc7k325t"},
                                          {"LFE5UM5G-85F-8BG381", "lfe5u-85f"},
                                          {"25k", "lfe5u-25f"}})
        EXPECT_EQ(find_device(code).name, name);
    for (const Device& device : devices()) {
        EXPECT_EQ(&find_device(device.name), &device);
        for (const std::string& alias : device.aliases) EXPECT_EQ(&find_device(alias), &device);
        EXPECT_THAT(device.source, testing::AnyOf(HasSubstr("AMD DS"), HasSubstr("Lattice FPGA-DS")));
        for (const std::string& package : device.packages) {
            const DevicePart part = find_part(fmt::format("{}-{}", device.name, package));
            EXPECT_EQ(part.device, &device);
            EXPECT_EQ(find_part(part.name).name, part.name);
        }
    }
}

TEST(Parts, IncludeEachTargetsUsualOne) {
    for (const Target& target : targets()) EXPECT_EQ(find_device(target.usual_device).target, target.name);
}

TEST(Parts, AreNamedAsVivadoNamesThem) {
    for (const auto& [code, name] : Pairs{{"xc7k325t", "xc7k325tffg900-1"},
                                          {"XC7A35TCSG324-2", "xc7a35tcsg324-2"},
                                          {"XC7A35T-2FTG256C", "xc7a35tftg256-2"},
                                          {"xc7a100t-3", "xc7a100tcsg324-3"},
                                          {"xc7a100t-2i", "xc7a100tcsg324-2"},
                                          {"xc7z020-clg484", "xc7z020clg484-1"},
                                          {"xc7z020-clg484-2", "xc7z020clg484-2"},
                                          {"XC7Z007S-1CLG225C", "xc7z007sclg225-1"},
                                          {"XC7K325T-2FFG900CES", "xc7k325tffg900-2"},
                                          {"XC7K325T-2FF900I", "xc7k325tffg900-2"},
                                          {"XC7K160T-1FBV484I", "xc7k160tfbv484-1"},
                                          {"XC7A35T-L1CSG324I", "xc7a35ticsg324-1L"},
                                          {"XC7A35T-1LCSG324I", "xc7a35ticsg324-1L"},
                                          {"xc7a35t-1LI-csg324", "xc7a35ticsg324-1L"},
                                          {"xc7a35tcsg324-1L", "xc7a35ticsg324-1L"},
                                          {"xc7a35ti", "xc7a35ticpg236-1L"},
                                          {"xc7a35tl", "xc7a35tlcpg236-2L"},
                                          {"XC7A200T-L2FBG676E", "xc7a200tfbg676-2L"},
                                          {"xc7k160tffg676-2l", "xc7k160tffg676-2L"},
                                          {"XC7K160T-L2FFG676I", "xc7k160tiffg676-2L"},
                                          {"XC7Z020-L1CLG484I", "xc7z020iclg484-1L"},
                                          {"XC7Z045-L2FFG900I", "xc7z045iffg900-2L"},
                                          {"XC7S50-L1CSGA324I", "xc7s50csga324-1IL"},
                                          {"XC7S25-1CSGA225Q", "xc7s25csga225-1Q"},
                                          {"XC7VX1140T-G2FLG1930E", "xc7vx1140tflg1930-2G"},
                                          {"XC7VH870T-G2HCG1932E", "xc7vh870thcg1932-2G"},
                                          {"u50", "xcu50-fsvh2104-2-e"},
                                          {"Alveo U55C", "xcu55c-fsvh2892-2L-e"},
                                          {"au200", "xcu200-fsgd2104-2-e"},
                                          {"alveo-u250", "xcu250-figd2104-2L-e"},
                                          {"XCU280-L2FSVH2892E", "xcu280-fsvh2892-2L-e"},
                                          {"vu9p", "xcvu9p-flga2104-1-e"},
                                          {"xcvu9p-2i", "xcvu9p-flga2104-2-i"},
                                          {"XCVU9P-L2FSGD2104E", "xcvu9p-fsgd2104-2L-e"},
                                          {"kria-k26", "xck26-sfvc784-2LV-c"},
                                          {"XCK26-SFVC784-2LV-I", "xck26-sfvc784-2LV-i"},
                                          {"XCKU5P-L1FFVB676I", "xcku5p-ffvb676-1L-i"},
                                          {"xczu3egsbva484-1", "xczu3eg-sbva484-1-e"},
                                          {"xczu9eg-ffvb1156-2-e-es2", "xczu9eg-ffvb1156-2-e"},
                                          {"XA7A35T-1CSG324Q", "xa7a35tcsg324-1Q"},
                                          {"xa7z020clg400-1", "xa7z020clg400-1I"},
                                          {"XQ7VX690T-2RF1157I", "xq7vx690trf1157-2I"}}) {
        EXPECT_TRUE(find_part(code).is_for_vivado) << code;
        EXPECT_EQ(find_part(code).name, name) << code;
        EXPECT_EQ(find_part(name).name, name);
    }
    EXPECT_FALSE(find_part("hx8k").is_for_vivado);
}

TEST(Parts, AreSelectedInNextpnrWithTheirPackageAndGrade) {
    for (const auto& [code, flags] :
         Pairs{{"LFE5UM5G-85F-8BG756C", "--um5g-85k --package CABGA756 --speed 8"},
               {"LFE5UM5G-85F-EVN", "--um5g-85k --package CABGA381 --speed 8"},
               {"LFE5UM-45F-7BG554I", "--um-45k --package CABGA554 --speed 7"},
               {"LFE5U-12F-8MG285C", "--12k --package CSFBGA285 --speed 8"},
               {"LAE5UM-25F-7BG381E", "--um-25k --package CABGA381 --speed 7"},
               {"LAE5U-12F-6BG381E", "--12k --package CABGA381 --speed 6"},
               {"lfe5u-25f-cabga256-7", "--25k --package CABGA256 --speed 7"},
               {"um5g-45k", "--um5g-45k --package CABGA381 --speed 8"},
               {"lfe5u-85f", "--85k --package CABGA381 --speed 6"},
               {"iCE40HX1K-VQ100", "--hx1k --package vq100"},
               {"iCE40HX8K-B-EVN", "--hx8k --package ct256"},
               {"ICE40HX4K-BG121TR", "--hx4k --package bg121"},
               {"iCE40LP1K-SWG16TR1K", "--lp1k --package swg16tr"},
               {"iCE40UP5K-UWG30ITR50", "--up5k --package uwg30"},
               {"iCE5LP2K-SG48ITR", "--u2k --package sg48"},
               {"iCE5LP4K-SWG36ITR", ""},
               {"iCE40UL1K-CM36AITR1K", ""}}) {
        const DevicePart part = find_part(code);
        EXPECT_EQ(fmt::format("{}", fmt::join(part.placer_flags, " ")), flags) << code;
        EXPECT_EQ(find_part(part.name).placer_flags, part.placer_flags) << code;
    }
}

TEST(Parts, ThatAreNotMadeAreRefusedWithTheReason) {
    for (const auto& [code, reason] : Pairs{{"", "no device"},
                                            {"xc7", "no device"},
                                            {"xc7s250", "no device"},
                                            {"ice40", "no device"},
                                            {"hx9k", "no device"},
                                            {"xc7a35t [exit]", "'[exit]' is no package"},
                                            {"xc7a35t-4cpg236c", "'4cpg236c' is no package"},
                                            {"xc7a35tffg900-1", "cpg236, csg324"},
                                            {"xc7a35tcpv236-1", "cpg236, csg324"},
                                            {"xc7a35ticsg324-2", "-1L (as xc7a35ti)"},
                                            {"XC7A35T-L2CSG324I", "the grades"},
                                            {"XC7K325T-L1FFG900I", "the grades"},
                                            {"xc7s50csga324-3", "the grades"},
                                            {"xa7a35t", "needs its package"},
                                            {"XA7A35T-3CSG324I", "-1 and -2"},
                                            {"u500", "no device"},
                                            {"xcvu9p-figd2104-2-e", "flga2104, flgb2104"},
                                            {"xcvu9p-3i", "-2LV-e, -3-e"},
                                            {"xcu280-1", "grades of the xcu280 are -2L-e"},
                                            {"xazu3eg-sfvc784-1-i", "only the XC parts"},
                                            {"iCE40HX8K-TQ144", "ct256, bg121"},
                                            {"iCE40HX8K-CT256-7", "'7' is no package"},
                                            {"LFE5UM5G-85F-6BG381C", "no speed grade 6"},
                                            {"LFE5U-85F-9BG381C", "is no package"},
                                            {"LFE5U-25F-6BG756C", "mg285, bg381"},
                                            {"LFE5UM-25F-6BG256C", "are mg285, bg381"},
                                            {"LFE5UM-12F", "transceivers"}}) {
        const std::string& given = code;
        EXPECT_THAT([&] { (void)find_part(given); }, testing::ThrowsMessage<InputError>(HasSubstr(reason)))
            << code;
    }
}

class WithAPart : public testing::Test {
protected:
    WithAPart() { scratch.write("r.regex", "/abc/\n"); }

    /// Places for `code`, and gives the part that the report says was placed.
    std::string place(const std::string& code, const RunOptions& options = {}) const {
        const Ran ran = scratch.weft({"report", "r.regex", "--device", code, "--place", "--json"}, options);
        EXPECT_EQ(ran.status, 0) << ran.err;
        const nlohmann::json report = nlohmann::json::parse(ran.out);
        EXPECT_GT(report["place"]["fmax_mhz"], 20);
        EXPECT_GT(report["place"]["logic_cells"], 300);
        EXPECT_NEAR(report["place"]["gbps"], report["place"]["fmax_mhz"].get<double>() * 8 / 1000, 0.006);
        EXPECT_NE(report["place"]["path_from"], "");
        EXPECT_NE(report["place"]["path_to"], "");
        std::string part = report["place"]["part"];
        EXPECT_THAT(report["options"]["flags"].get<std::string>(), HasSubstr(part));
        return part;
    }

    /// Runs vivado.tcl on stand-ins for Vivado's commands, which answer as given.
    Ran run_vivado_script(const std::string& setup, const std::string& hold,
                          const std::string& pulses) const {
        scratch.write("run.tcl", fmt::format(R"(proc unknown args {{ puts [join $args] }}
            proc get_timing_paths check {{ dict get {{-setup {{{}}} -hold {{{}}}}} $check }}
            proc get_property args {{ lindex $args end }}
            proc report_pulse_width args {{ return "{}" }}
            source out/vivado.tcl)",
                                             setup, hold, pulses));
        return scratch.run({"tclsh", "run.tcl"});
    }

    Scratch scratch;
};

TEST_F(WithAPart, ThePlacerIsGivenIt) {
    const BuildOptions options = {.target = "ecp5", .device = "lfe5u-85f", .part = "LFE5UM5G-85F-8BG756C"};
    EXPECT_THAT(fmt::format("{}", fmt::join(placement_run({options}, 1).steps.back().arguments, " ")),
                HasSubstr("nextpnr-ecp5 --um5g-85k --package CABGA756 --speed 8 "));
    const Ran ran = scratch.weft({"report", "r.regex", "--device", "iCE40UL1K-CM36AI", "--place"});
    EXPECT_EQ(ran.status, 2);
    EXPECT_THAT(ran.err, HasSubstr("has no iCE40UL1K-CM36"));
}

TEST_F(WithAPart, ACardHasUltraRamAndItsOwnPartInVivado) {
    ASSERT_EQ(scratch.weft({"compile", "r.regex", "--device", "u250", "-o", "out"}).status, 0);
    EXPECT_THAT(scratch.read("out/vivado.tcl"), HasSubstr("set part xcu250-figd2104-2L-e\n"));
    EXPECT_THAT(scratch.read("out/estimate.txt"), HasSubstr("block RAMs  UltraRAMs"));
    const nlohmann::json report = nlohmann::json::parse(scratch.read("out/estimate.json"));
    EXPECT_EQ(report["options"]["target"], "xcup");
    EXPECT_EQ(report["utilisation"]["uram"]["available"], 1280);
    EXPECT_THAT(scratch.weft({"report", "r.regex"}).out, testing::Not(HasSubstr("UltraRAM")));

    ASSERT_EQ(scratch.weft({"compile", "r.regex", "--target", "xcup", "-o", "out"}).status, 0);
    EXPECT_THAT(scratch.read("out/vivado.tcl"), HasSubstr("set part xcvu9p-flga2104-1-e\n"));
}

TEST(Parts, AreTooSmallIfTheyLackUltraRam) {
    const Figures figures = {.resources = {.luts = 1000, .uram = 80}};
    EXPECT_THAT(fit_note(figures, find_device("zu7ev")),
                HasSubstr("fits the xczu7ev: it takes 83.3% of the Ul"));
    EXPECT_THAT(fit_note(figures, find_device("k26")), HasSubstr("NOT fit the xck26: it takes 125.0%"));
    EXPECT_THAT(fit_note(figures, find_device("zu9eg")),
                HasSubstr("NOT fit the xczu9eg: it takes over 100%"));
}

TEST_F(WithAPart, NextpnrPlacesTheSmallestIce40Package) {
    EXPECT_EQ(place("iCE40LP1K-SWG16TR"), "iCE40LP1K-SWG16");
}

TEST_F(WithAPart, NextpnrPlacesAnEcp5) {
    if (!find_program("nextpnr-ecp5")) GTEST_SKIP() << "run scripts/install-packages ecp5";
    EXPECT_EQ(place("lfe5um5g-25f-8mg285i"), "LFE5UM5G-25F-8MG285I");
}

TEST_F(WithAPart, TheVivadoScriptFailsUnlessTimingIsMet) {
    ASSERT_EQ(scratch.weft({"compile", "r.regex", "--device", "XC7A35T-L1CSG324I", "-o", "out"}).status, 0);
    const Ran met = run_vivado_script("0.000", "0.051", "");
    EXPECT_EQ(met.status, 0) << met.err;
    EXPECT_THAT(met.out, HasSubstr("-part xc7a35ticsg324-1L "));
    const std::vector<std::pair<Ran, std::string>> misses = {
        {run_vivado_script("-0.012", "0.051", ""), "setup slack is -0.012"},
        {run_vivado_script("1.5", "-0.2", ""), "hold slack is -0.2"},
        {run_vivado_script("1.5", "0.051", "Min Period n/a RAMB18E1/CLKARDCLK n/a 2.576 2.000 -0.576"),
         "pulses"},
        {run_vivado_script("", "", ""), "no path has a setup constraint"}};
    for (const auto& [ran, reason] : misses) {
        EXPECT_EQ(ran.status, 1);
        EXPECT_THAT(ran.err, HasSubstr(reason));
        EXPECT_THAT(ran.out, HasSubstr("write_checkpoint"));
    }
}

}  // namespace weft::test::parts
