// --engine hash against the reference matcher, and what it makes of its rules.
#include <algorithm>
#include <random>

#include <fmt/format.h>
#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include "backend/hash/key_lengths.hpp"
#include "backend/hash/rule_keys.hpp"
#include "backend/hash/tables.hpp"
#include "common/first_matches.hpp"
#include "common/icarus.hpp"
#include "common/random_regex.hpp"
#include "common/reference_matches.hpp"
#include "common/scratch.hpp"
#include "flow/build_design.hpp"
#include "frontend/read_rules.hpp"
#include "sim/stimulus/frames.hpp"

namespace weft::hash_test {

using testing::ElementsAre;
using testing::HasSubstr;
using Strings = std::vector<std::string>;

std::string letters(std::mt19937& random, std::size_t count, std::string_view from) {
    std::string text(count, ' ');
    for (char& byte : text) byte = from[random() % from.size()];
    return text;
}

/// Many are equal, nested, or of one suffix. `@` and the back quote differ in one bit, as cases do.
Strings kindred_words(std::mt19937& random, unsigned count) {
    constexpr std::string_view from = "aabAB@`";
    Strings words = {"aaaa", "aaaaa", letters(random, 37, from)};
    while (words.size() < count) {
        const std::string other = words[random() % words.size()];
        const std::string fresh = letters(random, 1 + (random() % 12), from);
        const Strings kinds = {fresh, fresh + other, other + fresh, other.substr(random() % other.size())};
        words.push_back(kinds[random() % kinds.size()]);
    }
    return words;
}

std::string regex_file(std::mt19937& random, const Strings& words) {
    std::string text = "4294967294:/bbab/\n";
    for (const std::string& word : words) text += fmt::format("/{}/{}\n", word, random() % 2 == 0 ? "i" : "");
    return text;
}

/// Words and near misses, in records that are cut anywhere.
Strings records_of(std::mt19937& random, const Strings& words, unsigned count) {
    Strings records(count);
    for (std::size_t index = 0; index < count; ++index) {
        for (auto pieces = random() % 4; pieces > 0; --pieces) {
            std::string word = words[random() % words.size()];
            if (random() % 3 == 0) word[random() % word.size()] ^= random() % 2 == 0 ? '\x20' : '\x01';
            records[index] += word + letters(random, random() % 2 * (random() % 9), "xyb");
        }
        if (index == 0 || random() % 3 != 0) continue;
        const std::size_t cut = std::min<std::size_t>(random() % 5, records[index].size());
        records[index - 1] += records[index].substr(0, cut);
        records[index].erase(0, cut);
    }
    return records;
}

/// A reset in mid-record comes first. Returns the clocks on which the input was stalled.
std::uint64_t expect_exact(const RuleSet& rules, BuildOptions options, const Strings& records,
                           unsigned back_pressure) {
    options.top = "dut";
    options.engine = Engine::hash;
    SCOPED_TRACE(to_flags(options));
    std::vector<Match> expected = reference_matches(rules, records);
    EXPECT_FALSE(expected.empty());
    if (options.first_match) expected = test::first_matches(expected);
    test::StreamScript script(options.stride);
    script.reset().record("aaaa").beat(std::string(options.stride, 'a'), false).idle(70);
    script.reset().back_pressure(back_pressure);
    for (std::size_t index = 0; index < records.size(); ++index) {
        script.record(records[index]);
        if (back_pressure > 0 && index % 5 == 0) script.idle(3);
        if (back_pressure > 0 && index % 11 == 0) script.drain();
        expected.push_back({index, records[index].size(), end_of_record_id});
    }
    std::sort(expected.begin(), expected.end());
    const Design design = build_design(rules, options);
    EXPECT_TRUE(design.estimate.hash.has_value());
    const test::StreamOutcome outcome = test::run_in_icarus(design.files, script.drain());
    EXPECT_EQ(outcome.events, expected);
    return outcome.refused_clocks;
}

TEST(HashEngine, IsExactForKindredLiteralsAtAnyStride) {
    const Strings targets = {"xc7", "ecp5", "ice40"};
    for (const unsigned stride : {1, 3, 8}) {
        std::mt19937 random(stride);
        const Strings words = kindred_words(random, 16);
        const RuleSet rules = read_rule_text({"rules", regex_file(random, words) + "/b+a$/\n/^a.b/\n"}, {});
        expect_exact(rules,
                     {.stride = stride,
                      .target = targets[stride % 3],
                      .first_match = stride % 4 == 3,
                      .hash_seed = random()},
                     records_of(random, words, 8), 30);
    }
}

TEST(HashEngine, ReportsFirstMatchesAfterItsStampsHaveRunOut) {
    const RuleSet rules = read_rule_text({"rules", "/abcd/\n/cdab/\n/wxyz/\n/q/\n"}, {});
    Strings records;
    for (unsigned index = 0; index < 20; ++index)
        records.emplace_back(index % 6 == 0 ? "abcdabcdab" : "wxyzwxyz");
    expect_exact(rules, {.stride = 4, .first_match = true}, records, 0);
}

TEST(HashEngine, StallsWhenItsRingIsFullAndNotOnQuietInput) {
    const std::string longest = std::string(hash::longest_literal - 4, 'x') + "abcd";
    const RuleSet rules = read_rule_text({"rules", "/abcd/\n/q/\n/" + longest + "/\n"}, {});
    std::string busy;
    for (unsigned round = 0; round < 40; ++round) busy += "abcd";
    EXPECT_GT(expect_exact(rules, {.stride = 1}, {busy + longest + std::string(1000, 'y')}, 0), 100U);
    EXPECT_EQ(expect_exact(rules, {.stride = 2}, {"abcd" + std::string(1500, 'y')}, 0), 0U);
}

TEST(HashEngine, IsExactWithEveryByteAndMemoriesOfSeveralBlocks) {
    std::mt19937 random(1);
    Strings words(900);
    std::string text;
    for (std::string& word : words) {
        text += '/';
        for (auto length = 4 + (random() % 20); length > 0; --length) {
            word += static_cast<char>(random());
            text += fmt::format("\\x{:02x}", static_cast<unsigned char>(word.back()));
        }
        text += "/\n";
    }
    expect_exact(read_rule_text({"rules", text}, {}), {.stride = 2}, records_of(random, words, 20), 30);
}

const Strings rare_words = {"#%~!", "~!%#~`!%", "Q#Z%J~X!q`z#j%x~"};

/// Random patterns around rare words, some of which a match can do without.
RuleSet keyed_rules(std::mt19937& random, unsigned count) {
    std::string text = "/a$/\n/abca/\n";
    const auto word = [&] { return rare_words[random() % rare_words.size()]; };
    const auto pattern = [&] { return "(?:" + test::random_regex(random, {.size = 2}) + ')'; };
    for (unsigned rule = 0; rule < count; ++rule) {
        const Strings parts = {pattern(), word(), pattern(), word()};
        const Strings shapes = {"{0}?{1}{2}", "{0}(?:{1}|{3}.{2})", "{1}.*(?i){3}", "(?:{1}|b){2}a",
                                "(?:{1})+.?{3}?$"};
        text += '/' +
                fmt::format(fmt::runtime(shapes[random() % shapes.size()]), parts[0], parts[1], parts[2],
                            parts[3]) +
                "/\n";
    }
    return read_rule_text({"rules", text}, {.skip_unsupported = true});
}

Strings keyed_records(std::mt19937& random, unsigned count) {
    Strings records(count);
    for (std::string& record : records) {
        for (auto pieces = random() % 7; pieces > 0; --pieces)
            record += random() % 3 == 0 ? rare_words[random() % rare_words.size()]
                                        : letters(random, random() % 5, "abc");
    }
    return records;
}

TEST(HashScreen, IsExactForRulesWithKeysAtAnyStride) {
    for (const auto& [stride, narrow] : {std::pair(2U, 1U), {6, 3}, {8, 2}}) {
        std::mt19937 random(stride);
        const RuleSet rules = keyed_rules(random, 8);
        const BuildOptions options = {.stride = stride,
                                      .engine = Engine::hash,
                                      .sparse_input = stride == 6,
                                      .first_match = stride == 8,
                                      .confirm_stride = narrow};
        EXPECT_TRUE(plan_design(rules, options).estimate.hash.value_or(HashEstimate{}).screen.has_value());
        expect_exact(rules, options, keyed_records(random, 16), 30);
    }
}

TEST(HashScreen, ConfirmsRecordsThatOverflowItsBufferAndPassesOverQuietOnes) {
    const RuleSet rules = read_rule_text({"rules", "/q/\n/^a.*#%~!/\n"}, {});
    const BuildOptions options = {.stride = 4, .target = "ice40", .confirm_stride = 1};
    EXPECT_GT(expect_exact(rules, options, {std::string(6500, 'a') + "#%~!", "b", "a#%~!"}, 0), 0U);
    Strings quiet(40, std::string(200, 'a'));
    quiet.emplace_back("a#%~!");
    EXPECT_EQ(expect_exact(rules, options, quiet, 0), 0U);
}

TEST(RuleKeys, AreInEveryRecordThatTheirRuleMatches) {
    std::mt19937 random(1);
    const RuleSet rules = keyed_rules(random, 150);
    const std::vector<Strings> keys = hash::rule_keys(rules);
    const Strings records = keyed_records(random, 200);
    std::size_t checked = 0;
    for (const Match& match : reference_matches(rules, records)) {
        const Strings& own =
            keys[std::ranges::find(rules.rules, match.rule, &Rule::id) - rules.rules.begin()];
        if (own.empty()) continue;
        const std::string& record = records[match.record];
        const std::string text = hash::key_of({.text = record}, record.size());
        ASSERT_TRUE(std::ranges::any_of(own, [&](const std::string& key) {
            return text.find(key) != std::string::npos;
        })) << match.rule;
        ++checked;
    }
    EXPECT_GT(checked, 500U);
}

TEST(RuleKeys, AreTheRareStringsAndNotTheStockPhrases) {
    const RuleSet rules = read_rule_text(
        {"rules", "/User-Agent: Mozilla.+/\n/#%~!.*Content-Length: /\n/#%~!|a/\n/(#%~!|!~%#).b/\n"}, {});
    std::vector<std::size_t> counts;
    for (const Strings& keys : hash::rule_keys(rules)) counts.push_back(keys.size());
    EXPECT_THAT(counts, ElementsAre(0, 1, 0, 2));
    EXPECT_THAT(hash::rule_keys(rules)[1], ElementsAre(hash::key_of({.text = "#%~!"}, 4)));
}

TEST(HashEngine, WritesCleanVerilog) {
    const RuleSet rules =
        read_rule_text({"rules", "/abcd/\n/efghijk/i\n/q/\n/#%~.+\\|~%#!/\n"}, {.frames = true});
    test::expect_clean_verilog(
        build_design(
            rules,
            {.stride = 3, .top = "dut", .engine = Engine::hash, .first_match = true, .confirm_stride = 1})
            .files,
        "dut");
}

TEST(HashLiterals, AreTheRulesThatMatchOneStringAnywhere) {
    const RuleSet rules = read_rule_text({"rules",
                                          "/aB.d/\n/abc/\n/^abcd/\n/abcd$/\n/ab+cd/\n/a(?i)bcd/\n/ab[cd]e/\n"
                                          "/abcd|efgh/\n/a{501}/\n/aB-d/\n/aB-d/i\n/x{3}y/\n"},
                                         {});
    Strings found;
    for (const hash::Literal& literal : hash::find_literals(rules))
        found.push_back(fmt::format("{} {} {}", literal.id, literal.text, literal.is_caseless));
    EXPECT_THAT(found, ElementsAre("10 aB-d false", "11 ab-d true", "12 xxxy false"));
}

std::vector<hash::Literal> names_of_one_suffix(unsigned count) {
    std::mt19937 random(1);
    std::vector<hash::Literal> literals = {{.text = "x.org"}};
    while (literals.size() < count)
        literals.push_back({.text = letters(random, 6, "abcdefghijklmnop") + ".cdn.example.com"});
    return literals;
}

TEST(HashTables, SpreadNamesOfOneSuffixOverTheirBuckets) {
    const hash::Tables tables = hash::make_tables(names_of_one_suffix(5000), {8}, find_target("xc7"));
    for (const hash::Buckets& buckets : tables.buckets) EXPECT_LT(buckets.most_words, 120U);
    double share = 0;
    for (const hash::Filter& filter : tables.filters) share += filter.false_share;
    EXPECT_LT(8 * share, 0.01);
}

TEST(HashTables, TryFurtherSeedsAndThenRefuse) {
    const std::vector<hash::Literal> literals = names_of_one_suffix(500);
    const auto seed_for = [&](unsigned most_keys) {
        return hash::make_tables(literals, {1, 7, most_keys}, find_target("xc7")).seed;
    };
    EXPECT_EQ(seed_for(32), 7U);
    std::uint32_t latest = 0;
    try {
        for (unsigned most_keys = 16; most_keys > 0; --most_keys) latest = seed_for(most_keys);
        ADD_FAILURE() << "no limit was too low";
    } catch (const InputError& error) {
        EXPECT_THAT(error.what(), HasSubstr("--hash-seed"));
    }
    EXPECT_GT(latest, 7U);
}

TEST(HashEngine, IsWhatAutoTakesForManyLiterals) {
    std::string text;
    for (const hash::Literal& literal : names_of_one_suffix(20000)) text += literal.text + '\n';
    const RuleSet rules = read_rule_text({"names", text}, {.format = RuleFormat::literals});
    EXPECT_TRUE(plan_design(rules, {.stride = 8, .engine = Engine::cheapest}).estimate.hash.has_value());
}

TEST(HashCommands, CompileReportAndSimulateFramesWithBothParts) {
    const test::Scratch scratch;
    scratch.write("rules.regex", "/abcd/\n/a+b$/\n/xabcd/i\n/cdabcdab/\n/#%~!.*x/\n");
    scratch.write("ids.rules",
                  "alert tcp any any -> any 80 (content:\"|f1 e2 d3 c4|\"; depth:9; sid:11;)\n"
                  "alert udp any any -> any 53 (content:\"a\"; content:\"|91 a2 b3 c4|\"; sid:12;)\n");
    const test::Ran compiled =
        scratch.weft({"compile", "rules.regex", "ids.rules", "--confirm-stride=2", "-o", "out",
                      "--engine=hash", "--hash-seed=9", "--stride=4", "--frames"});
    ASSERT_EQ(compiled.status, 0) << compiled.err;
    const nlohmann::json manifest = nlohmann::json::parse(scratch.read("out/manifest.json"));
    EXPECT_EQ(manifest["estimate"]["hash"]["literals"]["rules"], 3);
    EXPECT_EQ(manifest["estimate"]["hash"]["literals"]["seed"], 9);
    EXPECT_EQ(manifest["estimate"]["hash"]["screen"]["rules"], 3);
    EXPECT_TRUE(manifest["rules"][0].contains("hashed"));
    EXPECT_FALSE(manifest["rules"][1].contains("hashed"));

    const test::Ran ran = scratch.weft({"sim", "out", "--hostile", "--hash-seed=9"});
    EXPECT_EQ(ran.status, 0) << ran.err;
    EXPECT_GT(std::ranges::count(ran.out, '\n'), 1000);
    // The core's match comes long before the one that is confirmed.
    std::mt19937_64 random(1);
    const std::string payload = "#%~!" + std::string(900, '-') + "x" + std::string(300, '-') + "ab";
    scratch.write("late.bin", frame_around(payload, {}, random).value_or(""));
    const test::Ran late = scratch.weft({"sim", "out", "late.bin"});
    EXPECT_EQ(std::ranges::count(late.out, '\n'), 3) << late.out;
    EXPECT_EQ(late.status, 0) << late.err;
    const test::Ran fired = scratch.weft({"sim", "out"});
    EXPECT_EQ(fired.status, 0) << fired.err;
    EXPECT_THAT(fired.err, HasSubstr("every rule fired"));
    EXPECT_THAT(scratch.weft({"report", "rules.regex", "--engine=hash"}).out, HasSubstr("At worst"));
    EXPECT_THAT(scratch.weft({"report", "rules.regex", "--hash-seed=1"}).err, HasSubstr("--engine hash"));
}

}  // namespace weft::hash_test
