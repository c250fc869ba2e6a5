// Beats that keep no lane and records with gaps, which the testbench of `weft sim` sends to real designs.
#include <random>

#include <gmock/gmock.h>

#include "common/scratch.hpp"
#include "flow/output/design_directory.hpp"
#include "sim/hardware/simulate.hpp"

namespace weft::hardware_test {

using testing::HasSubstr;

/// Rules whose matches a gap could fake, since they depend on what follows or on the record's end.
const char* const peeking_rules = "/ab/\n/b$/\n/a\\b/\n/a(?!b.{5}b)/s\n/^a+\\z/\n";

std::vector<std::string> records_to_copy() {
    std::mt19937 random(5);
    std::vector<std::string> records(1500);
    for (std::string& record : records) {
        record.resize(random() % 24);
        for (char& byte : record) byte = "aabb\n"[random() % 5];
    }
    return records;
}

struct GapCase {
    const char* name;
    BuildOptions build;
    const char* rules = peeking_rules;
    ReadOptions reading;
};

class Gaps : public testing::TestWithParam<GapCase> {};

TEST_P(Gaps, AreClosedOrFlaggedAndFakeNoMatch) {
    const RuleSet rules = read_rule_text({"rules", GetParam().rules}, GetParam().reading);
    const std::vector<std::string> records = records_to_copy();
    const Verdict verdict =
        simulate(rules, rtl_of(build_design(rules, GetParam().build)), read_from_memory(records));
    EXPECT_TRUE(verdict.agrees()) << describe(verdict, rules, records);
    EXPECT_GT(verdict.matches, records.size());
}

INSTANTIATE_TEST_SUITE_P(
    Designs, Gaps,
    testing::Values(
        GapCase{"Logic", {.stride = 3}}, GapCase{"LogicSparse", {.stride = 5, .sparse_input = true}},
        GapCase{"FirstMatch", {.stride = 3, .first_match = true}},
        GapCase{"Table", {.stride = 2, .engine = Engine::table}, "/ab/\n/b$/\n/a\\b/\n/^a+\\z/\n"},
        GapCase{
            "SlowTableSparse",
            {.stride = 4, .engine = Engine::table, .tables = {.clocks_per_beat = 4}, .sparse_input = true}},
        GapCase{"Hash", {.stride = 3, .engine = Engine::hash}, "/ab/\n/b$/\n/aabb/\n/baaba/\n"},
        GapCase{"Weighted", {.stride = 2}, "/aab$/\n/bbab/\n", {.weights = {.edit = 1}}},
        GapCase{
            "PackedSymbols", {.stride = 3}, "/CGAC/\n/C$/\n", {.symbol_bits = 2, .symbol_letters = "ACGT"}}),
    [](const auto& instance) { return instance.param.name; });

TEST(GapsInAFaultyDesign, AreSeenByTheTestbench) {
    struct Planted {
        const char* file;
        std::string right;
        const char* wrong;
        const char* seen;
    };
    const std::vector<Planted> faults = {
        {"event_writer", "{1'b0}}, gap}", "{1'b0}}, 1'b0}", "does not flag"},
        {"lane_count", "4332_3221_3221_2110", "4332_3221_3121_2110", "another length"},
        {"beat_notes", "open_q <= open &", "open_q <= 0 & open &", "false match"},
        {"intake", "assign push = |counts_q",
         "reg took; always @(posedge clk) took <= taken; assign push = took", "FAIL"}};
    const RuleSet rules = read_rule_text({"rules", peeking_rules});
    const std::vector<std::string> records = records_to_copy();
    for (const Planted& fault : faults) {
        Rtl rtl = rtl_of(build_design(rules, {.stride = 3}));
        std::string& text =
            std::ranges::find(rtl.files, std::string("weft_matcher_") + fault.file + ".v", &OutputFile::path)
                ->content;
        text.replace(text.find(fault.right), fault.right.size(), fault.wrong);
        EXPECT_THAT(describe(simulate(rules, rtl, read_from_memory(records)), rules), HasSubstr(fault.seen));
    }
}

TEST(SparseInput, IsRememberedByACompiledDirectory) {
    const test::Scratch scratch;
    scratch.write("rules", peeking_rules);
    ASSERT_EQ(scratch.weft({"compile", "rules", "-o", "sparse", "--stride", "5", "--sparse-input"}).status,
              0);
    ASSERT_EQ(scratch.weft({"compile", "rules", "-o", "plain", "--stride", "5"}).status, 0);
    EXPECT_TRUE(read_design_directory(scratch / "sparse").rtl.sparse_input);
    EXPECT_TRUE(read_design_directory(scratch / "plain").rtl.handles_gaps);
    EXPECT_THAT(scratch.weft({"sim", "plain", "--sparse-input"}).err,
                HasSubstr("differs from the directory's"));
}

}  // namespace weft::hardware_test
