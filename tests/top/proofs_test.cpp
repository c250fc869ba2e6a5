// Proves the stream cells with Yosys and its ABC, and shows for each proof a fault that it catches.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include "common/paths.hpp"
#include "common/scratch.hpp"

namespace weft::top_test {

struct Proof {
    std::string name;
    const char* file;  ///< In `proofs/`.
    std::string defines;
    const char* engine;  ///< ABC's commands.
    const char* proved;  ///< What they then say.
    /// The fault: in this template, `right` becomes `wrong`.
    const char* cell;
    std::string_view right;
    const char* wrong;
};

/// Yosys' commands that give ring_proof.v the words of the RAM of tickets.
std::string ticket_connections() {
    std::string commands = "cd proof;";
    for (unsigned word = 0; word < 16; ++word) {
        commands += fmt::format(" connect -set tickets[{}:{}] ring.tickets.ram.banks[0].words[{}];",
                                6 * word + 5, 6 * word, word);
    }
    return commands;
}

/// Those that a proof needs to see into its cell.
std::string inner_connections(const Proof& proof) {
    if (proof.defines == "-DOVERRUN") return "cd proof; connect -nounset -set overrun narrower.overrun;";
    return proof.file == std::string("ring") ? ticket_connections() : "";
}

class CellProof : public testing::TestWithParam<Proof> {
protected:
    CellProof() {
        std::filesystem::copy(test::source_dir() / "rtl_templates", scratch_ / "templates");
        std::filesystem::copy(test::source_dir() / "tests/top/proofs", scratch_ / "proofs");
    }

    /// Has Yosys make a circuit whose registers start anywhere, and gives what ABC says of its one output.
    std::string model_check() const {
        const Proof& proof = GetParam();
        const std::string script = fmt::format(
            "read_verilog {} proofs/{}_proof.v proofs/stream_rules.v; "
            "hierarchy -top proof -libdir templates -libdir proofs; proc; flatten; memory_collect; "
            "memory_map; {} "
            "opt_clean; "
            "check -assert; techmap; dffunmap; setundef -zero; aigmap; opt_clean; write_aiger -zinit "
            "proof.aig",
            proof.defines, proof.file, inner_connections(proof));
        const test::Ran ran = scratch_.run({"yosys", "-q", "-p", script});
        EXPECT_EQ(ran.status, 0) << ran.err;
        return scratch_.run({"yosys-abc", "-c", fmt::format("read proof.aig; dc2; {}", proof.engine)}).out;
    }

    test::Scratch scratch_;
};

TEST_P(CellProof, Holds) {
    EXPECT_THAT(model_check(), testing::HasSubstr(GetParam().proved));
}

TEST_P(CellProof, CatchesItsPlantedFault) {
    const std::string file = fmt::format("templates/weft_{}.v", GetParam().cell);
    std::string text = scratch_.read(file);
    scratch_.write(file,
                   text.replace(text.find(GetParam().right), GetParam().right.size(), GetParam().wrong));
    EXPECT_THAT(model_check(), testing::HasSubstr("was asserted"));
}

constexpr const char* by_pdr = "Property proved";

/// For a ring with these parameters. Its fault of order is `right` made `wrong`.
std::vector<Proof> ring_proofs(bool is_copied, bool is_brisk, bool waits, const char* right,
                               const char* wrong) {
    const std::string kind =
        fmt::format("-DCOPIED={:d} -DBRISK={:d} -DWAITS={:d}", is_copied, is_brisk, waits);
    return {
        {"StartsInOrder", "ring", kind, "bmc3 -F 17", "No output asserted in 17 frames", "ring",
         "surveyed_slot_q <= ZERO", "surveyed_slot_q <= ONE"},
        {"ReadsInOrder", "ring", kind + " -DSTEPS=1 -DCLAIM=reader_order", "bmc3 -F 2",
         "No output asserted in 2 frames", "ring", "{picked_slot, picked_index}",
         "{ticket_slot, picked_index}"},
        {"StopsTheWriter", "ring", kind + " -DSTEPS=12 -DCLAIM=writer", "bmc3 -F 13",
         "No output asserted in 13 frames", "ring", "SLACK + 3", "SLACK + 2"},
        {"GivesItsWords", "parts", kind, "bmc3 -F 20", "No output asserted in 20 frames", "bank", right,
         wrong},
        {"GivesItsWordsWhenFull", "parts", kind + " -DFULL", "bmc3 -F 64", "No output asserted in 64 frames",
         "ring", "room <= !(waiting_q[1] && too_old[age_q])", "room <= 1'b1"}};
}

std::string name_of_proof(const testing::TestParamInfo<Proof>& instance) {
    return instance.param.name;
}

INSTANTIATE_TEST_SUITE_P(PlainRing, CellProof,
                         testing::ValuesIn(ring_proofs(false, false, true, ".read(load[COPIED+1])",
                                                       ".read(1'b1)")),
                         name_of_proof);
INSTANTIATE_TEST_SUITE_P(CopiedBriskRing, CellProof,
                         testing::ValuesIn(ring_proofs(true, true, true, ".enable(load[1])",
                                                       ".enable(1'b1)")),
                         name_of_proof);
INSTANTIATE_TEST_SUITE_P(CopiedRingThatNeverWaits, CellProof,
                         testing::ValuesIn(ring_proofs(true, false, false, ".in(own_index)", ".in(index)")),
                         name_of_proof);

INSTANTIATE_TEST_SUITE_P(
    Cells, CellProof,
    testing::Values(
        Proof{"Stage", "stage", "-DBRISK=0", "pdr", by_pdr, "stage", "if (in_ready) out_data",
              "if (in_valid) out_data"},
        Proof{"BriskStage", "stage", "-DBRISK=1", "pdr", by_pdr, "stage", "if (in_ready) spare_q",
              "if (in_valid) spare_q"},
        Proof{"Picker", "picker", "-DBRISK=0", "pdr", by_pdr, "picker", "out_ready && !(|rest)", "out_ready"},
        Proof{"BriskPicker", "picker", "-DBRISK=1", "pdr", by_pdr, "picker", "!several(rest)", "1'b1"},
        Proof{"Conveyor", "conveyor", "-DBRISK=0", "pdr", by_pdr, "conveyor", "(empty_q | taken)", "empty_q"},
        Proof{"BriskConveyor", "conveyor", "-DBRISK=1", "pdr", by_pdr, "conveyor", "(empty_q | taken)",
              "taken"},
        Proof{"Relay", "relay", "-DRELAY_ENABLE=0", "pdr", by_pdr, "copy", "if (enable) copy_q", "copy_q"},
        Proof{"RelayOfEnable", "relay", "-DRELAY_ENABLE=1", "pdr", by_pdr, "relay",
              "step (.clk(clk), .enable(1'b1)", "step (.clk(clk), .enable(in_enable)"},
        Proof{"FirstMatch", "first_match", "-DLANES=7 -DGROUP=2 -DSPAN=8", "pdr", by_pdr, "first_match",
              "found[0] = seen_q", "found[0] = 1'b0"},
        Proof{"FirstMatchInLut4Spans", "first_match", "-DLANES=64 -DGROUP=2 -DSPAN=8", "scorr; pdr", by_pdr,
              "first_match", "PLACE % GROUP + 1", "PLACE % GROUP"},
        Proof{"FirstMatchInLut6Spans", "first_match", "-DLANES=29 -DGROUP=4 -DSPAN=12", "scorr; pdr", by_pdr,
              "first_match", "!clear && |found", "|found"},
        Proof{"Splitter", "parts", "-DBRISK=0", "pdr", by_pdr, "splitter", "|in_word[FIRST+:COUNT]",
              "in_word[0]"},
        Proof{"BriskSplitter", "parts", "-DBRISK=1", "pdr", by_pdr, "picker", "ending_q && out_ready",
              "ending_q"},
        Proof{"EventWriter", "event_writer", "-DBRISK=0 -DSTAGES=3", "scorr; pdr", by_pdr, "event_writer",
              "(marker || !gap)", "!gap"},
        Proof{"BriskEventWriter", "event_writer", "-DBRISK=1 -DSTAGES=2", "scorr; pdr", by_pdr,
              "event_writer", "(BRISK == 0 || taken)", "1'b1"},
        Proof{"Intake", "input", "", "pdr", by_pdr, "intake", "was_short_q && !drop[0]", "was_short_q"},
        Proof{"Packer", "input", "-DPACKER", "scorr; pdr", by_pdr, "packer", "new_keep & held_keep_q",
              "new_keep"},
        Proof{"Queue", "queue", "", "reach -B 1000000", "proved unreachable", "queue", "SLACK + 3",
              "SLACK + 2"},
        Proof{"NarrowerIsNeverOverrun", "narrower", "-DOVERRUN", "scorr; pdr", by_pdr, "narrower",
              "BUSY_CLOCKS + 3", "BUSY_CLOCKS + 2"},
        Proof{"NarrowerGivesEveryResult", "narrower", "", "bmc3 -F 23", "No output asserted in 23 frames",
              "narrower", "live[PAD-1])", "1'b0)"},
        Proof{"DelayRing", "delay_ring", "", "pdr", by_pdr, "delay_ring", "DEPTH - 2;", "DEPTH - 3;"},
        Proof{"TicketsKeepTheirOrder", "ring",
              "-DCOPIED=0 -DBRISK=0 -DWAITS=1 -DSTEPS=1 -DQUEUE -DCLAIM=queue_order", "bmc3 -g -F 2",
              "No output asserted in 2 frames", "ring", "if (in_flight_q[SURVEY])", "if (issue_q)"}),
    name_of_proof);

}  // namespace weft::top_test
