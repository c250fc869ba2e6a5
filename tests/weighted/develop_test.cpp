#include "passes/weighted/develop.hpp"

#include <algorithm>
#include <array>

#include <gtest/gtest.h>

#include "common/reference_matches.hpp"
#include "passes/weighted/prune.hpp"
#include "weighted/weighted_support.hpp"

namespace weft::test {
namespace {

/// From state 0 to the last, with every transition doubled.
WeightedAutomaton doubled(StateId states, const std::vector<std::pair<StateId, StateId>>& edges) {
    std::mt19937 random(states);
    WeightedAutomaton automaton{.states = states, .entries = {{0}}, .exits = {{states - 1}}};
    for (const auto& [from, to] : edges) {
        automaton.transitions.push_back({from, to});
        for (const char letter : {'a', 'b', 'c'})
            raise_to(automaton.transitions.back().letters,
                     {{between(random, -3, 5), SymbolSet::single(letter)}});
    }
    return double_with_epsilons(automaton, -2);
}

/// A line of `states`, and from each state a transition over the next `width`: every cut has that width.
WeightedAutomaton ladder(StateId states, StateId width) {
    std::vector<std::pair<StateId, StateId>> edges;
    for (StateId state = 0; state + 1 < states; ++state) {
        edges.emplace_back(state, state + 1);
        if (width > 0 && state + width + 1 < states) edges.emplace_back(state, state + width + 1);
    }
    return doubled(states, edges);
}

/// Branches that meet only at the first and last states, numbered in turn so that the numbering is no help.
WeightedAutomaton separate_branches(StateId states, StateId branches) {
    std::vector<std::pair<StateId, StateId>> edges;
    for (StateId state = 1; state + 1 < states; ++state) {
        if (state <= branches) edges.emplace_back(0, state);
        edges.emplace_back(state, std::min(state + branches, states - 1));
    }
    return doubled(states, edges);
}

std::uint64_t developed_count(const WeightedAutomaton& automaton, std::uint32_t chain) {
    const WeightedAutomaton result = develop(automaton, chain);
    EXPECT_LE(longest_epsilon_chain(result).value_or(UINT32_MAX), chain);
    return new_transitions(automaton, result);
}

void expect_same_scores(const WeightedAutomaton& before, const WeightedAutomaton& after, std::mt19937& random,
                        int longest) {
    for (int trial = 0; trial < 25; ++trial) {
        const std::string word = random_word(random, "abc", 0, trial == 0 ? 0 : longest);
        ASSERT_EQ(word_score(after, word), word_score(before, word)) << "'" << word << "'";
    }
}

TEST(Develop, LinesTakeExactlyTheTransitionsOfTable1) {
    const std::vector<std::array<unsigned, 5>> table = {
        {20, 190, 69, 42, 30}, {80, 3160, 433, 310, 250}, {200, 19900, 1345, 1022, 890}};
    for (const auto& [length, classical, no_chain, chains_of_3, chains_of_5] : table) {
        const WeightedAutomaton line = ladder(length + 1, 0);
        EXPECT_EQ(classical_new_transitions(line), classical);
        EXPECT_EQ(new_transitions(line, remove_epsilons(line)), classical);
        EXPECT_EQ(developed_count(line, 0), no_chain);
        EXPECT_EQ(developed_count(line, 3), chains_of_3);
        EXPECT_EQ(developed_count(line, 5), chains_of_5);
        EXPECT_EQ(developed_count(line, length), 0U);
    }
}

TEST(Develop, BranchingAutomataStayWithinTable1) {
    const std::vector<std::array<unsigned, 5>> table = {
        {20, 96, 141, 124, 176}, {80, 522, 925, 612, 1292}, {200, 1555, 2835, 1766, 4096}};
    for (const auto& [size, two_branches, width_1, three_branches, width_2] : table) {
        EXPECT_LE(developed_count(separate_branches(size + 1, 2), 0), two_branches);
        EXPECT_LE(developed_count(separate_branches(size + 1, 3), 0), three_branches);
        EXPECT_LE(developed_count(ladder(size + 1, 1), 0), width_1);
        EXPECT_LE(developed_count(ladder(size + 1, 2), 0), width_2);
        EXPECT_LT(developed_count(ladder(size + 1, 1), 6), developed_count(ladder(size + 1, 1), 0));
        EXPECT_LT(developed_count(separate_branches(size + 1, 2), 3),
                  developed_count(separate_branches(size + 1, 2), 0));
    }
}

TEST(Develop, TheFanOfFigure3TakesOneTransition) {
    EXPECT_EQ(developed_count(separate_branches(11, 9), 0), 1U);
}

TEST(Develop, LinesAndBranchesKeepEveryScore) {
    std::mt19937 random(1);
    for (StateId size = 3; size < 26; size += 2) {
        for (const WeightedAutomaton& automaton :
             {ladder(size, 0), ladder(size, 1), ladder(size, 2), separate_branches(size, 3)}) {
            const std::uint32_t chain = between(random, 0, 5);
            const WeightedAutomaton result = develop(automaton, chain);
            EXPECT_LE(longest_epsilon_chain(result).value_or(UINT32_MAX), chain);
            EXPECT_EQ(result.entries, automaton.entries);
            expect_same_scores(automaton, result, random, static_cast<int>(size));
        }
    }
}

TEST(Develop, AutomataWithCyclesKeepEveryScore) {
    for (unsigned seed = 0; seed < 300 && !HasFailure(); ++seed) {
        SCOPED_TRACE(seed);
        std::mt19937 random(seed);
        const WeightedAutomaton automaton = random_weighted(random, 4, true);
        const std::uint32_t chain = seed % 4;
        const Ends ends = random() % 2 == 0 ? Ends::kept : Ends::free;
        const WeightedAutomaton result = develop(automaton, chain, ends);
        EXPECT_LE(longest_epsilon_chain(result).value_or(UINT32_MAX), chain);
        if (ends == Ends::kept) {
            EXPECT_EQ(result.entries, automaton.entries);
        }
        expect_same_scores(automaton, result, random, 5);

        const WeightedAutomaton other =
            seed % 2 == 0 ? remove_epsilons(automaton) : break_epsilon_cycles(automaton);
        EXPECT_LE(longest_epsilon_chain(other).value_or(UINT32_MAX), seed % 2 == 0 ? 0 : automaton.states);
        expect_same_scores(automaton, other, random, 5);
    }
}

TEST(Develop, StopsAtItsLimitAndNamesTheFlag) {
    try {
        (void)develop(ladder(200, 0), 0, Ends::kept, {500});
        FAIL();
    } catch (const InputError& error) {
        EXPECT_NE(error.diagnostics()[0].message.find("--max-transitions"), std::string::npos);
    }
}

TEST(Prune, KeepsEveryMatch) {
    std::size_t dropped = 0;
    for (unsigned seed = 0; seed < 300; ++seed) {
        std::mt19937 random(seed);
        const WeightedAutomaton automaton = random_weighted(random);
        const WeightedAutomaton pruned = prune(automaton);
        dropped += automaton.transitions.size() - pruned.transitions.size();
        const std::vector<std::string> records = near_copies(random, {"abcabc", "ccbaab"}, "abc", 6);
        ASSERT_EQ(listed(reference_matches(as_rule(pruned), records)),
                  listed(reference_matches(as_rule(automaton), records)))
            << seed;
    }
    EXPECT_GT(dropped, 300U);
}

TEST(Prune, DropsDevelopedTransitionsThatDeleteTooMuch) {
    const RuleSet rules = read_weighted(">q\nACGTTGCAACGTTGCAACGTTGCAACGTTGCA", {.weights = {.edit = 2}});
    const WeightedAutomaton pruned = prune(develop(rules.weighted[0].automaton, 0));
    const auto span = [](const WeightedTransition& step) {
        return step.from == 32 ? step.to + 1 : step.to - step.from;
    };
    // The start is numbered last. A letter and two deletions span three positions.
    EXPECT_EQ(span(std::ranges::max(pruned.transitions, {}, span)), 3U);
}

}  // namespace
}  // namespace weft::test
