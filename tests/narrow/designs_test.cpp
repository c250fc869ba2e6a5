// Whole designs with narrow parts: which rules go there, the top's events, and what users are told.
#include <fmt/format.h>
#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include "common/icarus.hpp"
#include "common/random_automaton.hpp"
#include "common/reference_matches.hpp"
#include "common/scratch.hpp"
#include "flow/build_design.hpp"
#include "frontend/read_rules.hpp"

namespace weft::test {
namespace {

using testing::HasSubstr;
using testing::Not;

/// Rule 1 is `cc`. Rule 2 matches on each `target`th `a` since a `c`, and its counter is on line 7.
std::string counter_network(unsigned target, const std::array<const char*, 2>& letters = {"a", "c"}) {
    return fmt::format(R"(<automata-network id="n">
<state-transition-element id="c" symbol-set="[{2}]" start="all-input">
  <activate-on-match element="cc"/><activate-on-match element="n:rst"/></state-transition-element>
<state-transition-element id="cc" symbol-set="[{2}]"><report-on-match/></state-transition-element>
<state-transition-element id="a" symbol-set="[{1}]" start="all-input">
  <activate-on-match element="n:cnt"/></state-transition-element>
<counter id="n" target="{0}" at-target="roll"><report-on-target/></counter>
</automata-network>
)",
                       target, letters[0], letters[1]);
}

std::vector<RuleIndex> narrow_rules(const Design& design) {
    std::vector<RuleIndex> rules;
    for (const NarrowRule& narrow : design.estimate.narrow_rules) rules.push_back(narrow.rule);
    return rules;
}

void expect_events(const RuleSet& rules, BuildOptions options, const std::vector<std::string>& records) {
    options.top = "dut";
    const Design design = build_design(rules, options);
    SCOPED_TRACE(to_flags(options));
    EXPECT_TRUE(design.ports.can_be_busy);
    StreamScript script(options.stride);
    // The reset comes while the loop is live and behind.
    for (unsigned beat = 0; beat < 150; ++beat) script.beat(std::string(options.stride, 'a'), false);
    script.reset();
    for (std::size_t index = 0; index < records.size(); ++index)
        script.back_pressure(index % 8 == 7 ? 60 : 0).record(records[index]).idle(index % 5 == 4 ? 9 : 0);
    std::vector<Match> events = run_in_icarus(design.files, script.drain()).events;
    EXPECT_EQ(std::erase_if(events, [](const Match& event) { return event.rule == end_of_record_id; }),
              records.size());
    EXPECT_GT(events.size(), records.size());
    EXPECT_EQ(events, reference_matches(rules, records));
}

TEST(NarrowDesign, OnlyLoopsThatAreTooDeepGoNarrow) {
    const RuleSet rules = read_rule_text({"rules.anml", counter_network(4000)});
    for (const Target& target : targets()) {
        for (const unsigned stride : {8U, 32U}) {
            const Design design = plan_design(rules, {.stride = stride, .target = std::string(target.name)});
            EXPECT_THAT(narrow_rules(design), testing::ElementsAre(1));
            EXPECT_LE(design.estimate.core.lut_levels, 4U) << target.name << " at stride " << stride;
        }
    }
    EXPECT_FALSE(plan_design(rules, {}).ports.can_be_busy);
    EXPECT_FALSE(
        plan_design(read_rule_text({"rules.anml", counter_network(9)}), {.stride = 2}).ports.can_be_busy);
    EXPECT_FALSE(plan_design(rules, {.stride = 8, .max_lut_levels = 40}).ports.can_be_busy);
    const Design unrolled = plan_design(rules, {.stride = 8, .unroll_loops = true});
    EXPECT_FALSE(unrolled.ports.can_be_busy);
    EXPECT_GT(unrolled.estimate.core.lut_levels, 4U);
}

TEST(NarrowDesign, TheTopGivesEveryEvent) {
    std::mt19937 random(1);
    const RuleSet rules = read_rule_text({"rules.anml", counter_network(5)});
    const std::vector<std::string> records = random_letter_records(random, 30, 20);
    for (const BuildOptions& options :
         {BuildOptions{.stride = 8}, BuildOptions{.stride = 7, .target = "ice40"},
          BuildOptions{.stride = 18, .target = "ecp5", .sparse_input = true}})
        expect_events(rules, options, records);
}

TEST(NarrowDesign, PackedSymbolsAreCountedOneByOne) {
    std::mt19937 random(2);
    RuleSet rules = read_rule_text({"rules.anml", counter_network(5, {"\\x01", "\\x03"})});
    rules.lane_bits = 2;
    std::vector<std::string> bytes(12);
    for (std::string& record : bytes) {
        while (random() % 40 != 0) record += std::array{'\x55', '\x00', '\x1f', '\x46'}[random() % 4];
    }
    expect_events(rules, {.stride = 3}, bytes);
}

TEST(NarrowDesign, ManyRulesShareSomePartsAndTheirCostsAddUp) {
    RuleSet rules;
    for (unsigned copy = 0; copy < 8; ++copy) {
        RuleSet one = read_rule_text({"rules.anml", counter_network(5 + copy)});
        // States that a counter depends on count towards the size of its part.
        StateId last = one.automaton.add(State{.start = Start::anywhere, .symbols = SymbolSet::of("z")});
        for (unsigned length = 0; length < 150; ++length) {
            const StateId next = one.automaton.add(State{.symbols = SymbolSet::single('d' + (length % 20))});
            one.automaton.connect(std::exchange(last, next), next);
        }
        const auto counter = std::ranges::find(one.automaton.states, State::Kind::counter, &State::kind);
        one.automaton.connect(last, static_cast<StateId>(counter - one.automaton.states.begin()));
        for (Rule& rule : one.rules) rule.id += 2 * copy;
        append(rules, std::move(one));
    }
    const Design design = build_design(rules, {.stride = 8});
    EXPECT_EQ(design.estimate.narrow_rules.size(), 8U);
    const auto is_middle = [](const VerilogFile& file) { return file.name.ends_with("_middle.v"); };
    EXPECT_EQ(std::ranges::count_if(design.files, is_middle), 3);
    double luts = 0;
    for (const RuleCost& cost : design.estimate.rule_costs) luts += cost.luts;
    EXPECT_NEAR(luts / static_cast<double>(design.estimate.core.resources.luts), 1, 0.1);
    std::mt19937 random(3);
    const std::vector<std::string> records = random_letter_records(random, 12, 20);
    expect_events(rules, {.stride = 8}, records);
}

TEST(NarrowDesign, TablesCanStandBesideANarrowPart) {
    RuleSet rules = read_rule_text({"rules.regex", "/c(abcabb|bacca)+b/\n"}, {.weights = {.edit = 2}});
    RuleSet plain = read_rule_text({"rules.regex", "2:/^(?:[ab]{2}c?){1,150}c/\n"});
    append(rules, std::move(plain));
    const BuildOptions options = {.stride = 8, .engine = Engine::cheapest, .tables = {.clocks_per_beat = 8}};
    EXPECT_TRUE(plan_design(rules, options).tables.has_value());
    std::mt19937 random(4);
    const std::vector<std::string> records = random_letter_records(random, 20, 3);
    expect_events(rules, options, records);
}

class NarrowCommands : public testing::Test {
protected:
    NarrowCommands() { scratch_.write("n.anml", counter_network(200)); }

    Scratch scratch_;
};

TEST_F(NarrowCommands, CompileWarnsOfTheRateOrOfTheClock) {
    const Ran narrow = scratch_.weft({"compile", "n.anml", "--stride", "16", "-o", "out"});
    EXPECT_EQ(narrow.status, 0);
    EXPECT_THAT(narrow.err,
                testing::ContainsRegex("n.anml:7:1: warning: rule 2 .*`busy`.*--unroll-loops.*slow-loop"));
    EXPECT_THAT(narrow.err, Not(HasSubstr("slow-clock")));
    const Ran unrolled =
        scratch_.weft({"compile", "n.anml", "--stride", "16", "--unroll-loops", "-o", "out"});
    EXPECT_THAT(unrolled.err,
                testing::ContainsRegex("n.anml:7:1: warning: rule 2 is [0-9]+ LUTs deep.*slow-clock"));
    EXPECT_THAT(scratch_.read("out/rtl/weft_matcher_core.v"), Not(HasSubstr("busy")));
    EXPECT_THAT(scratch_.weft({"compile", "n.anml", "-o", "out"}).err, Not(HasSubstr("warning")));
}

TEST_F(NarrowCommands, EveryReportGivesTheWorstRate) {
    ASSERT_EQ(scratch_.weft({"compile", "n.anml", "--stride", "16", "-o", "out"}).status, 0);
    const auto manifest = nlohmann::json::parse(scratch_.read("out/manifest.json"));
    const nlohmann::json& estimate = manifest["estimate"];
    const unsigned clocks = estimate["worst_clocks_per_beat"];
    EXPECT_GE(clocks, 4U);
    EXPECT_NEAR(estimate["worst_gbps"], estimate["gbps"].get<double>() / clocks, 0.01);
    EXPECT_EQ(estimate["narrow_rules"][0], (nlohmann::json{{"rule", 2}, {"clocks_per_beat", clocks}}));
    EXPECT_TRUE(manifest["ports"]["core"]["outputs"].contains("busy"));

    const std::string sentence =
        fmt::format("At worst {:.2f} Gbit/s and {} clocks a beat, while a loop of rule 2",
                    estimate["worst_gbps"].get<double>(), clocks);
    EXPECT_THAT(scratch_.read("out/estimate.txt"), HasSubstr(sentence));
    ASSERT_EQ(scratch_.weft({"report", "n.anml", "--stride", "16", "--html", "page.html"}).status, 0);
    EXPECT_THAT(scratch_.read("page.html"), HasSubstr(sentence));
    EXPECT_THAT(scratch_.weft({"explore", "n.anml", "--gbps", "30"}).out, HasSubstr("(in a narrow loop)"));
}

}  // namespace
}  // namespace weft::test
