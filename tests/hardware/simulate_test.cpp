#include "sim/hardware/simulate.hpp"

#include <set>

#include <gmock/gmock.h>

#include "common/icarus.hpp"
#include "common/paths.hpp"
#include "common/random_automaton.hpp"
#include "common/random_regex.hpp"
#include "common/reference_matches.hpp"
#include "flow/output/design_directory.hpp"
#include "sim/stimulus/stimulus.hpp"

namespace weft::hardware_test {

using testing::HasSubstr;

std::set<std::uint32_t> fired_ids(const RuleSet& rules, const std::vector<std::string>& records) {
    std::set<std::uint32_t> ids;
    for (const Match& match : reference_matches(rules, records)) ids.insert(match.rule);
    return ids;
}

TEST(Stimulus, FiresRulesWithAnchorsLookAroundAndRepeats) {
    const RuleSet rules = read_rule_text({"rules.regex", R"(/^GET [^ ]{300}$/
/\bcat\B.\b/
/(?<![a-z])x(?=yz)(?!yzw)/
/(?<=\d{3})-(ab|cd)+\z/
/a$\n^b/m
/\A(x|y\b)*\W{2,}\Z/
/k.{5000}k/s
/(a\b|b\B)(c\b|\d\B|-\b)x/
/a\bb/
)"});
    for (const std::uint64_t seed : {1, 2, 3}) {
        EXPECT_THAT(fired_ids(rules, make_stimulus(rules, seed)),
                    testing::ElementsAre(1, 2, 3, 4, 5, 6, 7, 8));
    }
}

TEST(Stimulus, FiresEveryRandomRegexThatRandomInputFires) {
    std::mt19937 random(1);
    const RuleSet rules = test::random_regex_rules(random, 300);
    EXPECT_THAT(fired_ids(rules, make_stimulus(rules, 1)),
                testing::IsSupersetOf(fired_ids(rules, test::random_regex_records(random, 100, 20))));
}

TEST(Stimulus, FiresNearlyAllOfRandomGatesAndCounters) {
    std::mt19937 random(2);
    std::size_t possible = 0;
    std::size_t missed = 0;
    for (std::uint64_t seed = 0; seed < 200; ++seed) {
        const RuleSet rules = test::random_automaton(random, {.gates = true});
        const std::set<std::uint32_t> fired = fired_ids(rules, make_stimulus(rules, seed));
        for (const std::uint32_t id : fired_ids(rules, test::random_letter_records(random, 30, 5))) {
            ++possible;
            missed += fired.contains(id) ? 0 : 1;
        }
    }
    EXPECT_GT(possible, 200U);
    EXPECT_LE(missed, possible / 50);
}

TEST(Comparison, SortsALongRecordInBoundedMemory) {
    std::vector<Match> sorted;
    Comparison comparison([&](const Match& event) { sorted.push_back(event); });
    constexpr std::uint64_t start = std::uint64_t{1} << 32U;
    for (std::uint64_t beat = start; beat < start + 6400; beat += 64) {
        for (std::uint64_t lane = 0; lane < 64; ++lane) comparison.expect({0, beat + lane, 7});
        for (std::uint64_t lane = 64; lane-- > 0;) comparison.observe({0, beat + lane, 7});
        EXPECT_LE(comparison.unsorted(), 2 * Comparison::window);
    }
    comparison.finish(true);
    EXPECT_EQ(sorted.size(), 6400U);
    EXPECT_TRUE(std::is_sorted(sorted.begin(), sorted.end()));
    EXPECT_EQ(comparison.difference_count(), 0U);
}

class RandomRules : public testing::TestWithParam<BuildOptions> {};

TEST_P(RandomRules, AgreeWithTheReferenceInVerilator) {
    std::mt19937 random(GetParam().stride);
    const RuleSet rules = test::random_regex_rules(random, GetParam().stride > 16 ? 4 : 30);
    const Rtl rtl = rtl_of(build_design(rules, GetParam()));
    std::vector<std::string> records = make_stimulus(rules, 1);
    for (const unsigned longest : {4U, 40U, 20'000U}) {
        std::ranges::copy(test::random_regex_records(random, longest > 100 ? 2 : 200, longest),
                          std::back_inserter(records));
    }
    for (const SimulatorOptions& options : {SimulatorOptions{1, 0, 0}, {2, 60, 0}, {3, 10, 80}}) {
        const Verdict verdict = simulate(rules, rtl, read_from_memory(records), options);
        EXPECT_TRUE(verdict.agrees()) << describe(verdict, rules, records);
        EXPECT_GT(verdict.matches, 100U);
    }
}

TEST_P(RandomRules, AreCleanAndFreeOfUnknownsInIcarus) {
    std::mt19937 random(GetParam().stride);
    const RuleSet rules = test::random_regex_rules(random, GetParam().stride > 16 ? 2 : 12);
    const std::vector<std::string> records = test::random_regex_records(random, 20, 30);
    const Design design = build_design(rules, GetParam());
    test::expect_clean_verilog(design.files, "dut");

    test::StreamScript script(GetParam().stride);
    for (const std::string& record : records) script.record(record).idle(record.size() % 3 == 0 ? 5 : 0);
    std::vector<Match> events = test::run_in_icarus(design.files, script.drain()).events;
    std::erase_if(events, [](const Match& event) { return event.rule == end_of_record_id; });
    EXPECT_EQ(events, reference_matches(rules, records));
}

INSTANTIATE_TEST_SUITE_P(Strides, RandomRules,
                         testing::Values(BuildOptions{1, "ice40", "dut"}, BuildOptions{3, "ecp5", "dut"},
                                         BuildOptions{8, "xc7", "dut"}, BuildOptions{64, "xc7", "dut"}),
                         [](const auto& options) { return std::to_string(options.param.stride); });

TEST(FaultyHardware, IsCaughtWhateverTheFault) {
    const RuleSet rules = read_rule_text({"rules.regex", "/a/"});
    const Rtl rtl = {
        "faulty", 1, {{"faulty.v", read_whole_file(test::source_dir() / "tests/hardware/faulty_top.v")}}};
    const std::map<std::string, std::string> verdicts = {
        {"-", "PASS"},
        {"M", "rule 1, record 0, offset 3: the hardware misses this match"},
        {"I", "rule 9, record 0, offset 3: the hardware reports a match that the reference does not"},
        {"S", "the hardware scores 1, the reference 0"},
        {"L", "record 0 has the length 4, but the hardware ends it at 5"},
        {"H", "it hangs"},
        {"P", "between clock edges"},
        {"W", "m_axis_tvalid fell"},
        {"C", "changed before the event was taken"},
        {"T", "m_axis_tlast disagrees"},
        {"E", "input that it has not had"},
        {"R", "more events than record 0 can have"}};
    for (const auto& [fault, words] : verdicts) {
        const std::vector<std::string> records(50, fault + "bab");
        const Verdict verdict =
            simulate(rules, rtl, read_from_memory(records), {.back_pressure_percent = 50});
        EXPECT_EQ(verdict.agrees(), fault == "-");
        EXPECT_THAT(describe(verdict, rules), HasSubstr(words));
    }
}

}  // namespace weft::hardware_test
