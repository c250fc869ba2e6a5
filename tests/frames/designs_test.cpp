// Whole designs for frames, and the commands.
#include <algorithm>

#include <fmt/format.h>
#include <gmock/gmock.h>

#include "automaton/header_algebra.hpp"
#include "backend/top/frames/header_checks.hpp"
#include "common/first_matches.hpp"
#include "common/icarus.hpp"
#include "common/reference_matches.hpp"
#include "common/scratch.hpp"
#include "flow/build_design.hpp"
#include "frontend/read_rules.hpp"
#include "samples.hpp"
#include "scan/frames.hpp"
#include "sim/fast_matcher.hpp"
#include "sim/stimulus/stimulus.hpp"
#include "support/interface/event.hpp"

namespace weft::frames_test {

using testing::HasSubstr;

const std::string anchored_rules = "/abc/\n/^a/\n/c\\z/\n/^/\n/^\\z/\n/b[ac]*bb/\n/^(?=ab)/\n/cca/\n/aab/\n";

RuleSet frame_rules(const std::string& text, ReadOptions options = {}) {
    options.frames = true;
    options.allow_empty = !options.weights.aligns();
    return read_rule_text({"rules", text}, options);
}

/// The first rule keeps no header, and the last two share one.
RuleSet with_headers(RuleSet rules, Random& random, std::span<const std::string> frames) {
    const std::vector<FrameFields> samples = fields_of(frames);
    for (std::size_t rule = 1; rule < rules.rules.size(); ++rule) {
        HeaderTest& header = rules.rules[rule].header;
        const auto is_passed = [&](const FrameFields& fields) { return passes(header, fields); };
        while (std::ranges::count_if(samples, is_passed) < std::ssize(samples) / 4 ||
               std::ranges::count_if(samples, is_passed) > std::ssize(samples) * 3 / 4)
            header = random_header(random, samples, 1);
    }
    if (rules.rules.size() > 2) rules.rules.back().header = rules.rules[rules.rules.size() - 2].header;
    return rules;
}

/// The matches of the payloads alone, less those whose header fails.
std::vector<Match> matches_in(RuleSet rules, std::span<const std::string> frames) {
    std::vector<std::string> payloads;
    for (const std::string& frame : frames) payloads.emplace_back(parse_frame(frame).payload);
    rules.frames = false;
    std::vector<Match> matches = reference_matches(rules, payloads);
    std::erase_if(matches, [&](const Match& match) {
        return !passes(std::ranges::find(rules.rules, match.rule, &Rule::id)->header,
                       parse_frame(frames[match.record]).fields);
    });
    return matches;
}

std::vector<Match> with_ends(std::vector<Match> events, std::span<const std::string> frames) {
    for (std::size_t index = 0; index < frames.size(); ++index) {
        events.push_back({index, frames[index].size(), end_of_record_id,
                          parse_frame(frames[index]).is_flagged() ? std::int32_t{event::opaque_flag} : 0});
    }
    std::sort(events.begin(), events.end());
    return events;
}

struct Outcome {
    CorePorts ports;
    std::uint64_t refused_clocks;
};

/// A reset in mid-frame comes first.
Outcome expect_exact(const RuleSet& rules, BuildOptions options, const std::vector<std::string>& frames,
                     unsigned back_pressure = 30) {
    options.top = "dut";
    SCOPED_TRACE(to_flags(options));
    std::vector<Match> expected = matches_in(rules, frames);
    EXPECT_EQ(all_matches(fast_matcher(rules), frames), expected);
    if (options.first_match) expected = test::first_matches(expected);
    test::StreamScript script(options.stride);
    script.record(frames.back())
        .beat(std::string(options.stride, 'a'), false)
        .reset()
        .back_pressure(back_pressure);
    for (std::size_t index = 0; index < frames.size(); ++index) {
        script.record(frames[index]);
        if (back_pressure > 0 && index % 7 == 0) script.drain();
    }
    const Design design = build_design(rules, options);
    const test::StreamOutcome outcome = test::run_in_icarus(design.files, script.drain());
    EXPECT_EQ(outcome.events, with_ends(expected, frames));
    return {design.ports, outcome.refused_clocks};
}

TEST(FrameDesigns, AreExactWithEachEngineAndOption) {
    struct Case {
        std::string text;
        ReadOptions reading;
        BuildOptions options;
    };
    const std::vector<Case> cases = {
        {anchored_rules, {}, {.stride = 1}},
        {anchored_rules, {}, {.stride = 8, .target = "ecp5", .first_match = true}},
        {anchored_rules, {}, {.stride = 7, .target = "ice40", .sparse_input = true}},
        {anchored_rules + "/ca.b/\n/b.c/\n/cb{2}/\n/a[bc]a/\n/ac.c/\n/c.a/\n",
         {},
         {.stride = 6, .tile_luts = 1}},
        {anchored_rules, {}, {.stride = 64, .target = "xcup", .first_match = true}},
        {anchored_rules, {}, {.stride = 4, .engine = Engine::table, .tables = {.clocks_per_beat = 8}}},
        {"/a/\n/ab/\n/c/\n/d/\n/e/\n/f/\n/g/\n/h/\n", {}, {.stride = 8}},
        {"/abca/\n/c(abcabb|bacca)+b/\n", {.weights = {.edit = 2}}, {.stride = 8}},
        {"/\\x06\\x01/\n/\\x03\\x06/\n", {.symbol_bits = 4}, {.stride = 4}}};
    Random random(1);
    std::vector<CorePorts> cores;
    for (const Case& each : cases) {
        const std::vector<std::string> frames =
            random_frames(random, std::min(8 + (2 * each.options.stride), 30U));
        const RuleSet rules = with_headers(frame_rules(each.text, each.reading), random, frames);
        cores.push_back(expect_exact(rules, each.options, frames).ports);
    }
    EXPECT_TRUE(std::ranges::any_of(cores, &CorePorts::can_be_busy));
    EXPECT_TRUE(std::ranges::any_of(cores, [](const CorePorts& core) { return core.relays > 1; }));
    EXPECT_TRUE(std::ranges::any_of(cores, [](const CorePorts& core) { return core.coding.key_bits > 0; }));
}

TEST(FrameDesigns, AreCleanVerilog) {
    Random random(2);
    const RuleSet plain = frame_rules(anchored_rules);
    const RuleSet checked = with_headers(plain, random, random_frames(random, 20));
    test::expect_clean_verilog(build_design(plain, {.stride = 1, .top = "dut"}).files, "dut");
    test::expect_clean_verilog(build_design(checked, {.stride = 6, .top = "dut", .tile_luts = 1}).files,
                               "dut");
}

// Each payload matches both rules on every byte, but neither rule is for its port.
TEST(FrameDesigns, TakeABeatAClockWhileRulesForOtherPortsMatch) {
    RuleSet rules = frame_rules("/a/\n/a+/\n");
    for (Rule& rule : rules.rules) rule.header = field_is(FrameField::destination_port, rule.id);
    for (const unsigned stride : {8, 15, 16, 64}) {
        std::vector<std::string> frames(3 * stride,
                                        test::ethernet(test::ipv4(test::udp(std::string(18, 'a')))));
        frames[stride] = test::ethernet(test::ipv6(test::tcp(std::string(9216 - 78, 'a'))));
        EXPECT_EQ(expect_exact(rules, {.stride = stride, .target = "ecp5"}, frames, 0).refused_clocks, 0U);
    }
}

TEST(FrameDesigns, HoldBackAFloodOfRunts) {
    std::vector<std::string> frames;
    for (unsigned index = 0; index < 150; ++index)
        frames.push_back(index % 5 == 0 ? known_frames()[index / 5 % 6].frame : std::string(index % 9, 'a'));
    RuleSet rules = frame_rules("/^/\n/b/\n");
    rules.rules[0].header = transport_is(Transport::tcp);
    test::StreamScript script(8);
    script.reset().back_pressure(90);
    for (const std::string& frame : frames) script.record(frame);
    const Design design = build_design(rules, {.stride = 8, .target = "ecp5", .top = "dut"});
    EXPECT_EQ(test::run_in_icarus(design.files, script.drain()).events,
              with_ends(matches_in(rules, frames), frames));
}

TEST(FrameDesigns, GiveAFrameWithAGapBothFlags) {
    const std::string frame = test::ethernet(test::ipv4(test::udp("abcabcabcabcabcabcabca")));
    const RuleSet rules = frame_rules("/c\\z/\n/b\\z/\n/cb/\n/ac/\n");
    test::StreamScript script(8);
    std::vector<Match> expected;
    for (std::size_t short_beat = 0; short_beat < 7; ++short_beat) {
        for (std::size_t beat = 0; beat < short_beat; ++beat) script.beat(frame.substr(8 * beat, 8), false);
        script.beat(frame.substr(8 * short_beat, 5), false).record(frame.substr((8 * short_beat) + 5));
        expected.push_back(
            {short_beat, frame.size(), end_of_record_id, event::gap_flag | event::opaque_flag});
    }
    expected.push_back({expected.size(), frame.size(), end_of_record_id});
    const Design design = build_design(rules, {.stride = 8, .top = "dut"});
    EXPECT_EQ(test::run_in_icarus(design.files, script.record(frame).drain()).events, expected);
}

TEST(FrameDesigns, ShareAHeadersCheckAndSpreadItThroughRegisters) {
    std::string text;
    for (unsigned rule = 0; rule < 40; ++rule)
        text += fmt::format("/{}[a-{}]{}/\n", rule % 7, "cde"[rule % 3], rule);
    RuleSet rules = frame_rules(text);
    for (Rule& rule : rules.rules) rule.header = field_is(FrameField::source_port, rule.id == 7 ? 25 : 80);
    const Design design = plan_design(rules, {.stride = 4, .tile_luts = 1});
    const HeaderChecks& checks = *design.ports.frames;
    EXPECT_EQ(checks.tests.size(), 2U);
    ASSERT_GE(checks.layers.size(), 2U);
    EXPECT_GE(checks.layers.back().size(), design.estimate.tiles);
    for (std::size_t rule = 0; rule < rules.rules.size(); ++rule) {
        std::uint32_t source = checks.output_masks[rule].value_or(UINT32_MAX);
        for (auto layer = checks.layers.rbegin(); layer != checks.layers.rend(); ++layer)
            source = layer->at(source);
        EXPECT_EQ(checks.tests.at(source), rules.rules[rule].header);
    }
    const BuildOptions reloadable = {.engine = Engine::table, .tables = {.reloadable = true}};
    EXPECT_THAT([&] { return plan_design(rules, reloadable); },
                testing::ThrowsMessage<InputError>(HasSubstr("cannot be reloaded")));
}

TEST(FrameStimulus, FiresEveryRuleThroughItsHeader) {
    RuleSet rules = frame_rules("/abc/\n/^x\\z/\n/^/\n/tail\\z/\n/^head/\n/^/\n/exactly/\n");
    const HeaderTest long_payload = field_in(FrameField::payload_length, {{2000, 2010}});
    rules.rules[0].header = all_of({transport_is(Transport::udp), ipv4_in(AddressSide::source, {7, 9})});
    rules.rules[1].header = all_of({transport_is(Transport::icmpv6), field_is(FrameField::icmp_type, 3)});
    rules.rules[2].header = all_of({field_is(FrameField::protocol, 2), field_is(FrameField::ttl, 0)});
    rules.rules[3].header = rules.rules[4].header = long_payload;
    rules.rules[5].header = all_of({long_payload, field_is(FrameField::tcp_flags, 3, 0x3f)});
    rules.rules[6].header = field_is(FrameField::payload_length, 7);
    const std::vector<Match> matches = matches_in(rules, make_stimulus(rules, 1));
    for (const Rule& rule : rules.rules)
        EXPECT_GT(std::ranges::count(matches, rule.id, &Match::rule), 0) << rule.id;
}

struct FrameCommands : testing::Test {
    FrameCommands() {
        std::vector<std::string> frames;
        for (const KnownFrame& known : known_frames()) frames.push_back(known.frame);
        scratch.write("in.pcap", test::CaptureWriter().pcap(frames));
        scratch.write("rules", "/^ab/\n/ca/\n");
    }
    test::Scratch scratch;
};

TEST_F(FrameCommands, SimulateAndReloadACompiledDirectory) {
    ASSERT_EQ(scratch
                  .weft({"compile", "rules", "--frames", "-o", "dir", "--stride=2", "--engine=table",
                         "--reloadable"})
                  .status,
              0);
    const test::Ran scanned = scratch.weft({"scan", "rules", "in.pcap", "--frames"});
    EXPECT_THAT(scanned.out, HasSubstr("\n3\t2\t2\t0\t-\t4\n"));
    EXPECT_THAT(scanned.err, HasSubstr("frames: 40, with a payload: 12, flagged: 26"));
    EXPECT_THAT(scanned.err, HasSubstr("IP fragment: 3, tunnel: 3, other EtherType: 3"));
    const test::Ran simulated = scratch.weft({"sim", "dir", "in.pcap"});
    EXPECT_EQ(simulated.status, 0) << simulated.err;
    EXPECT_EQ(simulated.out, scanned.out);

    scratch.write("later", "/bc\\z/\n");
    ASSERT_EQ(scratch.weft({"image", "later", "--for", "dir", "-o", "image"}).status, 0);
    const test::Ran reloaded = scratch.weft({"sim", "dir", "--image", "image"});
    EXPECT_EQ(reloaded.status, 0) << reloaded.err;
    EXPECT_THAT(reloaded.err, HasSubstr("every rule fired"));
}

TEST_F(FrameCommands, RefuseWhatIsNotEthernet) {
    scratch.write("raw.pcap", test::CaptureWriter().pcap({test::ipv4(test::tcp("ab")).bytes}, 101));
    scratch.write("in.fasta", ">a\nACGT\n");
    ASSERT_EQ(scratch.weft({"compile", "rules", "-o", "plain", "--engine=table", "--reloadable"}).status, 0);
    const std::vector<std::pair<std::vector<std::string>, const char*>> cases = {
        {{"scan", "rules", "raw.pcap"}, "packet 1 has the link type 101"},
        {{"scan", "rules", "in.fasta"}, "is read as fasta"},
        {{"fsa", "convert", "rules", "-o", "out.wfa"}, "leave out --frames"},
        {{"sim", "plain"}, "--frames differs"},
        {{"image", "rules", "--for", "plain", "-o", "image"}, "not compiled with --frames"}};
    for (auto [command, message] : cases) {
        command.emplace_back("--frames");
        const test::Ran ran = scratch.weft(command);
        EXPECT_EQ(ran.status, 2);
        EXPECT_THAT(ran.err, HasSubstr(message));
    }
}

}  // namespace weft::frames_test
