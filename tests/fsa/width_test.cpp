#include <gmock/gmock.h>

#include "automaton/packed_symbols.hpp"
#include "backend/core.hpp"
#include "common/netlist_interpreter.hpp"
#include "common/random_automaton.hpp"
#include "common/reference_matches.hpp"
#include "frontend/symbol_stream.hpp"
#include "fsa/basic/determinize.hpp"
#include "fsa/basic/equivalent.hpp"
#include "fsa/basic/minimize.hpp"
#include "fsa/io/wfa.hpp"
#include "fsa/rules/to_language.hpp"
#include "fsa/rules/to_rules.hpp"
#include "fsa/stretch/jam.hpp"
#include "fsa/stretch/stretch.hpp"
#include "fsa/stretch/table_size.hpp"
#include "fsa/width/homogeneous.hpp"
#include "fsa/width/rewidth.hpp"
#include "languages.hpp"

namespace weft::fsa {
namespace {

using namespace weft::test;

constexpr std::array route_widths = {1U, 2U, 3U, 4U, 5U, 8U, 12U, 16U, 24U, 32U, 64U};

Nfa through_random_widths(Nfa nfa, std::mt19937& random) {
    for (auto steps = 1 + random() % 2; steps > 0; --steps)
        nfa = rewidth(nfa, route_widths[random() % route_widths.size()]);
    return std::get<Nfa>(read_wfa({"test", write_wfa(nfa)}));
}

TEST(Rewidth, AnyRouteKeepsEveryWord) {
    const std::vector<std::string> words = all_words(9);
    for (unsigned seed = 0; seed < 60; ++seed) {
        std::mt19937 random(seed);
        const Nfa nfa = random_nfa(random, 4);
        const Nfa other = through_random_widths(nfa, random);
        ASSERT_EQ(verdicts(other, words), verdicts(nfa, words)) << seed;
        ASSERT_EQ(verdicts(minimize(determinize(other)), words), verdicts(nfa, words)) << seed;
        ASSERT_FALSE(find_difference(nfa, other)) << seed;
    }
}

TEST(Rewidth, AnyRouteKeepsTheMatchesInSoftwareAndInHardware) {
    unsigned with_matches = 0;
    for (unsigned seed = 0; seed < 100; ++seed) {
        std::mt19937 random(seed);
        const RuleSet rules = random_automaton(random, {.states = 4, .longest_repeat = 2});
        const std::vector<std::string> records = random_letter_records(random, 8, 4);
        const std::vector<Match> expected = reference_matches(rules, records);
        const RuleSet converted = to_rules(through_random_widths(to_language(rules), random));
        ASSERT_EQ(reference_matches(converted, records), expected) << seed;
        if (seed % 4 == 0) {
            ASSERT_EQ(interpret(map_core(converted, {{targets()[0], 1 + seed % 3, 3}}), records, seed),
                      expected)
                << seed;
        }
        with_matches += expected.empty() ? 0 : 1;
    }
    EXPECT_GT(with_matches, 50U);
}

TEST(Rewidth, WeighsTheFirstBitMost) {
    const Nfa wide =
        rewidth(language("symbols 1\nstart 0\nedge 0 1 \\x01\nedge 1 2 \\x00\nedge 2 3 .\naccept 3"), 3);
    EXPECT_THAT(members(wide.states[wide.starts[0]].edges.at(0).label), testing::ElementsAre(4, 5));
}

TEST(Rewidth, ASearchStartsOnlyOnWholeBytes) {
    // The bytes 06 10 hold the nibbles 6 1, which spell `a`.
    const Nfa search = language("symbols 8 search\nstart 0\nedge 0 1 a\naccept 1");
    for (const unsigned bits : route_widths) {
        EXPECT_EQ(reference_matches(to_rules(rewidth(search, bits)), {"\x06\x10za"}),
                  (std::vector<Match>{{0, 4, 1}}))
            << bits;
    }
}

TEST(Homogeneous, NeedsNoStateForTheSearchLoopOrForAUnionOfLabels) {
    const Nfa nfa = language(
        "symbols 8\nstart 0\nedge 0 0 .\nedge 0 1 x\nedge 0 2 y\nedge 0 3 a\nedge 1 3 b\nedge 2 3 "
        "[ab]\naccept 3");
    EXPECT_EQ(homogenize(nfa).positions.size(), 4U);
}

/// Figure 6 of "Stretching and Jamming of Automata", with a to e numbered from 0.
Nfa figure_6() {
    return language(
        "symbols 2\nstart 0\nedge 0 1 \\x00\nedge 0 2 \\x01\nedge 1 3 \\x02\nedge 1 4 \\x03\naccept "
        "2\naccept 3\naccept 4");
}

TEST(Stretch, GivesThePapersFigures8And10) {
    const std::string head = "symbols 1 unit 2\nstart 0\n";
    // The intermediate states i0 to i3 are 5 to 8.
    const Nfa figure_8 =
        language(head +
                 "edge 0 5 \\x00\nedge 0 6 \\x00\nedge 5 1 \\x00\nedge 6 2 \\x01\nedge 1 7 \\x01\n"
                 "edge 1 8 \\x01\nedge 7 3 \\x00\nedge 8 4 \\x01\naccept 2\naccept 3\naccept 4");
    const Nfa figure_10 =
        language(head +
                 "edge 0 1 \\x00\nedge 1 2 \\x00\nedge 1 3 \\x01\nedge 2 4 \\x01\nedge 4 5 \\x00\n"
                 "edge 4 6 \\x01\naccept 3\naccept 5\naccept 6");
    EXPECT_EQ(write_wfa(stretch(figure_6(), 2)), write_wfa(figure_8));
    EXPECT_EQ(write_wfa(to_nfa(stretch_deterministic(figure_6(), 2))), write_wfa(figure_10));
    EXPECT_EQ(write_wfa(jam(figure_8, 2)), write_wfa(figure_6()));
    EXPECT_EQ(write_wfa(jam(figure_10, 2)), write_wfa(figure_6()));
}

TEST(Stretch, TablesAreEqualAtTheBreakEvenDensity) {
    const TableChange pays = stretching_change(figure_6(), 2);
    EXPECT_EQ(std::tuple(pays.cells_before, pays.cells_after, pays.density, pays.break_even),
              std::tuple(20, 18, 0.2, 0.25));
    Nfa denser = figure_6();
    denser.states[2].edges.push_back({Label::single(0, 2), 0});
    const TableChange even = stretching_change(denser, 2);
    EXPECT_TRUE(even.density == even.break_even && even.cells_after == even.cells_before && !even.pays());
    const Nfa stretched = stretch(denser, 2);
    const TableChange back = jamming_change(stretched, jam(stretched, 2));
    EXPECT_EQ(std::tuple(back.cells_before, back.cells_after, back.density, back.break_even),
              std::tuple(20, 20, 0.5, 0.5));
}

TEST(Jam, UndoesStretch) {
    for (unsigned seed = 0; seed < 100; ++seed) {
        std::mt19937 random(seed);
        Nfa nfa = to_nfa(determinize(random_nfa(random, 5, 4)));
        nfa.signature.alphabet = Label::all(8);
        const unsigned factor = 2U << seed % 3;
        const Nfa stretched = stretch(nfa, factor);
        ASSERT_EQ(stretched.states.size(), nfa.states.size() + count_transitions(nfa) * (factor - 1));
        ASSERT_EQ(table_cells(stretched), stretching_change(nfa, factor).cells_after);
        const std::string expected = write_wfa(to_nfa(determinize(nfa)));
        ASSERT_EQ(write_wfa(to_nfa(determinize(jam(stretched, factor)))), expected) << seed;
        ASSERT_EQ(write_wfa(to_nfa(determinize(jam(to_nfa(stretch_deterministic(nfa, factor)), factor)))),
                  expected)
            << seed;
    }
}

TEST(Jam, SaysWhatIsInTheWay) {
    const Nfa odd_word =
        language("symbols 8\nstart 0\nedge 0 1 a\nedge 1 2 a\nedge 2 3 a\naccept 3\nedge 0 4 b\nedge 4 4 b");
    EXPECT_EQ(obstacle_to_jamming(odd_word, 2), "state 3 accepts a word of length 3");
    EXPECT_EQ(obstacle_to_jamming(odd_word, 3), std::nullopt);
    EXPECT_EQ(obstacle_to_jamming(language("symbols 8\nstart 0\nedge 0 0 a\naccept 0"), 2),
              "state 0 is reached by paths of lengths 0 and 1");
    EXPECT_EQ(refusal_of([&] { return jam(odd_word, 2); }), "not-jammable");
    EXPECT_EQ(refusal_of([&] { return stretch(odd_word, 3); }), "bad-factor");
}

TEST(SymbolStream, PackedSymbolsMatchAsTheirLettersWould) {
    for (unsigned seed = 0; seed < 200; ++seed) {
        std::mt19937 random(seed);
        const RuleSet rules = random_automaton(random, {.states = 5, .longest_repeat = 2});
        std::vector<std::string> letters = random_letter_records(random, 6, 4);
        std::vector<std::string> packed;
        for (std::string& record : letters) {
            record.resize(record.size() / 4 * 4);
            packed.push_back(pack_symbols(record, 2));  // The low bits of a, b and c are 1, 2 and 3.
        }
        const RuleSet narrow = read_symbols_of(rules, 2, "zabc");
        ASSERT_EQ(reference_matches(narrow, packed), reference_matches(rules, letters)) << seed;
        ASSERT_EQ(reference_matches(to_rules(rewidth(to_language(narrow), 8)), packed),
                  reference_matches(rules, letters))
            << seed;
    }
}

TEST(SymbolStream, WideSymbolsMatchOnlyWhole) {
    const RuleSet rules = to_rules(
        language("symbols 8 search\nstart 0\nedge 0 1 a\nedge 1 2 b\naccept 2\nedge 2 3 .\naccept 3 rule 2"));
    EXPECT_EQ(reference_matches(read_symbols_of(rules, 16), {"abxabxab"}),
              (std::vector<Match>{{0, 2, 1}, {0, 8, 1}}));
    const Nfa tokens = language("symbols 16 search\nstart 0\nedge 0 1 ab\naccept 1");
    EXPECT_EQ(reference_matches(to_rules(tokens), {"abxabxab"}), (std::vector<Match>{{0, 2, 1}, {0, 8, 1}}));
    EXPECT_EQ(refusal_of([&] { return read_symbols_of(rules, 12); }), "bad-symbol-bits");
}

}  // namespace
}  // namespace weft::fsa
