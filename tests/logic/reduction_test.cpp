#include <gtest/gtest.h>

#include "common/random_automaton.hpp"
#include "common/reference_matches.hpp"
#include "passes/merge_states.hpp"
#include "passes/prune_edges.hpp"
#include "passes/reduce.hpp"
#include "passes/simplify.hpp"

namespace weft {
namespace {

/// Checks that `pass` keeps the matches of random automata, and returns how many states it removed.
std::size_t check_reduction(Automaton (*pass)(Automaton)) {
    std::size_t removed = 0;
    for (unsigned seed = 0; seed < 1500; ++seed) {
        std::mt19937 random(seed);
        RuleSet rules =
            test::random_automaton(random, {.states = 6, .longest_repeat = 2, .gates = seed % 2 == 0});
        // A twin that differs in one state has both prefixes and suffixes in common with the original.
        Automaton twin = rules.automaton;
        twin.states[random() % twin.states.size()].symbols = SymbolSet::of("ac");
        append(rules.automaton, twin, 0);
        const std::vector<std::string> records = test::random_letter_records(random, 4, 4);

        RuleSet reduced = rules;
        reduced.automaton = pass(rules.automaton);
        if (reference_matches(reduced, records) != reference_matches(rules, records)) {
            ADD_FAILURE() << "seed " << seed;
            return 0;
        }
        removed += rules.automaton.states.size() - reduced.automaton.states.size();
    }
    return removed;
}

TEST(Reduction, SimplifyingKeepsEveryMatch) {
    EXPECT_GT(check_reduction(simplify), 1500U);
}

TEST(Reduction, MergingPrefixesKeepsEveryMatch) {
    EXPECT_GT(check_reduction(merge_prefixes), 1500U);
}

TEST(Reduction, MergingSuffixesKeepsEveryMatch) {
    EXPECT_GT(check_reduction(merge_suffixes), 1500U);
}

TEST(Reduction, PruningEdgesKeepsEveryMatch) {
    std::size_t removed = 0;
    for (unsigned seed = 0; seed < 1500; ++seed) {
        std::mt19937 random(seed);
        RuleSet rules =
            test::random_automaton(random, {.states = 10, .longest_repeat = 2, .gates = seed % 2 == 0});
        std::vector<State>& states = rules.automaton.states;
        for (int edge = 0; edge < 24; ++edge) {
            const auto to = static_cast<StateId>(random() % states.size());
            if (states[to].kind == State::Kind::symbols)
                rules.automaton.connect(static_cast<StateId>(random() % states.size()), to);
        }
        const std::vector<std::string> records = test::random_letter_records(random, 4, 4);

        RuleSet pruned = rules;
        pruned.automaton = prune_edges(rules.automaton);
        ASSERT_EQ(reference_matches(pruned, records), reference_matches(rules, records)) << "seed " << seed;
        for (StateId id = 0; id < states.size(); ++id)
            removed += states[id].next.size() - pruned.automaton.states[id].next.size();
    }
    EXPECT_GT(removed, 500U);
}

TEST(Reduction, TheWholeKeepsEveryMatch) {
    EXPECT_GT(check_reduction(reduce), 1500U);
}

}  // namespace
}  // namespace weft
