// Tiled designs, with the codings that Weft chooses, in Icarus Verilog: the top, and the core alone.
#include <gmock/gmock.h>

#include "automaton/packed_symbols.hpp"
#include "common/core_bench.hpp"
#include "common/first_matches.hpp"
#include "common/icarus.hpp"
#include "common/netlist_interpreter.hpp"
#include "common/random_automaton.hpp"
#include "common/random_regex.hpp"
#include "common/random_words.hpp"
#include "common/reference_matches.hpp"
#include "flow/build_design.hpp"
#include "frontend/read_rules.hpp"

namespace weft::tiles_test {

Design dut_of(const RuleSet& rules, BuildOptions options) {
    options.top = "dut";
    return build_design(rules, options);
}

std::vector<Match> matches_of(const Design& design, const test::Words& words) {
    const std::vector<Match> all = reference_matches(words.rules, words.records);
    EXPECT_FALSE(all.empty());
    return design.options.first_match ? test::first_matches(all) : all;
}

/// After a reset in the middle of a record, with pauses and back-pressure, and with gaps if it closes them.
void expect_exact_top(const Design& design, const test::Words& words, std::mt19937& random) {
    SCOPED_TRACE(to_flags(design.options));
    const unsigned stride = design.options.stride;
    test::StreamScript script(stride);
    script.back_pressure(100).record(words.records[1]).beat(std::string(stride, 'a'), false).reset();
    for (std::string_view rest : words.records) {
        script.back_pressure(random() % 3 == 0 ? 90 : 0);
        for (bool is_last = false; !is_last;) {
            const std::string_view bytes =
                rest.substr(0, design.options.sparse_input ? random() % (stride + 1) : stride);
            rest.remove_prefix(bytes.size());
            is_last = rest.empty();
            script.beat(bytes, is_last).idle(random() % 6 == 0 ? 3 : 0);
        }
    }
    std::vector<Match> events = test::run_in_icarus(design.files, script.drain()).events;
    EXPECT_EQ(std::erase_if(events, [](const Match& event) { return event.rule == end_of_record_id; }),
              words.records.size());
    EXPECT_EQ(events, matches_of(design, words));
}

void expect_exact_core(const Design& design, const test::Words& words, std::mt19937& random,
                       unsigned pause_percent) {
    for (const bool relays_enable : {false, true}) {
        SCOPED_TRACE(to_flags(design.options) + (relays_enable ? " and RELAY_ENABLE" : ""));
        const test::CoreOutcome outcome =
            test::run_core(design.ports, design.files, words.records, random,
                           {.pause_percent = pause_percent, .relays_enable = relays_enable});
        EXPECT_EQ(outcome.complaints, "");
        EXPECT_EQ(outcome.matches, matches_of(design, words));
    }
}

/// Its ids follow those of the words.
void add_rules(test::Words& words, RuleSet rules) {
    for (Rule& rule : rules.rules) rule.id += words.rules.rules.back().id;
    append(words.rules, std::move(rules));
}

TEST(TiledDesign, IsExactBehindOneTwoAndThreeRelays) {
    std::mt19937 random(1);
    for (const auto& [rules, relays, stride] : {std::array{2U, 1U, 5U}, {10U, 2U, 2U}, {56U, 3U, 1U}}) {
        const test::Words words = test::random_words(random, rules);
        const Design design = dut_of(words.rules, {.stride = stride, .tile_luts = 1});
        EXPECT_EQ(design.ports.relays, relays);
        EXPECT_THAT(design.files,
                    testing::Contains(testing::Field(&VerilogFile::text, testing::HasSubstr(") wait_"))));
        test::expect_clean_verilog(design.files, "dut");
        expect_exact_top(design, words, random);
        expect_exact_core(design, words, random, 30);
    }
}

TEST(TiledDesign, IsExactForRandomRegexesAndAutomata) {
    for (unsigned seed = 0; seed < 8; ++seed) {
        std::mt19937 random(seed);
        test::Words words = {test::random_regex_rules(random, 7), test::random_regex_records(random, 8, 25)};
        add_rules(words, test::random_automaton(random, {.gates = true}));
        const Design design =
            dut_of(words.rules, {.stride = 1 + (seed % 5),
                                 .target = std::string(targets()[seed % targets().size()].name),
                                 .tile_luts = 1 + (seed % 2 * 15)});
        EXPECT_GT(design.ports.relays, 0U);
        expect_exact_top(design, words, random);
    }
}

TEST(TiledDesign, IsExactWithCodesBesideScores) {
    std::mt19937 random(2);
    for (const BuildOptions& options : {BuildOptions{.stride = 3, .target = "ecp5", .tile_luts = 150},
                                        {.stride = 2, .target = "ice40", .first_match = true, .tile_luts = 0},
                                        {.stride = 17, .sparse_input = true, .tile_luts = 600}}) {
        test::Words words = test::random_words(random, options.stride > 8 ? 24 : 80);
        add_rules(words, read_rule_text({"rules.regex", "abcd\nkjih\n"}, {.weights = {.hamming = 2}}));
        // This one ends on every byte of the last record.
        add_rules(words, read_rule_text({"rules.regex", "z\n"}));
        words.records.emplace_back(100, 'z');
        const Design design = dut_of(words.rules, options);
        EXPECT_LT(design.ports.coding.groups.size(), words.rules.rules.size());
        test::expect_clean_verilog(design.files, "dut");
        expect_exact_top(design, words, random);
    }
}

TEST(TiledDesign, IsExactOnPackedSymbols) {
    std::mt19937 random(3);
    for (const auto& [bits, stride] : {std::pair{2U, 3U}, {4U, 16U}}) {
        test::Words words = test::random_words(random, 24, std::string_view("\0\1\2\3", 4));
        words.rules.lane_bits = bits;
        for (std::string& record : words.records) record = pack_symbols(record, bits);
        const Design design = dut_of(words.rules, {.stride = stride, .tile_luts = 60 * stride});
        EXPECT_GT(design.ports.relays, 0U);
        expect_exact_top(design, words, random);
    }
}

TEST(Strands, AreExact) {
    unsigned changed = 0;
    for (unsigned seed = 0; seed < 60; ++seed) {
        std::mt19937 random(seed);
        test::Words words = test::random_words(random, 10, "abc");
        add_rules(words, test::random_regex_rules(random, 3, {.size = 12, .group_loops = false}));
        add_rules(words, read_rule_text({"rules.regex", "/(?:ab|c)a.b.c.a.b.c.a.b+cabcabcabca/\n"}));
        words.records.emplace_back("caabacaaabacaaabbcabcabcabca");
        Fabric fabric = {targets()[seed % targets().size()], 4 + (2 * (seed % 3)), 2};
        const std::size_t plain_cells = map_core(words.rules, {fabric}).netlist.cells.size();
        fabric.strands = 2;
        const Core core = map_core(words.rules, {fabric});
        ASSERT_EQ(test::interpret(core, words.records, seed), reference_matches(words.rules, words.records))
            << seed;
        changed += core.netlist.cells.size() != plain_cells ? 1 : 0;
    }
    EXPECT_GT(changed, 20U);
}

TEST(CodedTables, AreExact) {
    std::mt19937 random(4);
    for (const unsigned stride : {1U, 16U}) {
        const test::Words words = test::random_words(random, 40);
        expect_exact_top(
            dut_of(words.rules,
                   {.stride = stride, .engine = Engine::table, .tables = {.clocks_per_beat = 2 * stride}}),
            words, random);
    }
}

TEST(TiledDesign, GivesANarrowPartItsTimeToStopTheInput) {
    std::mt19937 random(5);
    test::Words words = test::random_words(random, 56);
    RuleSet counted = {.rules = {{.id = 1}}};
    const StateId letter =
        counted.automaton.add(State{.start = Start::anywhere, .symbols = SymbolSet::of("z")});
    counted.automaton.connect(
        letter,
        counted.automaton.add(
            State{.kind = State::Kind::counter, .at_target = AtTarget::roll, .target = 100, .reports = {0}}));
    add_rules(words, std::move(counted));
    words.records.resize(4);
    words.records.emplace_back(500, 'z');
    const Design design = dut_of(words.rules, {.stride = 8, .tile_luts = 1});
    ASSERT_TRUE(design.ports.can_be_busy);
    EXPECT_EQ(design.ports.relays, most_relays);
    expect_exact_core(design, words, random, 0);
    expect_exact_top(design, words, random);
}

}  // namespace weft::tiles_test
