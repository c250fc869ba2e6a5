#include "backend/top/top.hpp"

#include <algorithm>
#include <numeric>
#include <random>
#include <set>

#include <fmt/format.h>
#include <gtest/gtest.h>

#include "automaton/packed_symbols.hpp"
#include "automaton/rule_set.hpp"
#include "backend/top/top_plan.hpp"
#include "common/icarus.hpp"
#include "stand_in_core.hpp"

namespace weft::top_test {

using test::StreamScript;

struct Shape {
    const char* target;
    unsigned rules;
    unsigned lanes;
    unsigned latency;
    unsigned score_bits = 0;  ///< Of the widest field; the rules take turns at narrower ones.
    std::uint32_t first_id = 1;
    std::uint32_t id_step = 1;
    bool sparse_input = false;
    unsigned largest_group = 0;  ///< Of rules that are stored as codes.
    unsigned key_bits = 0;
    unsigned relays = 0;
};

CorePorts ports_of(const Shape& shape) {
    CorePorts core = {.lanes = shape.lanes,
                      .latency = shape.latency,
                      .sparse_input = shape.sparse_input,
                      .relays = shape.relays};
    for (unsigned rule = 0; rule < shape.rules; ++rule) {
        core.rule_ids.push_back(shape.first_id + rule * shape.id_step);
        const unsigned bits = shape.score_bits - rule / 2 % (shape.score_bits + 1);
        core.scores.push_back(
            {bits, shape.score_bits == 0 ? 0 : static_cast<std::int32_t>(rule * 7 % 40) - 20});
    }
    if (shape.largest_group > 0) core.coding = stand_in_coding(core, shape.largest_group, shape.key_bits);
    return core;
}

std::vector<VerilogFile> design_of(const Shape& shape, unsigned lane_bits = 8) {
    const CorePorts core = ports_of(shape);
    std::vector<VerilogFile> files = write_top(core, "dut", find_target(shape.target), "", lane_bits);
    files.push_back(stand_in_core(core));
    return files;
}

/// Collects the input of a top around the stand-in, and then runs it.
struct Traffic {
    explicit Traffic(const Shape& shape) : shape_(shape) {}

    /// A record in which one byte in `rarity` fires some rules.
    std::string random_record(std::size_t length, unsigned rarity) {
        std::string record(length, '\0');
        for (char& byte : record) {
            if (random_() % rarity == 0)
                byte = static_cast<char>(1 + random_() % std::min(shape_.rules, 254U));
        }
        return record;
    }

    void add(const std::string& record) {
        script_.record(record);
        records_.push_back(record);
    }

    /// With pauses, some until the earlier records are out, and with beats that keep no lane.
    void add_roughly(const std::string& record) {
        std::string_view rest = record;
        for (bool last = false; !last; rest.remove_prefix(std::min<std::size_t>(lanes_, rest.size()))) {
            if (random_() % 4 == 0) script_.idle(static_cast<unsigned>(1 + random_() % 3));
            if (random_() % 64 == 0) script_.drain();
            while (random_() % 8 == 0) script_.beat("", false);
            last = rest.size() < lanes_;
            script_.beat(rest.substr(0, lanes_), last);
        }
        records_.push_back(record);
    }

    /// On random lanes. The first is never kept, so there is a gap.
    void add_with_gaps(const std::string& record) {
        std::string_view rest = record;
        const std::uint64_t eighths = 1 + random_() % 7;
        for (bool last = false; !last;) {
            std::uint64_t keep = 0;
            std::size_t size = 0;
            for (std::size_t lane = rest.size() == record.size() ? 1 : 0; lane < lanes_ && size < rest.size();
                 ++lane) {
                if (random_() % 8 >= eighths) continue;
                keep |= std::uint64_t{1} << lane;
                ++size;
            }
            last = size == rest.size() && random_() % 3 != 0;
            script_.beat(rest.substr(0, size), keep, last);
            rest.remove_prefix(size);
        }
        if (!shape_.sparse_input) flagged_.insert(records_.size());
        records_.push_back(record);
    }

    /// Checks the events, and returns the clocks on which a beat was refused.
    std::uint64_t run() {
        const test::StreamOutcome outcome = test::run_in_icarus(design_of(shape_), script_.drain().idle(50));
        std::vector<Match> expected = stand_in_events(ports_of(shape_), records_);
        // These records begin with their gap, so they have no match before it.
        std::erase_if(expected, [&](const Match& event) {
            return flagged_.contains(event.record) && event.rule != end_of_record_id;
        });
        for (Match& event : expected) event.score |= flagged_.contains(event.record) ? 1 : 0;
        const auto [got, want] = std::ranges::mismatch(outcome.events, expected);
        EXPECT_EQ(outcome.events.size(), expected.size());
        if (got != outcome.events.end() && want != expected.end()) {
            ADD_FAILURE() << fmt::format("got {} {} {} {}, not {} {} {} {}", got->record, got->end, got->rule,
                                         got->score, want->record, want->end, want->rule, want->score);
        }
        return outcome.refused_clocks;
    }

    const Shape shape_;
    const std::size_t lanes_ = shape_.lanes;
    std::mt19937 random_{shape_.rules};
    StreamScript script_{shape_.lanes};
    std::vector<std::string> records_;
    std::set<std::uint64_t> flagged_;
};

class Top : public testing::TestWithParam<Shape>, public Traffic {
protected:
    Top() : Traffic(GetParam()) {}
};

std::string name_of_shape(const testing::TestParamInfo<Shape>& shape) {
    return fmt::format("{}_rules_{}_lanes", shape.param.rules, shape.param.lanes);
}

TEST_P(Top, IsCleanVerilog) {
    test::expect_clean_verilog(design_of(GetParam()), "dut");
}

TEST_P(Top, IsExactUnderStallsAndAfterAReset) {
    script_.back_pressure(100).record("\x01").record("\xff");
    for (int beat = 0; beat < 5; ++beat) script_.beat(std::string(lanes_, '\x01'), false);
    script_.idle(GetParam().latency + 40).reset();
    for (const unsigned pressure : {0U, 80U}) {
        script_.back_pressure(pressure);
        for (int i = 0; i < 12; ++i) add_roughly(random_record(random_() % (6 * lanes_), 3));
        add_roughly("");
        add_roughly(random_record(256 * lanes_, 2 * GetParam().lanes));
    }
    run();
}

TEST_P(Top, ClosesOrFlagsGapsAndKeepsEveryLength) {
    for (const unsigned pressure : {0U, 90U}) {
        script_.back_pressure(pressure);
        for (int i = 0; i < 20; ++i) {
            const std::string record =
                random_record(1 + random_() % (i == 0 ? 200 * lanes_ : 4 * lanes_), 2 * GetParam().lanes);
            lanes_ > 1 && i % 3 != 2 ? add_with_gaps(record) : add_roughly(record);
        }
    }
    // No byte follows this short beat, so it is no gap.
    script_.beat("\x01", false).beat("", false).beat("", true);
    records_.emplace_back("\x01");
    run();
}

TEST_P(Top, LosesNothingWhenEveryRuleFiresOnEveryByte) {
    const std::size_t events = stand_in_events(ports_of(shape_), {"\xff"}).size() - 1;
    const std::size_t length = std::max<std::size_t>(2000 / events, lanes_ + 1);
    add(std::string(length, '\xff'));
    for (int i = 0; i < 400; ++i) add("");
    add("\xff");
    EXPECT_GT(run(), 0U);
}

TEST_P(Top, DrainsARecordWhileTheNextIsStuck) {
    for (const unsigned beats : {1U, GetParam().latency - 1, GetParam().latency, GetParam().latency + 1}) {
        add("\x01");
        for (unsigned beat = 0; beat < beats; ++beat) script_.beat(std::string(lanes_, '\0'), false);
        script_.drain().beat("", true);
        records_.emplace_back(beats * lanes_, '\0');
    }
    run();
}

TEST_P(Top, TakesABeatOnEveryClockAtAnEventPerFourBeats) {
    const auto quiet_beats = [&](std::size_t beats) { return std::string(beats * lanes_, '\0'); };
    for (int i = 0; i < 60; ++i) add(quiet_beats(4));
    for (int i = 0; i < 30; ++i) add(quiet_beats(7) + "\x01");
    std::string steady;
    for (int i = 0; i < 100; ++i) steady += "\x01" + quiet_beats(4).substr(1);
    if (GetParam().rules <= 254) add(steady + quiet_beats(4));
    for (int i = 0; i < 6; ++i)
        add(quiet_beats(GetParam().latency + 100) + std::string(6, '\x7f') + std::string(8, '\x01'));
    EXPECT_EQ(run(), 0U);
}

INSTANTIATE_TEST_SUITE_P(Shapes, Top,
                         testing::Values(Shape{"xc7", 1, 1, 2}, Shape{"ice40", 25, 1, 7, 0, 1'000'000},
                                         Shape{"ecp5", 7, 3, 8, 5, 4'294'967'000, 13},
                                         Shape{"ice40", 8, 8, 54, 1, 0, 0x1234'5678},
                                         Shape{"xc7", 250, 12, 22}, Shape{"xc7", 3, 64, 3, 2},
                                         Shape{"xc7", 4, 2, 2, 0, 1, 1, true},
                                         Shape{"ice40", 5, 7, 9, 2, 1, 1, true},
                                         Shape{"ecp5", 2, 16, 8, 0, 1, 1, true},
                                         Shape{"ecp5", 100, 5, 9, 0, 9, 5, false, 40, 3, 2},
                                         Shape{"ice40", 60, 3, 5, 3, 1, 1, true, 9, 1, 3},
                                         Shape{"xc7", 30, 17, 6, 1, 1, 1, false, 12, 2, 1}),
                         name_of_shape);

class BriskTop : public Top {};

TEST_P(BriskTop, TakesAQuietRecordOfOneBeatOnEveryClock) {
    for (std::size_t i = 0; i < 300; ++i) add(std::string(i % (lanes_ + 1), '\0'));
    EXPECT_EQ(run(), 0U);
}

TEST_P(BriskTop, GivesAnEventOnEveryClock) {
    // Each record has as many events as beats. Its matches are spread out, or crowd into one beat.
    const auto fire = [&](char& byte) {
        const unsigned lone = shape_.rules > 254 ? shape_.rules - 254 : 0;
        byte = static_cast<char>(1 + lone + (random_() % (std::min(shape_.rules, 254U) - lone)));
    };
    for (std::size_t i = 0; i < 40; ++i) {
        const std::size_t matches = i % 2 == 0 ? 12 : 1 + (random_() % 3);
        std::string record((matches + 1) * lanes_, '\0');
        for (std::size_t match = 0; match < matches; ++match)
            fire(record[i % 2 == 0 ? (match * lanes_) + (random_() % lanes_) : 5 * match]);
        add(record);
    }
    EXPECT_EQ(run(), 0U);
}

INSTANTIATE_TEST_SUITE_P(Shapes, BriskTop,
                         testing::Values(Shape{"xc7", 1, 16, 2}, Shape{"ice40", 9, 17, 7, 2, 1, 1, true},
                                         Shape{"ecp5", 70, 32, 9, 0, 5, 3, false, 30, 3, 3},
                                         Shape{"xc7", 12, 64, 4, 0, 1, 1, false, 0, 0, 1},
                                         Shape{"ecp5", 480, 16, 12, 0, 1, 1, false, 3, 0, 3}),
                         name_of_shape);

TEST(TopOfAnyShape, IsExactWithCodesKeysAndRelays) {
    std::mt19937 random(1);
    const auto below = [&](std::size_t bound) { return static_cast<unsigned>(random() % bound); };
    std::size_t most_rings = 0;
    for (unsigned round = 0; round < 40; ++round) {
        Shape shape = {std::array{"xc7", "ice40", "ecp5"}[round % 3], 1 + below(round % 8 == 7 ? 150 : 40),
                       1 + below(round % 5 == 0 ? 22 : 7), 5 + below(5)};
        shape.score_bits = below(2) * below(4);
        shape.id_step = 1 + below(2);
        shape.sparse_input = below(4) == 0;
        shape.largest_group = below(5) == 0 ? 0 : 2 + below(below(2) == 0 ? 4 : shape.rules);
        shape.key_bits = below(4);
        shape.relays = below(4);
        SCOPED_TRACE(round);
        Traffic traffic(shape);
        traffic.script_.back_pressure(below(2) * 60);
        std::string every_byte(std::min(shape.rules, 254U), '\0');
        std::iota(every_byte.begin(), every_byte.end(), '\x01');
        traffic.add_roughly(every_byte + "\xff\xff");
        if (shape.lanes > 1) traffic.add_with_gaps(traffic.random_record(20, 2));
        for (int i = 0; i < 4; ++i) traffic.add_roughly(traffic.random_record(below(4 * shape.lanes), 2));
        traffic.run();
        const CorePorts core = ports_of(shape);
        const Target& target = find_target(shape.target);
        most_rings =
            std::max(most_rings, plan_encoder(core, target, plan_input(core, target, 8)).rings.size());
    }
    EXPECT_GT(most_rings, 1U);
}

TEST(TopOfPackedSymbols, GivesEachSymbolALane) {
    const Shape shape = {"xc7", 3, 8, 4};
    const std::string record = "\x1b\xe4\x40";
    const test::StreamOutcome outcome =
        test::run_in_icarus(design_of(shape, 2), StreamScript(2).record(record).drain());
    EXPECT_EQ(outcome.events, stand_in_events(ports_of(shape), {unpack_symbols(record, 2)}));
}

TEST(TopOfManyRules, IsCleanAndExact) {
    const Shape shape = {"xc7", 5'000, 3, 30, 0, 7, 3};
    test::expect_clean_verilog(design_of(shape), "dut");
    const std::vector<std::string> records = {std::string("\x01\0\0\0\0\xfe", 6), "\x1c"};
    const StreamScript script = StreamScript(shape.lanes).record(records[0]).record(records[1]).drain();
    EXPECT_EQ(test::run_in_icarus(design_of(shape), script).events,
              stand_in_events(ports_of(shape), records));
}

}  // namespace weft::top_test
