// Narrow parts against the reference matcher. Every loop goes to the middle here, however shallow it is.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include "backend/narrow/narrow_part.hpp"
#include "common/core_bench.hpp"
#include "common/icarus.hpp"
#include "common/random_automaton.hpp"
#include "common/reference_matches.hpp"
#include "frontend/read_rules.hpp"
#include "support/sort_unique.hpp"

namespace weft::test {
namespace {

CorePart all_narrow(const RuleSet& rules, unsigned lanes, std::string_view target_name = "xc7",
                    ScoreOptions scores = {}) {
    const Target& target = find_target(target_name);
    std::vector<RuleIndex> all(rules.rules.size());
    std::iota(all.begin(), all.end(), 0);
    return narrow_part(map_narrow_core(rules, {{target, lanes, 2}, scores}, 0), target, "narrow", all);
}

CoreOutcome run_part(const CorePart& part, const RuleSet& rules, const std::vector<std::string>& records,
                     std::mt19937& random, const CoreDriver& driver = {}) {
    return run_core(part.ports, part.write({rules.rules, "dut", "core", ""}), records, random, driver);
}

/// Puts stretches of a byte that few rules take into the records, so that the middle rests and resumes.
std::vector<std::string> with_lulls(std::vector<std::string> records, std::mt19937& random, unsigned lanes) {
    for (std::string& record : records) {
        while (random() % 2 == 0)
            record.insert(random() % (record.size() + 1), random() % (8 * lanes + 20), 'z');
    }
    return records;
}

/// What a series of trials has shown to happen, beside their agreeing.
struct Coverage {
    std::size_t matches = 0;
    unsigned runs_that_stall_at_times = 0;
};

void expect_exact(const RuleSet& rules, const std::vector<std::string>& plain_records, unsigned seed,
                  Coverage& coverage, const ScoreOptions& scores = {}) {
    std::mt19937 random(seed);
    const unsigned lanes = std::array{2U, 3U, 4U, 6U, 8U, 5U, 12U}[seed % 7];
    const CorePart part = all_narrow(rules, lanes, seed % 2 == 0 ? "xc7" : "ecp5", scores);
    const std::vector<std::string> records = with_lulls(plain_records, random, lanes);
    const unsigned pauses = seed % 3 == 0 ? 30 : 0;
    const CoreOutcome outcome = run_part(part, rules, records, random, {.pause_percent = pauses});
    EXPECT_EQ(outcome.complaints, "") << "seed " << seed;
    EXPECT_EQ(outcome.matches, reference_matches(rules, records)) << "seed " << seed;
    coverage.matches += outcome.matches.size();
    if (pauses > 0) return;
    const std::size_t worst = outcome.beats * part.cost.worst_clocks_per_beat;
    // The empty beats that push out the last results may be slow too.
    EXPECT_LE(outcome.clocks, worst + (part.ports.latency * part.cost.worst_clocks_per_beat))
        << "seed " << seed;
    if (outcome.clocks > outcome.beats && 5 * outcome.clocks < 4 * worst) ++coverage.runs_that_stall_at_times;
}

/// Scores that a few letters start, and that go round cycles; with `gains`, up to a saturation.
RuleSet random_weighted_loop(std::mt19937& random, bool gains) {
    const auto below = [&](unsigned bound) { return static_cast<StateId>(random() % bound); };
    WeightedAutomaton automaton = {.states = 3 + below(3), .threshold = gains ? 2 : -Score{below(7)}};
    const auto condition = [&] {
        if (below(2) == 0) return always;
        automaton.conditions.push_back(
            {Condition::Kind::byte, static_cast<std::int32_t>(below(6)) - 4, ~SymbolSet::of("b")});
        return static_cast<ConditionId>(automaton.conditions.size() - 1);
    };
    automaton.entries = {{0, 0, condition()}};
    automaton.exits = {{automaton.states - 1, 0, condition()}};
    for (StateId index = 0; index < 2 * automaton.states; ++index) {
        WeightedTransition step = {index, index + 1};
        if (index + 1 >= automaton.states)
            step = {1 + below(automaton.states - 1), 1 + below(automaton.states - 1)};
        for (unsigned level = 0; level < 2; ++level)
            raise_to(step.letters, {{(gains ? 2 : 0) - Score{below(3)}, SymbolSet::single('a' + below(3))}});
        automaton.transitions.push_back(step);
    }
    if (gains) automaton.saturation = 6;
    normalize(automaton);
    return {.rules = {{.id = 9}}, .weighted = {{0, std::move(automaton)}}};
}

TEST(NarrowPart, RandomAutomataMatchAsTheReferenceDoes) {
    Coverage coverage;
    for (unsigned seed = 0; seed < 60; ++seed) {
        std::mt19937 random(seed);
        const RuleSet rules = random_automaton(random, {.states = 14, .gates = seed % 4 > 1});
        expect_exact(rules, random_letter_records(random, 14, 4), seed, coverage);
    }
    EXPECT_GT(coverage.matches, 1000U);
    EXPECT_GT(coverage.runs_that_stall_at_times, 3U);
}

TEST(NarrowPart, LoopsWithLookAroundAndLongRepeatsDoToo) {
    const std::vector<std::string> pieces = {
        "a",    "b",      "ab",      "c+",           "[ab]{2,3}", "a{2}",      "(?<=c.{5})b", "(?<!b.)a",
        "\\bc", "b(?=a)", "c(?!.a)", "b[^a]{1,70}c", "a[^b]{40}", "(?:ab|c)+", "a(?:b|$)",    "(?<=z{9}.)c"};
    Coverage coverage;
    for (unsigned seed = 0; seed < 40; ++seed) {
        std::mt19937 random(seed);
        const auto piece = [&] { return pieces[random() % pieces.size()]; };
        const auto loop = [&] {
            std::string text = "(?:" + piece();
            text += '|' + piece();
            return text + piece() + (random() % 2 == 0 ? ")+" : ")*");
        };
        std::string text;
        for (unsigned rule = 0; rule < 2; ++rule) {
            text += std::array{"/c", "/^", "/(?:^|b)"}[random() % 3] + loop();
            text += random() % 3 == 0 ? ".?" + loop() : "";
            text += std::array{"c/\n", "a.*b/\n", "[ab]$/\n", "[abc]/\n"}[random() % 4];
        }
        SCOPED_TRACE(text);
        expect_exact(read_rule_text({"rules.regex", text}), random_letter_records(random, 16, 3), seed,
                     coverage);
    }
    EXPECT_GT(coverage.matches, 500U);
    EXPECT_GT(coverage.runs_that_stall_at_times, 8U);
}

TEST(NarrowPart, WeightedCyclesKeepTheirScoresBesidePlainRules) {
    Coverage coverage;
    for (unsigned seed = 0; seed < 24; ++seed) {
        std::mt19937 random(seed);
        RuleSet rules = random_weighted_loop(random, seed % 4 == 3);
        if (seed % 5 == 0) append(rules, read_rule_text({"rules.regex", "/c(?:ab|c)*b/"}));
        expect_exact(rules, random_letter_records(random, 10, 3), seed, coverage,
                     {.coding = seed / 2 % 2 == 0 ? ScoreCoding::thermometer : ScoreCoding::binary});
    }
    EXPECT_GT(coverage.matches, 300U);
    EXPECT_GT(coverage.runs_that_stall_at_times, 3U);
}

TEST(NarrowPart, TheMiddleIsGivenTheBytesThatItLooksBackAt) {
    const RuleSet rules = read_rule_text({"rules.regex", "/a(?:b|(?<=q.{11})cd)+e/"});
    std::vector<std::string> records;
    for (unsigned lead = 0; lead < 8; ++lead)
        records.push_back(std::string(90 + lead, 'z') + "qzzzzzzzzzabcde");
    std::mt19937 random(1);
    EXPECT_EQ(run_part(all_narrow(rules, 4), rules, records, random).matches.size(), records.size());
}

TEST(NarrowPart, OnlyASecondRoundOfTheLoopStallsTheInput) {
    const RuleSet rules = read_rule_text({"rules.regex", "/x(?:ab|cde)*y.*!/"});
    const CorePart part = all_narrow(rules, 8);
    const auto run = [&](const std::string& piece) {
        std::string record = "xababy";
        while (record.size() < 4000) record += piece;
        std::mt19937 random(1);
        return run_part(part, rules, {record + '!'}, random);
    };
    const CoreOutcome calm = run("xy xa xcd ");
    EXPECT_EQ(calm.matches.size(), 1U);
    EXPECT_LE(calm.clocks, calm.beats + 20);
    const CoreOutcome live = run("xabcdeab");
    EXPECT_NEAR(static_cast<double>(live.clocks) / static_cast<double>(live.beats),
                part.cost.worst_clocks_per_beat, 0.2);
}

TEST(NarrowPart, ComplainsIfBusyIsIgnored) {
    const RuleSet rules = read_rule_text({"rules.regex", "/x(?:ab|c)*y/"});
    std::mt19937 random(1);
    const CoreOutcome outcome = run_part(all_narrow(rules, 8), rules, {"x" + std::string(800, 'c')}, random,
                                         {.late_clocks = 10 * busy_clocks});
    EXPECT_THAT(outcome.complaints, testing::HasSubstr("is overrun"));
}

TEST(NarrowPart, ItsVerilogIsClean) {
    for (const char* target : {"xc7", "ice40"}) {
        std::mt19937 random(2);
        RuleSet rules = random_weighted_loop(random, false);
        append(rules, read_rule_text({"rules.regex", "/^x(?:ab|c\\b)*y/"}));
        std::vector<VerilogFile> files = all_narrow(rules, 6, target).write({rules.rules, "dut", "core", ""});
        sort_unique(files, &VerilogFile::name);
        expect_clean_verilog(files, "dut_core");
    }
}

}  // namespace
}  // namespace weft::test
