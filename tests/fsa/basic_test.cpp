#include <set>

#include <gmock/gmock.h>

#include "common/random_automaton.hpp"
#include "common/random_regex.hpp"
#include "common/reference_matches.hpp"
#include "fsa/basic/determinize.hpp"
#include "fsa/basic/equivalent.hpp"
#include "fsa/basic/minimize.hpp"
#include "fsa/basic/reduce.hpp"
#include "fsa/core/classes.hpp"
#include "fsa/io/label_text.hpp"
#include "fsa/io/wfa.hpp"
#include "fsa/rules/to_language.hpp"
#include "fsa/rules/to_rules.hpp"
#include "languages.hpp"

namespace weft::fsa {
namespace {

using namespace weft::test;

Label random_label(std::mt19937& random, unsigned bits, std::set<Symbol>& symbols) {
    Label label = Label::none(bits);
    for (auto count = random() % 200; count > 0; --count) {
        const Symbol symbol = random() % (1U << bits);
        symbols.insert(symbol);
        label = label | Label::single(symbol, bits);
    }
    return label;
}

TEST(Label, AgreesWithSetsOfNumbersAndSurvivesItsText) {
    std::mt19937 random(1);
    for (unsigned trial = 0; trial < 100; ++trial) {
        const unsigned bits = 1 + trial % 11;
        std::set<Symbol> left_set, right_set;
        const Label left = random_label(random, bits, left_set);
        const Label right = random_label(random, bits, right_set);
        EXPECT_THAT(members(left), testing::ElementsAreArray(left_set));
        for (Symbol symbol = 0; symbol < 1U << bits; ++symbol) {
            ASSERT_EQ((left & right).contains(symbol),
                      left_set.contains(symbol) && right_set.contains(symbol));
            ASSERT_EQ((left - right).contains(symbol),
                      left_set.contains(symbol) && !right_set.contains(symbol));
        }
        EXPECT_EQ(left.then(right).size(), left_set.size() * right_set.size());
        EXPECT_EQ(parse_label(to_string(left.then(right)), 2 * bits), left.then(right));
        Label whole = Label::none(bits);
        for (const LabelPart& part : split(left, trial % bits)) whole = whole | part.head.then(part.rest);
        EXPECT_EQ(whole, left);
    }
}

TEST(Label, ListsNoSymbolsAtSixtyFourBits) {
    const Label label = parse_label("a......[0-9]|.......z", 64).value_or(Label());
    EXPECT_EQ(label.size(), (std::uint64_t{10} << 48U) + (std::uint64_t{1} << 56U));
    EXPECT_EQ(to_string(label), "[^a]......z|a......[0-9z]");
    EXPECT_EQ(symbol_classes({Label::all(64)}, {label, ~label, label}).classes, (std::vector{~label, label}));
}

TEST(Basics, EveryWordKeepsItsRules) {
    const std::vector<std::string> words = all_words(5, 3);
    for (unsigned seed = 0; seed < 150; ++seed) {
        std::mt19937 random(seed);
        const Nfa nfa = random_nfa(random, 1 + seed % 9, 3);
        const auto expected = verdicts(nfa, words);
        const Dfa dfa = determinize(nfa);
        ASSERT_EQ(verdicts(dfa, words), expected) << seed;
        ASSERT_EQ(verdicts(to_nfa(minimize(dfa)), words), expected) << seed;
        ASSERT_EQ(verdicts(reduce(nfa), words), expected) << seed;
        ASSERT_TRUE(is_deterministic(to_nfa(dfa)));
        ASSERT_EQ(write_wfa(read_wfa({"test", write_wfa(nfa)})), write_wfa(nfa));
    }
}

TEST(Minimize, LeavesOneStateForEachResidualAndIsCanonical) {
    for (unsigned seed = 0; seed < 200; ++seed) {
        std::mt19937 random(seed);
        const Nfa nfa = random_nfa(random, 1 + seed % 4);
        Dfa dfa = determinize(nfa);
        const Dfa minimal = minimize(dfa);
        const std::vector<std::string> words = all_words(std::min(dfa.size(), 8U));
        std::set<std::vector<RuleIds>> residuals;
        for (dfa.start = 0; dfa.start < dfa.size(); ++dfa.start) residuals.insert(verdicts(dfa, words));
        ASSERT_EQ(minimal.size(), residuals.size()) << seed;
        const Dfa other = minimize(determinize(reduce(nfa)));
        ASSERT_TRUE(other.next == minimal.next && other.classes == minimal.classes &&
                    other.outputs == minimal.outputs)
            << seed;
    }
}

TEST(Reduce, MergesCommonPrefixesAndSuffixes) {
    const Nfa nfa = language(
        "symbols 8\nstart 0\nedge 0 1 a\nedge 1 2 b\nedge 2 3 z\naccept 3\n"
        "edge 0 4 a\nedge 4 5 c\nedge 5 6 z\naccept 6");
    EXPECT_EQ(reduce(nfa).states.size(), 4U);
}

TEST(Equivalent, FindsAShortestWordThatDiffers) {
    const std::vector<std::string> words = all_words(8);
    unsigned differing = 0;
    for (unsigned seed = 0; seed < 200; ++seed) {
        std::mt19937 random(seed);
        const Nfa first = random_nfa(random, 5);
        Nfa second = first;
        second.states[random() % 5].edges.pop_back();
        ASSERT_FALSE(find_difference(first, to_nfa(minimize(determinize(first)))));
        const auto left = verdicts(first, words);
        const auto index =
            static_cast<std::size_t>(std::ranges::mismatch(left, verdicts(second, words)).in1 - left.begin());
        const std::optional<Difference> difference = find_difference(first, second);
        if (index == words.size()) continue;
        ++differing;
        ASSERT_TRUE(difference && difference->word == word_of_bytes(words[index])) << seed;
    }
    EXPECT_GT(differing, 50U);
}

TEST(Equivalent, LooksPastWhenAMatchIsTold) {
    const std::string start = "symbols 8\nstart 0\nedge 0 1 a\n";
    const Nfa at_once = language(start + "accept 1");
    EXPECT_FALSE(find_difference(at_once, language(start + "accept 1 at-end\nedge 1 2 .\naccept 2 delay 8")));
    const auto difference =
        find_difference(at_once, language(start + "accept 1 at-end\nedge 1 2 [^b]\naccept 2 delay 8"));
    ASSERT_TRUE(difference && difference->word == word_of_bytes("ab") && difference->delay == 8 &&
                difference->first_matches);
}

TEST(Determinize, StopsAtItsBudgetAndBlamesTheRuleThatBlowsUp) {
    std::string lines =
        "symbols 8\nrule 9 text \"/a.{20}/\"\nstart 0\nedge 0 0 .\nedge 0 30 x\nedge 30 31 y\naccept 31 rule "
        "4\nedge 0 1 a\n";
    for (int i = 1; i <= 20; ++i) lines += "edge " + std::to_string(i) + ' ' + std::to_string(i + 1) + " .\n";
    try {
        (void)determinize(language(lines + "accept 21 rule 9"), {1000});
        FAIL();
    } catch (const OverBudget& error) {
        EXPECT_EQ(error.rules().front(), 9U);
        EXPECT_THAT(error.what(), testing::AllOf(testing::HasSubstr("rule 9 (/a.{20}/)"),
                                                 testing::HasSubstr("--max-states")));
    }
}

/// Checks that random rules keep their matches as a language, and returns how many of them had any.
unsigned check_rules_as_language(const AutomatonShape& shape) {
    unsigned with_matches = 0;
    for (unsigned seed = 0; seed < 400; ++seed) {
        std::mt19937 random(seed);
        const RuleSet rules = random_automaton(random, shape);
        const std::vector<std::string> records = random_letter_records(random, 8, 6);
        const std::vector<Match> expected = reference_matches(rules, records);
        EXPECT_EQ(reference_matches(as_rules(read_wfa({"test", write_wfa(rules)})), records), expected)
            << seed;
        const Nfa nfa = to_language(rules);
        const Nfa minimal = to_nfa(minimize(determinize(nfa)));
        EXPECT_EQ(reference_matches(to_rules(nfa), records), expected) << seed;
        EXPECT_EQ(reference_matches(as_rules(read_wfa({"test", write_wfa(minimal)})), records), expected)
            << seed;
        EXPECT_FALSE(find_difference(nfa, to_language(to_rules(minimal)))) << seed;
        if (testing::Test::HasFailure()) return 0;
        with_matches += expected.empty() ? 0 : 1;
    }
    return with_matches;
}

TEST(RulesAsLanguage, KeepRepeatsAnchorsAndLookaround) {
    EXPECT_GT(check_rules_as_language({.states = 6, .longest_repeat = 3}), 200U);
}

TEST(RulesAsLanguage, KeepTheMatchesOfRandomRegexes) {
    for (unsigned seed = 0; seed < 150; ++seed) {
        std::mt19937 random(seed);
        const RuleSet rules = random_regex_rules(random, 2);
        const std::vector<std::string> records = random_regex_records(random, 10, 20);
        const RuleSet converted = to_rules(to_nfa(minimize(determinize(to_language(rules)))));
        ASSERT_EQ(reference_matches(converted, records), reference_matches(rules, records)) << seed;
        ASSERT_EQ(write_wfa(read_wfa({"test", write_wfa(rules)})).size(), write_wfa(rules).size()) << seed;
    }
}

TEST(RulesAsLanguage, KeepGatesAndCounters) {
    EXPECT_GT(check_rules_as_language({.states = 6, .longest_repeat = 2, .gates = true}), 100U);
}

TEST(Wfa, RefusesWhatIsDamagedCutOffOrNewer) {
    const std::string head = "wfa 1 language\nsymbols 8\nstart 0\n";
    const std::string rules = "wfa 1 rules\nrule 1\n";
    const std::vector<std::pair<std::string, std::string>> cases = {
        {"", "begins with"},
        {"wfa 2 language\nend\n", "f:1:5: error: this is version 2"},
        {head + "edge 0 1 a\n", "cut off"},
        {head + "end\nedge 0 1 a\n", "nothing may follow"},
        {head + "edge 0 1 ab\nend\n", "f:4:10: error: expected a set of 8-bit"},
        {head + "edge 0 4000000000 a\nend\n", "expected a number"},
        {head + "edge 0 1 a skip 3\nend\n", "does not belong"},
        {head + "accept 0 pad 8\nend\n", "from 0 to 7"},
        {"wfa 1 language\nsymbols 8 alphabet a\nstart 0\nedge 0 0 b\nend\n", "part of the alphabet"},
        {"wfa 1 zipped\nsymbols 8\nstart 0\nedge 0 0 [ab]\nedge 0 1 b\nend\n", "deterministic"},
        {rules + "state 0 symbols a next 1\nend\n",
         "f:3: error: state 0 leads to a state that does not exist"},
        {rules + "state 0 guard 0 next 1\nstate 1 and next 0\nend\n", "cycle that reads no byte"},
        {rules + "state 0 guard 0 start record reports 1\nend\n", "without reading a byte"},
        {rules + "state 0 symbols a reports 2\nend\n", "no line above lists this rule"}};
    for (const auto& [text, message] : cases) {
        const SourceText source{"f", text};
        EXPECT_THAT([&] { return read_wfa(source); },
                    testing::ThrowsMessage<InputError>(testing::HasSubstr(message)))
            << text;
    }
}

}  // namespace
}  // namespace weft::fsa
