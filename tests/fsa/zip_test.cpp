#include "fsa/zip/zip.hpp"

#include <gmock/gmock.h>

#include "fsa/basic/minimize.hpp"
#include "fsa/io/wfa.hpp"
#include "fsa/succinct/pack.hpp"
#include "fsa/succinct/packed_operations.hpp"
#include "fsa/zip/alphabet.hpp"
#include "fsa/zip/graph.hpp"
#include "fsa/zip/master.hpp"
#include "fsa/zip/minimize_zipped.hpp"
#include "fsa/zip/product.hpp"
#include "fsa/zip/split_by_letter.hpp"
#include "fsa/zip/unzip.hpp"
#include "languages.hpp"

namespace weft::fsa {
namespace {

using namespace weft::test;

ZDfa over_ab(const std::string& lines) {
    return zipped("symbols 8 alphabet [ab]\nstart 0\n" + lines);
}

ZDfa a_then_any(unsigned count) {
    return over_ab("edge 0 1 a skip " + std::to_string(count) + "\naccept 1");
}

std::size_t drawn_states(const ZDfa& zdfa) {
    return to_graph(zdfa).states.size();
}

/// Section 4.4.1 of the paper, which the direct algorithms must agree with.
ZDfa minimize_indirectly(const ZDfa& zdfa) {
    return zip(as_zdfa(minimize(to_dfa(zdfa))));
}

TEST(Zip, ReducesThePapersFigures) {
    // Figures 1.4 and 1.5, with a for 0 and b for 1.
    EXPECT_EQ(write_wfa(zip(as_zdfa(finite_language({"ab", "ba", "bb"})))),
              write_wfa(over_ab("edge 0 1 a\nedge 0 2 b skip 1\nedge 1 2 b\naccept 2")));
    // Figures 2.3 and 2.5, from L2 on: L3 and L4 go, and L2 stays because it accepts.
    EXPECT_EQ(write_wfa(zip(over_ab(
                  "accept 0\nedge 0 3 a skip 2\nedge 0 1 b\nedge 1 2 [ab]\nedge 2 3 [ab]\naccept 3"))),
              write_wfa(over_ab("accept 0\nedge 0 1 [ab] skip 2\naccept 1")));
    // A language that is no kernel is a pointer with a zip: (3, A) of section 2.2.
    EXPECT_EQ(zip(over_ab("edge 0 1 [ab] skip 2\naccept 1")).pointers.at(0).start.skip, 3U);
}

TEST(MinimizeZipped, ResolvesFigure4Point5) {
    // State 2 can go only once 3 and 5 are one, and only then do 1 and 4 have zips of one length.
    const ZDfa figure = over_ab(
        "edge 0 1 a\nedge 0 4 b\nedge 1 2 a skip 2\nedge 2 3 a\nedge 2 5 b\nedge 4 5 a skip 3\naccept "
        "3\naccept 5");
    const std::string minimal =
        write_wfa(zipped("symbols 8 alphabet [ab]\nstart 0 skip 1\nedge 0 1 a skip 3\naccept 1"));
    EXPECT_EQ(drawn_states(zip(figure)), 6U);
    EXPECT_EQ(write_wfa(minimize(figure)), minimal);
    EXPECT_EQ(write_wfa(minimize_by_letter_splits(figure)), minimal);
}

TEST(MinimizeZipped, IsUniqueByAllThreeRoutes) {
    const std::vector<std::string> words = all_words(8);
    for (unsigned seed = 0; seed < 3000; ++seed) {
        std::mt19937 random(seed);
        ZDfa zdfa = random_zdfa(random, 2 + seed % 9, 2, 1 + seed % 2);
        const std::string expected = write_wfa(minimize_indirectly(zdfa));
        // The product with an empty language of other zips keeps the words, and cuts the zips in new places.
        if (seed % 3 == 0) {
            ZDfa empty = random_zdfa(random, 3);
            std::ranges::fill(empty.table.output, 0);
            zdfa = product(BooleanOperation::either, zdfa, empty);
        }
        ASSERT_EQ(write_wfa(minimize(zdfa)), expected) << seed;
        ASSERT_EQ(write_wfa(minimize_by_letter_splits(zdfa)), expected) << seed;
        ASSERT_EQ(write_wfa(read_wfa({"test", expected})), expected) << seed;
        if (seed < 100) {
            ASSERT_EQ(verdicts(minimize(zdfa), words), verdicts(to_dfa(zdfa), words)) << seed;
        }
    }
}

std::vector<RuleIds> combined(BooleanOperation operation, std::vector<RuleIds> first,
                              const std::vector<RuleIds>& second) {
    for (std::size_t i = 0; i < first.size(); ++i) {
        const bool left = !first[i].empty();
        const bool right = !second[i].empty();
        const std::array<bool, 4> keeps = {left || right, left && right, left && !right, left != right};
        RuleIds both;
        std::ranges::set_union(first[i], second[i], std::back_inserter(both));
        first[i] = keeps.at(static_cast<std::size_t>(operation)) ? both : RuleIds();
    }
    return first;
}

TEST(SetOperations, AgreeWithTheWordsZippedAndPacked) {
    constexpr std::array forms = {PackedForm::fast, PackedForm::sparse_small, PackedForm::sparse_dyck};
    for (unsigned seed = 0; seed < 400; ++seed) {
        std::mt19937 random(seed);
        const unsigned letters = seed % 5 == 0 ? 3 : 2;
        const std::vector<std::string> words = all_words(letters == 2 ? 7 : 4, letters);
        const ZDfa first = random_zdfa(random, 4);
        const ZDfa second = random_zdfa(random, 4, letters);
        const auto operation = static_cast<BooleanOperation>(seed % 4);
        const auto expected = combined(operation, verdicts(first, words), verdicts(second, words));
        ASSERT_EQ(verdicts(product(operation, first, second), words), expected) << seed;

        const Packed packed = pack(minimize(to_dfa(second)), forms.at(seed % 3));
        ASSERT_EQ(verdicts(product(operation, pack(to_dfa(first), forms.at(random() % 3)), packed), words),
                  expected)
            << seed;
        std::vector<RuleIds> opposite = verdicts(second, words);
        for (RuleIds& rules : opposite) rules = rules.empty() ? RuleIds{1} : RuleIds();
        ASSERT_EQ(verdicts(complement(second), words), opposite) << seed;
        ASSERT_EQ(verdicts(complement(packed), words), opposite) << seed;
        ASSERT_EQ(verdicts(product(BooleanOperation::either, complement(packed), complement(packed)), words),
                  opposite)
            << seed;
    }
}

TEST(ZipProduct, KeepsTheShorterZip) {
    // Section 5 of the paper: a·Σ^23 and a·Σ^42.
    EXPECT_EQ(write_wfa(product(BooleanOperation::either, a_then_any(23), a_then_any(42))),
              write_wfa(over_ab("edge 0 1 a skip 23\naccept 1\nedge 1 2 [ab] skip 18\naccept 2")));
}

TEST(Zip, AMillionSymbolsAreNotExpanded) {
    const Budget tiny{12};
    const ZDfa long_zip = a_then_any(1'000'000);
    const ZDfa everything = over_ab("edge 0 0 [ab]\naccept 0");
    EXPECT_EQ(accepts(long_zip, word_of_bytes(std::string(1'000'001, 'a'))), RuleIds{1});
    EXPECT_EQ(accepts(long_zip, word_of_bytes(std::string(1'000'000, 'a'))), RuleIds{});
    EXPECT_EQ(write_wfa(minimize(long_zip, tiny)), write_wfa(long_zip));
    EXPECT_EQ(drawn_states(product(BooleanOperation::exactly_one, long_zip, a_then_any(999'000), tiny)), 3U);
    EXPECT_EQ(write_wfa(product(BooleanOperation::both, everything, long_zip, tiny)), write_wfa(long_zip));
    EXPECT_EQ(write_wfa(product(BooleanOperation::either, long_zip, everything, tiny)),
              write_wfa(everything));
    EXPECT_EQ(drawn_states(merge(long_zip, a_then_any(999'999), tiny)), 3U);
    EXPECT_EQ(refusal_of([&] { return complement(long_zip, tiny); }), "state-budget");
}

TEST(Master, SharesResidualsAsInThePapersIntroduction) {
    const ZDfa large = as_zdfa(finite_language({"aa", "ab", "ba"}));
    const ZDfa master = merge(large, as_zdfa(finite_language({"a", "b"})));
    EXPECT_EQ(master.table.size(), large.table.size());
    EXPECT_EQ(write_wfa(project(master, 1)), write_wfa(as_zdfa(finite_language({"a", "b"}))));
}

TEST(Master, IsMinimalAndSoIsEveryProjection) {
    for (unsigned seed = 0; seed < 300; ++seed) {
        std::mt19937 random(seed);
        std::vector<ZDfa> languages = {minimize(random_zdfa(random, 4))};
        ZDfa master = languages.front();
        while (languages.size() < 4) {
            languages.push_back(minimize(
                random_zdfa(random, 4, seed % 4 == 0 ? 1 + static_cast<unsigned>(random() % 3) : 2)));
            master = merge(master, languages.back());
        }
        ASSERT_EQ(write_wfa(master), write_wfa(minimize(unzip(master)))) << seed;
        for (std::size_t i = 0; i < languages.size(); ++i) {
            const ZDfa own = over_alphabet(languages[i], master.table.signature.alphabet);
            ASSERT_EQ(write_wfa(project(master, i)), write_wfa(minimize_indirectly(own))) << seed;
            ASSERT_EQ(project(unzip(master), i).table.next, minimize(to_dfa(own)).next) << seed;
        }
    }
}

}  // namespace
}  // namespace weft::fsa
