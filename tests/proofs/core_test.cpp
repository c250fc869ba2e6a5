#include <fmt/format.h>
#include <gmock/gmock.h>

#include "common/paths.hpp"
#include "common/scratch.hpp"
#include "flow/build_design.hpp"
#include "frontend/read_rules.hpp"
#include "plain_form.hpp"

namespace weft::proofs {
namespace {

using testing::HasSubstr;

RuleSet rules_of(const std::string& text) {
    return read_rule_text({"rules", text});
}

/// What ABC says of the circuit that compares the core of `design` with the plain form of `rules`.
std::string compare(const Design& design, const RuleSet& rules, bool relays_enable = false) {
    const unsigned latency = design.ports.latency - (relays_enable ? design.ports.relays : 0);
    const test::Scratch scratch;
    for (const VerilogFile& file : design.files) scratch.write(file.name, file.text);
    scratch.write("plain_form.sv", plain_form(rules, design.ports.lanes, latency));
    std::filesystem::copy(test::source_dir() / "tests/proofs/core_proof.v", scratch.path());
    const test::Ran ran = scratch.run(
        {"yosys", "-q", "-p",
         fmt::format(
             "read_verilog -sv plain_form.sv; read_verilog -defer {} core_proof.v; "
             "hierarchy -top proof -libdir . -chparam LANES {} -chparam RULES {} -chparam LATENCY {}; "
             "proc; flatten; memory -nordff; opt_clean; techmap; dffunmap; check -assert; aigmap; "
             "opt_clean; write_aiger -zinit proof.aig",
             relays_enable ? fmt::format("-DRELAYS={}", design.ports.relays) : "", design.ports.lanes,
             rules.rules.size(), latency)});
    EXPECT_EQ(ran.status, 0) << ran.err;
    return scratch.run({"yosys-abc", "-c", "read proof.aig; scorr; dc2; pdr"}).out;
}

struct ProofCase {
    const char* name;
    const char* target;
    const char* rules;
    const char* signal = "match";  ///< The core has it at the widest stride.
    unsigned widest = 3;
};

class CoreProof : public testing::TestWithParam<ProofCase> {};

TEST_P(CoreProof, EqualsThePlainForm) {
    const RuleSet rules = rules_of(GetParam().rules);
    for (unsigned stride = 1; stride <= GetParam().widest; ++stride) {
        const Design design = build_design(rules, {.stride = stride, .target = GetParam().target});
        EXPECT_THAT(compare(design, rules), HasSubstr("Property proved")) << "at stride " << stride;
        if (stride < GetParam().widest) continue;
        EXPECT_THAT(design.files,
                    testing::Contains(testing::Field(&VerilogFile::text, HasSubstr(GetParam().signal))));
    }
}

INSTANTIATE_TEST_SUITE_P(
    Rules, CoreProof,
    testing::Values(ProofCase{"Classes", "xc7", "/a[0-9][^b]./\n/AbC/i\n/\\xff..\\x00/s\n"},
                    ProofCase{"Loops", "ecp5", "/ab*c/\n/x(ab)+y/\n/a.*z/\n"},
                    ProofCase{"DelimitedLoops", "ecp5", "/@(b{1,9}a)+c/\n", "_carry", 2},
                    ProofCase{"LoopsOfSeveralBits", "ecp5", "/x(b[^c]*c|d{9})*y/\n", "_carry", 2},
                    ProofCase{"MarkedRuns", "xc7", "/a%0{0,3}1/\n/b%0{0,3}2/\n/c%0{0,3}3/\n/d%0{0,3}4/\n",
                              "near_mark"},
                    ProofCase{"MarkedRunsInLut4s", "ice40",
                              "/a%0{0,3}1/\n/b%0{0,3}2/\n/c%0{0,3}3/\n/d%0{0,3}4/\n", "near_mark"},
                    ProofCase{"Alternation", "xc7", "/(ab|ac|b)d?e/\n/(a|bc)+y/\n"},
                    ProofCase{"CountedRepeats", "ice40", "/ab{2,5}c/\n/a[^\\n]{4}/\n/(ab){2}c{3,}/\n"},
                    ProofCase{"Timers", "ice40", "/ab{17,}/\n"},
                    ProofCase{"Anchors", "xc7", "/^ab/\n/^c+$/m\n/ab$/\n/b\\z/\n"},
                    ProofCase{"WordBoundaries", "ice40", "/\\bab\\b/\n/a\\B./\n/(?<!x)a(?=bc)/\n"}),
    [](const auto& instance) { return instance.param.name; });

TEST(TiledCoreProof, EqualsThePlainFormWithEitherKindOfRelay) {
    for (const auto& [text, stride] :
         {std::pair{"/ab*c/\n/^x[0-9]y/\n/a(?=bc)/\n", 2U}, {"a\nb\nc\nd\ne\nf\ng\nh(?=i)\n", 1U}}) {
        const RuleSet rules = rules_of(text);
        Design design = build_design(rules, {.stride = stride, .tile_luts = 1});
        ASSERT_GT(design.ports.relays, 0U);
        for (const bool relays_enable : {false, true})
            EXPECT_THAT(compare(design, rules, relays_enable), HasSubstr("Property proved")) << text;

        // A beat that moves on in a stall.
        std::string& core = std::ranges::find(design.files, "weft_matcher_core.v", &VerilogFile::name)->text;
        const std::string_view right = ".enable(enable_";
        core.replace(core.find(right), right.size(), ".enable(1'b1 | enable_");
        EXPECT_THAT(compare(design, rules), HasSubstr("was asserted"));
    }
}

TEST(CoreProofOfAFault, FailsForACoreOfOtherRules) {
    const std::vector<std::pair<std::string, std::string>> near_misses = {
        {"ab{2,5}c", "ab{2,6}c"}, {"ab$", "ab\\z"}, {"\\bab", "(?<![0-9A-Za-z])ab"}};
    for (const auto& [meant, built] : near_misses) {
        EXPECT_THAT(compare(build_design(rules_of(built), {.stride = 3}), rules_of(meant)),
                    HasSubstr("was asserted"))
            << built;
    }
}

TEST(CoreProofOfAFault, FailsForAChangeInTheVerilog) {
    const RuleSet rules = rules_of("ab*c");
    const std::vector<std::pair<std::string, std::string>> faults = {{"if (enable)", "if (1'b1)"},
                                                                     {"<= first", "<= 1'b0 & first"}};
    for (const auto& [right, wrong] : faults) {
        Design design = build_design(rules, {.stride = 2});
        std::string& text = std::ranges::find(design.files, "weft_matcher_core.v", &VerilogFile::name)->text;
        text.replace(text.find(right), right.size(), wrong);
        EXPECT_THAT(compare(design, rules), HasSubstr("was asserted")) << wrong;
    }
}

}  // namespace
}  // namespace weft::proofs
