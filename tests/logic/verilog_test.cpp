#include <fmt/format.h>
#include <gmock/gmock.h>

#include "backend/streams/timer.hpp"
#include "backend/top/top.hpp"
#include "backend/verilog/core_writer.hpp"
#include "common/icarus.hpp"
#include "common/paths.hpp"
#include "common/random_automaton.hpp"
#include "common/reference_matches.hpp"
#include "common/scratch.hpp"
#include "flow/build_design.hpp"
#include "frontend/regex/regex_file.hpp"

namespace weft {
namespace {

std::string run_bench(const std::string& name,
                      const std::vector<std::pair<std::string, std::int64_t>>& parameters) {
    const test::Scratch scratch;
    std::vector<std::string> command = {"iverilog", "-g2005", "-o",
                                        "bench",    "-y",     test::source_dir() / "rtl_templates"};
    for (const auto& [parameter, value] : parameters)
        command.push_back(fmt::format("-Pbench.{}={}", parameter, value));
    command.push_back(test::source_dir() / "tests/logic/verilog" / (name + "_bench.v"));
    const std::string warnings = scratch.run(command).err;
    return warnings + scratch.run({"vvp", "-n", "bench"}).out;
}

TEST(CoreTemplates, TheTimerRemembersATriggerForItsBeats) {
    for (const std::uint32_t beats : {2U, 3U, 37U, 255U, 256U}) {
        auto parameters = timer_instance(beats, find_target("xc7")).parameters;
        parameters.emplace_back("BEATS", beats);
        EXPECT_EQ(run_bench("timer", parameters), "passed\n") << beats;
    }
}

TEST(CoreTemplates, TheDelayRamDelaysByEnabledClocks) {
    for (const std::int64_t delay : {2, 17, 32}) {
        EXPECT_EQ(run_bench("delay_ram", {{"ADDRESS_BITS", 5}, {"DELAY", delay}}), "passed\n") << delay;
    }
}

/// Every register starts unknown, and so is the data on lanes that are not kept.
void expect_right_in_icarus(const Design& design, const RuleSet& rules,
                            const std::vector<std::string>& records) {
    test::StreamScript script(design.options.stride);
    for (const std::string& record : records) script.record(record);
    std::vector<Match> matches = test::run_in_icarus(design.files, script.drain()).events;
    std::erase_if(matches, [](const Match& match) { return match.rule == end_of_record_id; });
    EXPECT_EQ(matches, reference_matches(rules, records));
}

TEST(CoreVerilog, IsRightForRandomAutomataFromUnknownState) {
    for (unsigned seed = 0; seed < 24; ++seed) {
        SCOPED_TRACE(seed);
        std::mt19937 random(seed);
        const test::AutomatonShape shape{
            .states = 10, .longest_repeat = seed % 3 == 0 ? 90U : 4U, .gates = seed % 2 == 0};
        const RuleSet rules = test::random_automaton(random, shape);
        const BuildOptions options{
            .stride = 1 + (seed / 6), .target = seed % 4 < 2 ? "xc7" : "ice40", .top = "dut"};
        expect_right_in_icarus(build_design(rules, options), rules,
                               test::random_letter_records(random, 4, shape.longest_repeat));
    }
}

TEST(CoreVerilog, CarriesBitsRoundOpenedCyclesFromUnknownState) {
    const RuleSet rules = read_regex_file(
        {"loops", "/@(?:[a-z]{1,63}\\.)+com/\n/f(?:\\s|<[^>]*>|#[^;]*;|&#0*9;)*=/\n/x(?:a|%0{0,3}1){5}/\n"},
        {});
    const Design design = build_design(rules, {.stride = 8, .top = "dut"});
    expect_right_in_icarus(design, rules, {"x%1a%0001a%01", "@a.bc.com a.com", "f <#>&#009;#<;=", "<>="});
    test::expect_clean_verilog(design.files, "dut");
}

TEST(CoreVerilog, KeepsALongGapInBlockRamWhereLutsCannotShift) {
    const RuleSet rules = read_regex_file({"gap", "/a.{700}b/s\n"}, {});
    const Design design = build_design(rules, {.stride = 3, .target = "ice40", .top = "dut"});
    EXPECT_EQ(design.estimate.core.resources.bram18, 1U);
    expect_right_in_icarus(design, rules, {"aaba" + std::string(697, 'x') + "bbbbb", std::string(702, 'b')});
    test::expect_clean_verilog(design.files, "dut");
}

/// Forty plain rules, and one whose chain of loops makes it late at wide strides.
RuleSet with_one_late_rule() {
    std::string text = "/x(?:[^x]*y){24}/\n";
    for (unsigned rule = 0; rule < 40; ++rule) text += fmt::format("/k{}z/\n", rule);
    return read_regex_file({"late", text}, {});
}

TEST(CoreVerilog, LetsQuickRulesWaitAtTheInput) {
    const RuleSet rules = with_one_late_rule();
    for (const char* target : {"xc7", "ice40"}) {
        const Design design =
            build_design(rules, {.stride = 4, .target = target, .top = "dut", .max_lut_levels = 1});
        EXPECT_THAT(design.files, testing::Contains(testing::Field(&VerilogFile::name, "dut_delay_line.v")));
        expect_right_in_icarus(design, rules, {"k7z k39zx" + std::string(25, 'y'), "", "k0z"});
        test::expect_clean_verilog(design.files, "dut");
    }
}

TEST(CoreSize, AThirdLevelIsTakenOnlyWhereItPays) {
    const auto levels = [](const RuleSet& rules, const BuildOptions& options) {
        return plan_design(rules, options).estimate.core.lut_levels;
    };
    const RuleSet loops = read_regex_file({"loops", "/x(?:[^x]*y){24}/\n"}, {});
    EXPECT_EQ(levels(loops, {.stride = 8, .target = "ice40"}), 3U);
    EXPECT_EQ(levels(loops, {.stride = 8, .target = "ice40", .max_lut_levels = 2}), 2U);
    // Fewer block RAMs are no reason to take more logic cells.
    const auto cells = [](std::optional<unsigned> most_levels) {
        return plan_design(with_one_late_rule(),
                           {.stride = 4, .target = "ice40", .max_lut_levels = most_levels})
            .estimate.logic_cells;
    };
    EXPECT_LE(cells({}), cells(2));
    EXPECT_LE(levels(read_regex_file({"text", "/a plain text/\n"}, {}), {.stride = 8}), 2U);
    // Each length of character is a way round these loops.
    EXPECT_EQ(levels(read_regex_file({"utf", "/a.+b/u\n/c\\w+d/u\n"}, {}), {.target = "ice40"}), 2U);
}

TEST(CoreVerilog, IsCutIntoModulesWhenLarge) {
    const RuleSet rules = read_regex_file({"large", "/ab.{90}b/s\nab+c\nb(ca)*$\nb[^b]{80}\n"}, {});
    const Target& target = find_target("xc7");
    const Core core = map_core(rules, {{target, 2, 2}});
    Design design{.options = {.stride = 2}, .files = write_top(core.ports, "dut", target, "")};
    for (const VerilogFile& file : write_core(core, {rules.rules, "dut", "core"}, 20))
        design.files.push_back(file);
    EXPECT_THAT(design.files, testing::Contains(testing::Field(&VerilogFile::name, "dut_core_part1.v")));
    std::string text;
    for (const VerilogFile& file : design.files) text += file.text;
    EXPECT_THAT(text, testing::ContainsRegex(R"(\(\* keep[^*]*\*\) (reg|wire))"));
    EXPECT_THAT(text, testing::Not(testing::ContainsRegex(R"(\(\* keep[^*]*\*\) (in|out)put)")));
    expect_right_in_icarus(design, rules, {"abbcabca", "abc"});
    test::expect_clean_verilog(design.files, "dut");
}

TEST(CoreVerilog, IsCleanWhenRulesNeedNoLogicOrHoldAwkwardText) {
    for (const char* text : {"a$b\n", "/./s\n", "/a\\*\\/ `x \"\\\\/\n(?# verilator lint_off)x\xe9\n"}) {
        const RuleSet rules = read_regex_file({"odd", text}, {});
        ASSERT_TRUE(rules.unsupported.empty());
        test::expect_clean_verilog(build_design(rules, {.top = "dut"}).files, "dut");
    }
}

Resources core_cost(const std::string& text, unsigned stride) {
    return plan_design(read_regex_file({"rules", text}, {}), {.stride = stride}).estimate.core.resources;
}

TEST(CoreSize, ALongRepeatIsADelayLineOrACounter) {
    EXPECT_LT(core_cost("a.{1000}b", 1).luts, 60U);
    // Attempts cannot overlap in the first, and only the oldest matters in the second.
    for (const char* text : {"\"[^\"]{60000}", "a[^b]{60000,}c"}) {
        EXPECT_LT(core_cost(text, 1).luts, 25U) << text;
        EXPECT_LT(core_cost(text, 1).ffs, 50U) << text;
    }
}

TEST(CoreSize, RulesShareTheirPrefixesThroughLoops) {
    const std::string prefix = "<(o\\x00)+bject\\s*id\\s*=\\s*(a\\x00|bc)*value";
    EXPECT_LT(core_cost(prefix + "1\n" + prefix + "2\n", 1).luts, core_cost(prefix + "1\n", 1).luts + 5);
}

}  // namespace
}  // namespace weft
