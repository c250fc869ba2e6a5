#include <gmock/gmock.h>
#include <zlib.h>

#include "fsa/basic/determinize.hpp"
#include "fsa/basic/equivalent.hpp"
#include "fsa/basic/minimize.hpp"
#include "fsa/io/wsa.hpp"
#include "fsa/succinct/pack.hpp"
#include "fsa/succinct/packed_operations.hpp"
#include "fsa/succinct/unravel.hpp"
#include "fsa/zip/unzip.hpp"
#include "languages.hpp"

namespace weft::fsa {
namespace {

using namespace weft::test;

constexpr std::array general_forms = {PackedForm::fast,         PackedForm::small, PackedForm::sparse_fast,
                                      PackedForm::sparse_small, PackedForm::dyck,  PackedForm::sparse_dyck,
                                      PackedForm::nfa};

TEST(RankedSet, AgreesWithCountingAtAnyDensity) {
    std::mt19937 random(1);
    for (unsigned trial = 0; trial < 60; ++trial) {
        BitArray bits;
        for (auto size = 1 + random() % 3000; size > 0; --size)
            bits.push(random() % (1 + trial * trial / 4) == 0 ? 1 : 0);
        const RankedSet set(bits, trial % 3 != 0);
        std::uint64_t ones = 0;
        for (std::uint64_t i = 0; i < bits.size; ones += bits[i++] ? 1 : 0) {
            ASSERT_TRUE(set.probe(i).rank == ones && set.probe(i).set == bits[i]) << trial << ' ' << i;
        }
    }
}

TEST(Parentheses, FindsChildrenAndParentsInDeepAndInBushyTrees) {
    for (const unsigned percent_down : {20U, 50U, 55U, 90U}) {
        std::mt19937 random(percent_down);
        constexpr std::uint32_t nodes = 20'000;
        BitArray bits;
        bits.push(1);
        std::vector<std::vector<std::uint32_t>> children(1);
        std::vector<std::uint32_t> postorder(nodes), path = {0};
        for (std::uint32_t left = 0; !path.empty();) {
            const bool down = children.size() < nodes && (path.size() == 1 || random() % 100 < percent_down);
            bits.push(down ? 1 : 0);
            if (down) {
                children[path.back()].push_back(static_cast<std::uint32_t>(children.size()));
                path.push_back(children[path.back()].back());
                children.emplace_back();
            } else {
                postorder[path.back()] = left++;
                path.pop_back();
            }
        }
        const Parentheses tree(bits);
        for (std::uint32_t node = 0; node < nodes; ++node) {
            for (std::uint32_t i = 0; i < children[node].size(); ++i) {
                ASSERT_EQ(tree.child(node, i), children[node][i]);
                ASSERT_EQ(tree.parent_in_postorder(postorder[children[node][i]]), postorder[node]);
            }
        }
    }
}

TEST(Pack, EveryFormKeepsEveryWordThroughAFile) {
    const std::vector<std::string> words = all_words(4, 3);
    for (unsigned seed = 0; seed < 60; ++seed) {
        std::mt19937 random(seed);
        const Nfa nfa = random_nfa(random, 1 + seed % 7, seed % 2 == 0 ? 1 + seed % 3 : 20);
        for (const PackedForm form : general_forms) {
            const Packed packed = read_wsa(write_wsa(pack(nfa, form)), "test");
            ASSERT_EQ(verdicts(packed, words), verdicts(nfa, words)) << seed;
            ASSERT_FALSE(find_difference(unpack(packed), nfa)) << seed;
        }
    }
}

TEST(Pack, TheAcyclicFormHoldsFiniteLanguages) {
    const std::vector<std::string> words = all_words(7);
    for (unsigned seed = 0; seed < 40; ++seed) {
        std::mt19937 random(seed);
        std::vector<std::string> chosen;
        std::ranges::sample(words, std::back_inserter(chosen), 3 * seed, random);
        const Dfa dfa = finite_language(chosen);
        const Packed packed = read_wsa(write_wsa(pack(dfa, PackedForm::acyclic)), "test");
        ASSERT_EQ(verdicts(packed, words), verdicts(dfa, words)) << seed;
        ASSERT_EQ(packed.boxed.bits.size, (dfa.classes.size() - 1) * (dfa.size() - 1) * packed.boxed.width);
    }
    EXPECT_EQ(refusal_of([] {
                  return pack(language("symbols 8\nstart 0\nedge 0 0 a\naccept 0"), PackedForm::acyclic);
              }),
              "not-acyclic");
}

TEST(Pack, TheDyckDiagramIsThatOfFigure3) {
    const std::vector<unsigned> max = {3, 4, 4, 4, 4, 5, 6, 6, 6, 6, 6, 7, 7, 7, 7};
    const std::vector<unsigned> boxed = {1, 2, 3, 1, 4, 3, 4, 2, 3, 1, 4, 4, 5, 3, 6};
    // The one DFA that has this diagram, with the paper's states 1 to 7 numbered from 0.
    Dfa dfa{{Label::of(SymbolSet::of("abc"))},
            {Label::single('a', 8), Label::single('b', 8), Label::single('c', 8)}};
    dfa.next = {1, 6, 5, 2, 4, 3, 0, 3, 3, 1, 2, 0, 2, 5, 0, 3, 1, 2, 3, 4, 2};
    dfa.output.resize(7);
    dfa.outputs = {{}};
    const Packed packed = pack(dfa, PackedForm::dyck);
    std::vector<unsigned> our_max, our_boxed;
    for (std::uint64_t edge = 0; edge < 21; ++edge) {
        const RankedSet::Probe probe = packed.tree_edges.probe(edge);
        if (probe.set) continue;
        our_boxed.push_back(packed.boxed[our_max.size()] + 1);
        our_max.push_back(static_cast<unsigned>(probe.rank + 1));
    }
    EXPECT_EQ(our_max, max);
    EXPECT_EQ(our_boxed, boxed);
    EXPECT_EQ(unravel(packed).next, dfa.next);
    EXPECT_EQ(unravel(pack(dfa, PackedForm::fast)).next, dfa.next);
}

TEST(Pack, TheAutomatonOfFigure1CountsZeros) {
    const Packed even = pack(
        language(
            "symbols 8 alphabet [01]\nstart 0\naccept 0\nedge 0 0 1\nedge 0 1 0\nedge 1 1 1\nedge 1 0 0"),
        PackedForm::fast);
    EXPECT_EQ(verdicts(even, {"", "0", "1010", "01110", "000"}),
              (std::vector<RuleIds>{{1}, {}, {1}, {1}, {}}));
}

TEST(PackedProduct, IsThatOfFigure6) {
    const auto ends_with = [](const std::string& letter, const std::string& others) {
        return pack(language("symbols 8 alphabet [abc]\nstart 0\naccept 1\nedge 0 1 " + letter +
                             "\nedge 1 1 " + letter + "\nedge 0 0 " + others + "\nedge 1 0 " + others),
                    PackedForm::fast);
    };
    const Packed either = product(BooleanOperation::either, ends_with("a", "[bc]"), ends_with("b", "[ac]"));
    EXPECT_EQ(either.states, 3U);
    EXPECT_EQ(either.boxed.bits.size, 7U * either.boxed.width);
    EXPECT_EQ(unravel(either).next, (std::vector<StateId>{1, 2, 0, 1, 2, 0, 1, 2, 0}));
    EXPECT_EQ(verdicts(either, {"", "ca", "ab", "bc"}), (std::vector<RuleIds>{{}, {1}, {1}, {}}));
}

TEST(Wsa, AnyCutOrChangedByteIsAnError) {
    std::mt19937 random(3);
    const std::string file = write_wsa(pack(random_nfa(random, 6, 20), PackedForm::sparse_small));
    for (std::size_t i = 0; i < file.size(); ++i) {
        std::string changed = file;
        changed[i] = static_cast<char>(changed[i] ^ (1 << i % 8));
        ASSERT_EQ(refusal_of([&] { return read_wsa(changed, "test"); }), "bad-wsa") << i;
        ASSERT_EQ(refusal_of([&] { return read_wsa(file.substr(0, i), "test"); }), "bad-wsa") << i;
    }
}

TEST(Wsa, ArraysThatAreNoAutomatonAreRefusedDespiteARightChecksum) {
    constexpr std::size_t checksum_at = 24, body_at = 32;
    std::mt19937 random(4);
    unsigned refused = 0;
    for (const PackedForm form : general_forms) {
        const std::string file = write_wsa(pack(to_nfa(to_dfa(random_zdfa(random, 9, 8))), form));
        for (unsigned trial = 0; trial < 400; ++trial) {
            std::string changed = file;
            char& byte = changed[body_at + random() % (file.size() - body_at)];
            byte = static_cast<char>(byte ^ (1 << random() % 8));
            const auto sum =
                crc32_z(0, reinterpret_cast<const Bytef*>(&changed[body_at]), changed.size() - body_at);
            for (std::size_t i = 0; i < 4; ++i) changed[checksum_at + i] = static_cast<char>(sum >> (8 * i));
            refused += refusal_of([&] { return unpack(read_wsa(changed, "test")); }).empty() ? 0 : 1;
        }
    }
    EXPECT_GT(refused, 1000U);
}

}  // namespace
}  // namespace weft::fsa
