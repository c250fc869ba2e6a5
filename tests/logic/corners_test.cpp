// Shapes that random automata seldom or never have. Each stands for a fault of tests/faults/planted.txt.

#include <gtest/gtest.h>

#include "backend/core.hpp"
#include "common/netlist_interpreter.hpp"
#include "common/reference_matches.hpp"
#include "frontend/regex/regex_file.hpp"
#include "fsa/io/wfa.hpp"

namespace weft {
namespace {

void expect_exact_netlist(const RuleSet& rules, const std::vector<std::string>& records) {
    const std::vector<Match> expected = reference_matches(rules, records);
    ASSERT_FALSE(expected.empty());
    for (const unsigned lanes : {1U, 3U}) {
        EXPECT_EQ(test::interpret(map_core(rules, {{find_target("ice40"), lanes, 2}}), records, lanes),
                  expected)
            << "on " << lanes << " lanes, for " << records.front();
    }
}

/// `lines` are the conditions and states of a .wfa file with the one rule 1.
void expect_exact_states(const std::string& lines, const std::vector<std::string>& records) {
    expect_exact_netlist(
        std::get<RuleSet>(fsa::read_wfa({"test", "wfa 1 rules\nrule 1\n" + lines + "end\n"})), records);
}

void expect_exact_regex(const std::string& pattern, const std::vector<std::string>& records) {
    expect_exact_netlist(read_regex_file({"test", pattern}), records);
}

TEST(Mapper, KeepsAResetToTheStateThatHasIt) {
    const std::string counter =
        "state 0 symbols c start anywhere next 1\nstate 1 counter 2 roll reports 1\n"
        "state 2 symbols x start anywhere next 4\nstate 3 symbols y start anywhere next 5\n";
    expect_exact_states(
        counter +
            "state 4 symbols a next 6 resets 1\nstate 5 symbols a next 6\nstate 6 symbols z reports 1\n",
        {"cxac", "cyac"});
    // A wildcard that resets must not reach across the start of a record.
    expect_exact_states(counter + "state 4 symbols . resets 1\nstate 5 symbols . next 4\n",
                        {"x", "cc", "cxac"});
}

TEST(Mapper, KeepsEdgesFromStatesThatOnlyResembleOthers) {
    const std::string crowd =
        "state 0 symbols z reports 1\nstate 1 symbols p start anywhere next 0\nstate 2 symbols q start "
        "anywhere next 0\n"
        "state 3 symbols x start anywhere next 4 5\n";
    expect_exact_states(crowd + "state 4 symbols [ab] next 0\nstate 5 symbols a repeat 1 3 next 0\n",
                        {"xaaz", "xbz"});
    expect_exact_states("condition 1 byte -2 a\ncondition 2 byte -2 b\n" + crowd +
                            "state 4 guard 1 next 0\nstate 5 guard 2 next 0\n",
                        {"axz", "bxz", "cxz"});
}

TEST(Mapper, LooksAheadWithinTheRecordOnly) {
    const std::string states = "state 0 symbols x start anywhere next 1\nstate 1 guard 3 reports 1\n";
    expect_exact_states("condition 1 byte 0 a\ncondition 2 byte 2 b\ncondition 3 all-of 1 2\n" + states,
                        {"xa", "cb", "cxa", "cb", "xa", "cb", "xacb"});
    expect_exact_states("condition 1 byte 0 a\ncondition 2 byte 3 b\ncondition 3 all-of 1 2\n" + states,
                        {"xa", "ccb", "cxa", "ccb", "xac", "cb", "xaccb"});
}

TEST(Mapper, JoinsGapsOnlyAcrossTheirOwnBytes) {
    expect_exact_regex("a.\\n.b", {"ax\nxb", "axxxb"});
}

TEST(Mapper, CountsLongRepeatsToTheirExactBounds) {
    std::vector<std::string> runs;
    for (const std::size_t length : {49, 50, 60, 61}) runs.push_back('a' + std::string(length, 'b') + 'c');
    expect_exact_regex("ab{50,60}c", runs);
    expect_exact_regex("ab{0,60}c", runs);
    // Entered both at the record's start and within its own run.
    expect_exact_states(
        "state 0 symbols a start anywhere next 1\nstate 1 symbols [ab] repeat 51 52 start record reports 1\n",
        {std::string(20, 'b') + 'a' + std::string(60, 'b')});
}

TEST(Mapper, KeepsTheDelayOfAnOutputThatNeedsAnInverter) {
    NetlistBuilder builder;
    builder.output("out", {!builder.input("in", 1)[0].delayed(2)});
    const Wire output = std::move(builder).finish().outputs[0].bits[0];
    EXPECT_FALSE(output.inverted);
    EXPECT_EQ(output.delay, 2);
}

}  // namespace
}  // namespace weft
