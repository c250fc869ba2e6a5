// What each step from the automaton to the netlist makes of small rules. mapper_test.cpp checks that together
// they keep the matches.
#include <regex>

#include "backend/core_streams.hpp"
#include "backend/dump/netlist_text.hpp"
#include "backend/dump/streams_text.hpp"
#include "backend/streams/long_delays.hpp"
#include "backend/streams/share_terms.hpp"
#include "backend/streams/solve_loops.hpp"
#include "backend/streams/split_gates.hpp"
#include "backend/streams/widen.hpp"
#include "dump_tables.hpp"
#include "netlist/fold_constants.hpp"
#include "netlist/pack_luts.hpp"

namespace weft::test {
namespace {

using StreamPass = void (*)(StreamGraph&, std::span<const Stream>);
using NetlistPass = std::function<Netlist(Netlist)>;

Fabric fabric_of(const char* target, unsigned lanes = 1) {
    return {find_target(target), lanes, 2};
}

/// Symbols of one bit keep the decoders short: `a` is 0 and `b` is 1.
const ReadOptions two_letters = {.symbol_bits = 1, .symbol_letters = "ab"};

std::string without_comments(const std::string& dump) {
    return std::regex_replace(dump, std::regex("  # .*"), "");
}

/// Without the lines that decode bytes: `is_a` is an `a` that goes on from the byte before, unless it begins
/// a rule, and `low_bits`, `high_bits` and `row` are pieces of such a decoder.
auto streams_after(const std::vector<StreamPass>& passes, const Fabric& fabric = fabric_of("xc7")) {
    return [=](const RuleSet& rules) {
        StreamToolkit toolkit(fabric);
        const std::vector<StreamPort> ports = core_streams(rules, {}, toolkit);
        for (const StreamPass pass : passes) pass(toolkit.graph, ports.front().streams);
        const std::regex decoders("\n(high_bits|low_bits|row|continues|is_).*");
        return without_comments(
            std::regex_replace('\n' + streams_text(toolkit.graph, ports, rules.rules), decoders, ""));
    };
}

auto widened_and(const NetlistPass& pass, const Fabric& fabric) {
    return [=](const RuleSet& rules) {
        StreamToolkit toolkit(fabric);
        const std::vector<Stream> roots = core_streams(rules, {}, toolkit).front().streams;
        for (const StreamPass first : {solve_loops, split_gates}) first(toolkit.graph, roots);
        NetlistBuilder builder;
        builder.output("match", widen(toolkit.graph, roots, builder).at(0));
        return without_comments(netlist_text(pass(std::move(builder).finish()), rules.rules));
    };
}

auto lowered(const Fabric& fabric) {
    return [=](const RuleSet& rules) {
        StreamToolkit toolkit(fabric);
        return without_comments(
            netlist_text(lower(toolkit.graph, core_streams(rules, {}, toolkit)), rules.rules));
    };
}

// clang-format off
TEST(StreamTables, Translate) {
    check_dumps(streams_after({}), {
        {"abc", R"(
            state = is_a(-2) & is_b(-1) & is_c
            match 1 = state)"},
        {"^ab", R"(
            state = first(-1) & is_a(-1) & is_b
            match 1 = state)"},
        {"a(?=b)", R"(
            state = is_a(-1) & is_b
            match 1 = state(+1))"},
        {"ab*c", R"(
            repeat = repeat.3
            repeat.2 = repeat(-1) & is_b
            repeat.3 = is_a | repeat.2
            state = repeat(-1) & is_c
            match 1 = state)"},
        {"ab{0,2}c", R"(
            repeat = is_a(-1) & is_b
            run = is_b(-1) & is_b
            repeat.2 = is_a(-2) & run
            repeat.3 = is_a | repeat | repeat.2
            state = repeat.3(-1) & is_c
            match 1 = state)"},
        {"ab{8}", R"(
            run = is_b(-5) & is_b(-4) & is_b(-3) & is_b(-2) & is_b(-1) & is_b
            run.2 = run(-2) & run
            state = is_a(-8) & run.2
            match 1 = state)"},
        {"x(ab|cd)y", R"(
            state = is_x(-2) & is_a(-1) & is_b
            state.2 = is_x(-2) & is_c(-1) & is_d
            enter = state | state.2
            state.3 = enter(-1) & is_y
            match 1 = state.3)"},
        {R"(wfa 1 rules
            rule 1
            rule 2
            state 0 symbols a start anywhere next 2 3
            state 1 symbols b start anywhere next 2 resets 3
            state 2 nor reports 1
            state 3 counter 2 roll reports 2
            end)", R"(
            enter = is_b | is_a
            state = keep & ~enter
            counter = ~first & is_a
            counter.2 = first | is_b
            counter.3 = first & ~is_b & is_a
            counter.4 = counter.7
            counter.5 = (counter.4(-1) ^ is_a) & ~counter.2
            counter.6 = counter & counter.4(-1)
            counter.7 = (counter.5 & ~counter.6) | counter.3
            counter.8 = ~is_b & counter.6
            match 1 = state
            match 2 = counter.8)"},
    });
    check_dumps(streams_after({}), {
        {"ab", R"(
            loss = is_a(-1) | is_b
            loss.2 = keep(-1) & continues & loss
            loss.3 = is_a(-1) ^ is_b
            match 1 = loss.2
            score 1 = ~loss.3)"},
    }, {.weights = {.hamming = 1}});
}

TEST(StreamTables, SolveLoops) {
    check_dumps(streams_after({solve_loops}), {
        // The block is a carry network. It takes what starts the loop, and what keeps it going.
        {"ab*c", R"(
            repeat = block(is_a, is_b)
            repeat.2 = repeat[0]
            state = repeat.2(-1) & is_c
            match 1 = state)"},
        // A cycle of two states is one variable, two positions back.
        {"x(ab)+", R"(
            enter = is_a(-1) & is_b
            enter.2 = block(is_x, enter)
            enter.3 = enter.2[0]
            state = enter.3(-2) & is_a(-1) & is_b
            match 1 = state)"},
    });
}

TEST(StreamTables, ShareTerms) {
    check_dumps(streams_after({share_terms}, fabric_of("ice40")), {
        {"pabcd\nqabcd\nrabcd\nsabcd\nabcdabcd", R"(
            shared = low_bits.2(-3) & row.4(-3) & low_bits.3(-2) & row.4(-2) & low_bits.4(-1) & row.4(-1) & is_d
            state = is_p(-4) & shared
            state.2 = low_bits.2(-4) & row.2(-4) & shared
            state.3 = row.2(-4) & low_bits.3(-4) & shared
            state.4 = row.2(-4) & low_bits.4(-4) & shared
            state.5 = is_a(-7) & low_bits.3(-6) & row.4(-6) & low_bits.4(-5) & row.4(-5) & is_d(-4) & shared
            match 1 = state
            match 2 = state.2
            match 3 = state.3
            match 4 = state.4
            match 5 = state.5)"},
    });
}

TEST(StreamTables, SplitGates) {
    check_dumps(streams_after({split_gates}, fabric_of("ice40")), {
        {"ababababab", R"(
            state = low_bits(-2) & row.2(-2) & is_b(-1) & is_a
            state.2 = state(-3) & is_b(-2) & is_a(-1) & is_b
            state.3 = state.2(-3) & is_a(-2) & is_b(-1) & is_a
            state.4 = state.3(-1) & is_b
            match 1 = state.4)"},
    });
    check_dumps(streams_after({split_gates}, fabric_of("xc7")), {
        {"ababababab", R"(
            state = keep(-3) & high_bits(-3) & low_bits(-3) & is_b(-2) & is_a(-1) & is_b
            state.2 = state(-5) & is_a(-4) & is_b(-3) & is_a(-2) & is_b(-1) & is_a
            state.3 = state.2(-1) & is_b
            match 1 = state.3)"},
    });
    // At a wide stride the positions are ready together, and the chain becomes a tree.
    check_dumps(streams_after({split_gates}, fabric_of("ice40", 16)), {
        {"ababababab", R"(
            state = is_b(-3) & is_a(-2) & is_b(-1) & is_a
            state.2 = low_bits.2(-2) & row.4(-2) & is_b(-1) & is_a
            state.3 = is_b(-2) & is_a(-1) & is_b & state.2(-7)
            state.4 = state(-3) & state.3
            match 1 = state.4)"},
    });
}

TEST(StreamTables, StoreLongDelays) {
    check_dumps(streams_after({split_gates, store_long_delays}, fabric_of("ice40")), {
        {"/a.{300}b/s", R"(
            delay = block(is_a)
            delay.2 = delay[0]
            run = block(~continues)
            run.2 = run[0]
            run.3 = block(~continues, run.2)
            run.4 = run.3[0]
            state = delay.2(-301) & ~run.4(-1) & low_bits.2 & row.4
            match 1 = state)"},
    });
    // LUTs that shift hold it for less.
    check_dumps(streams_after({split_gates, store_long_delays}, fabric_of("xc7")), {
        {"/a.{300}b/s", R"(
            run = block(~continues)
            run.2 = run[0]
            run.3 = block(~continues, run.2)
            run.4 = run.3[0]
            state = is_a(-301) & high_bits & continues & low_bits.2 & ~run.4(-1)
            match 1 = state)"},
    });
}

TEST(NetlistTables, Widen) {
    // Lane 0 reads lane 1 of the beat before, and only lane 0 can be a record's first.
    check_dumps(widened_and(std::identity(), fabric_of("xc7", 2)), {
        {"ab", R"(
            state = ~data[8](-1) & keep[1](-1) & data[0] & keep[0] & ~first
            state.2 = ~data[0] & keep[0] & data[8] & keep[1]
            match[0] = state
            match[1] = state.2)"},
        {"^(ab)+", R"(
            enter = ~data[8](-1) & keep[1](-1) & data[0] & keep[0] & ~first
            enter.2 = ~data[0] & keep[0] & data[8] & keep[1]
            enter.3 = first & enter.2
            enter.4 = ~first & enter.2
            enter.5 = enter & enter.5(-1)
            enter.6 = enter.3 | (enter.4 & enter.6(-1))
            match[0] = enter.5
            match[1] = enter.6)"},
    }, two_letters);
}

TEST(NetlistTables, FoldConstants) {
    // No match ends on lane 0, since they all have an even length.
    check_dumps(widened_and(fold_constants, fabric_of("xc7", 2)), {
        {"^(ab)+", R"(
            enter = ~data[0] & keep[0] & data[8] & keep[1]
            enter.2 = first & enter
            enter.3 = ~first & enter
            enter.4 = enter.2 | (enter.3 & enter.4(-1))
            match[0] = 0
            match[1] = enter.4)"},
    }, two_letters);
}

TEST(NetlistTables, PackLuts) {
    const auto pack = [](Netlist netlist) { return pack_luts(std::move(netlist), find_target("xc7")); };
    check_dumps(widened_and(std::identity(), fabric_of("xc7")), {
        {"ab*a", R"(
            continues = keep & ~first
            in_class = ~data[0] & keep
            in_class.2 = data[0] & continues
            repeat = in_class | (in_class.2 & repeat(-1))
            state = ~data[0] & continues & repeat(-1)
            match[0] = state)"},
    }, two_letters);
    check_dumps(widened_and(pack, fabric_of("xc7")), {
        {"ab*a", R"(
            repeat = (~data[0] | (~first & repeat(-1))) & keep
            state = ~data[0] & keep & ~first & repeat(-1)
            match[0] = state)"},
    }, two_letters);
}

TEST(NetlistTables, Schedule) {
    check_dumps(lowered(fabric_of("xc7")), {
        // Every output is `latency` clocks late, and none looks ahead.
        {"ab", R"(
            state = ~data[0](-1) & keep(-1) & data[0] & keep & ~first
            match[0] = state(-2)
            latency = 2)"},
        {"a(?=bbb)", R"(
            keep(-3) = shift register
            in_class = data[0] & keep & ~first
            state = ~data[0](-3) & keep(-3) & in_class(-2) & in_class(-1) & in_class
            match[0] = state(-1)
            latency = 4)"},
        {"a[ab]{50}b", R"(
            state = ~data[0] & keep
            state(-51) = shift register
            continues = keep & ~first
            run = timer(WIDTH 6; TAP 0; LAST 57; trigger continues.2(-1))
            state.2 = state(-51) & data[0] & continues & continues(-1) & ~run.recent
            continues.2 = ~continues
            match[0] = state.2(-2)
            latency = 2)"},
    }, two_letters);
}
// clang-format on

}  // namespace
}  // namespace weft::test
