#include <gtest/gtest.h>

#include "common/paths.hpp"
#include "common/scratch.hpp"

namespace weft::top_test {

const std::string template_folder = test::source_dir() / "rtl_templates";
const std::filesystem::path own_folder = test::source_dir() / "tests" / "top";

TEST(Templates, EachIsCleanOnItsOwn) {
    const test::Scratch scratch;
    for (const std::filesystem::path& file : std::filesystem::directory_iterator(template_folder)) {
        const test::Ran ran = scratch.run({"verilator", "--lint-only", "-Wall", "-y", template_folder, file});
        EXPECT_EQ(ran.status, 0) << ran.err;
    }
}

/// A template's name, and parameters for its bench in `verilog/`.
using BenchCase = std::vector<std::string>;

TEST(Templates, EachPassesItsBench) {
    const std::vector<BenchCase> cases = {{"any", "WIDTH=1"},
                                          {"any", "WIDTH=70", "STAGES=4"},
                                          {"any", "WIDTH=217", "FAN=6", "STAGES=4"},
                                          {"beat_delay", "DEPTH=1"},
                                          {"beat_delay", "DEPTH=6"},
                                          {"beat_delay", "DEPTH=7"},
                                          {"beat_delay", "DEPTH=32"},
                                          {"beat_notes", "LANES=1", "STAGES=1"},
                                          {"beat_notes", "LANES=6", "STAGES=5"},
                                          {"beat_notes", "LANES=64", "STAGES=5"},
                                          {"counters"},
                                          {"event_writer", "CARRY_BIT=20"},
                                          {"event_writer", "CARRY_BIT=32", "STAGES=4"},
                                          {"event_writer", "CARRY_BIT=20", "STAGES=3", "BRISK=1"},
                                          {"event_writer", "CARRY_BIT=44", "BRISK=1"},
                                          {"event_writer", "CARRY_BIT=63"},
                                          {"feeder", "LATENCY=2"},
                                          {"feeder", "LATENCY=22"},
                                          {"gate"},
                                          {"gate", "IDS=1", "DROP=1"},
                                          {"gate", "IDS=8", "DROP=2"},
                                          {"mux", "WIDTH=8"},
                                          {"mux", "WIDTH=23", "SLICE_BITS=5"},

                                          {"position", "LANES=1"},
                                          {"position", "LANES=3"},
                                          {"queue"},
                                          {"ram", "WIDTH=1200"},
                                          {"ring"},
                                          {"ring", "COPIED=1"},
                                          {"ring", "WAITS=0"},
                                          {"ring", "BRISK=1", "SURVEY=1"},
                                          {"ring", "COPIED=1", "BRISK=1", "SURVEY=12"},
                                          {"ring", "COPIED=1", "WAITS=0", "SURVEY=15"},
                                          {"ring", "COPIED=1", "BRISK=1", "WAITS=0"},
                                          {"score_add"},
                                          {"score_add", "SUM_BITS=2"},
                                          {"score_add", "SCORE_BITS=2", "STEP_BITS=5", "SUM_BITS=5"},
                                          {"score_max"},
                                          {"splitter"},
                                          {"splitter", "BRISK=1"},
                                          {"table_port"},
                                          {"transpose"}};
    const test::Scratch scratch;
    for (const BenchCase& bench : cases) {
        std::vector<std::string> command = {"iverilog", "-g2005",
                                            "-o",       "bench",
                                            "-I",       own_folder / "verilog",
                                            "-y",       template_folder,
                                            "-y",       own_folder / "proofs"};
        for (std::size_t i = 1; i < bench.size(); ++i) command.push_back("-Pbench." + bench[i]);
        command.push_back(own_folder / "verilog" / (bench.front() + "_bench.v"));
        ASSERT_EQ(scratch.run(command).err, "");
        EXPECT_EQ(scratch.run({"vvp", "-n", "bench"}).out, "passed\n") << testing::PrintToString(bench);
    }
}

}  // namespace weft::top_test
