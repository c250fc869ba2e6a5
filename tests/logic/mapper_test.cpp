#include <gtest/gtest.h>

#include "backend/core.hpp"
#include "common/netlist_interpreter.hpp"
#include "common/random_automaton.hpp"
#include "common/reference_matches.hpp"
#include "frontend/read_rules.hpp"

namespace weft {
namespace {

using test::AutomatonShape;

Fabric random_fabric(std::mt19937& random) {
    constexpr std::array strides = {1U, 1U, 1U, 2U, 3U, 4U, 5U, 8U, 13U, 32U};
    return {targets()[random() % targets().size()], strides[random() % strides.size()],
            1 + static_cast<unsigned>(random() % 4)};
}

/// Compares random automata's netlists with the reference, and returns how many of them had a match to find.
unsigned check_mapping(const AutomatonShape& shape, unsigned trials) {
    unsigned with_matches = 0;
    for (unsigned seed = 0; seed < trials; ++seed) {
        std::mt19937 random(seed);
        const RuleSet rules = test::random_automaton(random, shape);
        const std::vector<std::string> records =
            test::random_letter_records(random, 8, 2 * shape.longest_repeat);
        const Fabric fabric = random_fabric(random);
        const std::vector<Match> expected = reference_matches(rules, records);
        if (test::interpret(map_core(rules, {fabric}), records, seed) != expected) {
            ADD_FAILURE() << "seed " << seed << ", " << fabric.lanes << " lanes of " << fabric.target.name;
            return 0;
        }
        with_matches += expected.empty() ? 0 : 1;
    }
    return with_matches;
}

TEST(Mapper, IsExactWithoutCycles) {
    EXPECT_GT(check_mapping({.states = 9, .cycles = false}, 1000), 600U);
}

TEST(Mapper, IsExactWithSmallCycles) {
    EXPECT_GT(check_mapping({.states = 5, .longest_repeat = 2}, 1500), 900U);
}

TEST(Mapper, IsExactWithLargeCycles) {
    EXPECT_GT(check_mapping({.states = 24}, 300), 200U);
}

TEST(Mapper, IsExactWithLongRepeats) {
    EXPECT_GT(check_mapping({.states = 4, .longest_repeat = 60}, 800), 400U);
    EXPECT_GT(check_mapping({.states = 3, .longest_repeat = 500}, 400), 150U);
}

TEST(Mapper, IsExactWithManyWildcards) {
    EXPECT_GT(check_mapping({.states = 14, .longest_repeat = 1, .cycles = false, .wildcards = true}, 1000),
              500U);
}

TEST(Mapper, IsExactWithGatesAndCounters) {
    EXPECT_GT(check_mapping({.states = 8, .gates = true}, 1500), 900U);
}

TEST(Mapper, KeepsSmallCyclesShallowAtAnyStride) {
    const RuleSet rules = read_rule_text({"cycle.regex", "/(pop=\\w+)+x/\n"}, {});
    for (const unsigned lanes : {8U, 32U}) {
        const Netlist netlist = map_core(rules, {{find_target("ice40"), lanes, 3}}).netlist;
        std::vector<unsigned> levels(netlist.cells.size());
        for (const CellId id : evaluation_order(netlist)) {
            for (const Wire wire : netlist.cells[id].function.inputs)
                levels[id] = std::max(levels[id], wire.delay == 0 ? levels[wire.node] : 0);
            levels[id] += lut_levels(netlist, netlist.cells[id]);
        }
        EXPECT_LE(std::ranges::max(levels), 3U) << lanes << " lanes";
    }
}

}  // namespace
}  // namespace weft
