// Random lines of Hyperscan's files, against the library.
#include "hyperscan/library.hpp"

#include <algorithm>
#include <iterator>
#include <map>
#include <utility>

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <gtest/gtest.h>

#include "common/first_matches.hpp"
#include "common/reference_matches.hpp"
#include "hyperscan/random_lines.hpp"
#include "sim/fast_matcher.hpp"
#include "sim/starts/start_finder.hpp"
#include "support/printable.hpp"
#include "support/text/lines.hpp"

namespace weft::test {
namespace {

void expect_same_matches(const std::vector<Match>& found, const std::vector<Match>& expected,
                         const Lines& lines, const std::vector<std::string>& records) {
    std::vector<Match> odd;
    std::ranges::set_symmetric_difference(found, expected, std::back_inserter(odd));
    if (odd.empty()) return;
    ADD_FAILURE() << fmt::format("{}: only {} has rule {} at {} with score {} in '{}'",
                                 fmt::join(lines, "  "),
                                 std::ranges::binary_search(found, odd[0]) ? "Weft" : "the library",
                                 odd[0].rule, odd[0].end, odd[0].score, printable(records[odd[0].record]));
}

/// With H the library reports one match, which after `$` or `\b` need not be the first.
std::optional<std::vector<Match>> library_matches(const Lines& lines,
                                                  const std::vector<std::string>& records) {
    std::string line = lines.front();
    if (lines.size() > 1 || std::erase(line, 'H') == 0) return library::matches(lines, records);
    const std::optional<std::vector<Match>> all = library::matches({line}, records);
    return all ? std::optional(first_matches(*all)) : std::nullopt;
}

/// Whether the library takes the lines and finds a match.
bool compare_with_library(const Lines& lines, const std::vector<std::string>& records) {
    const std::optional<std::vector<Match>> expected = library_matches(lines, records);
    if (!expected) return false;
    const RuleSet rules = read_hyperscan_lines(lines);
    if (!rules.unsupported.empty()) {
        ADD_FAILURE() << render(rules.unsupported.front().reason);
        return false;
    }
    const std::vector<Match> found = reference_matches(rules, records);
    expect_same_matches(library::without_scores(found), *expected, lines, records);
    EXPECT_EQ(all_matches(fast_matcher(rules), records), found) << lines.front();
    return !expected->empty();
}

/// The library lets an edit supply the newline for an empty match before `$`, at end 0 too.
bool is_inexact_at_end_zero(const std::string& line) {
    const RuleSet rules = read_hyperscan_lines({line});
    return contains(line, '$') && !rules.weighted.empty() && rules.rules[0].end_zero;
}

unsigned compare_random_lines(const LineShape& shape, unsigned count) {
    unsigned compared = 0;
    for (unsigned seed = 0; seed < count; ++seed) {
        std::mt19937 random(seed);
        const std::string line = random_line(random, 7, shape);
        if (library::may_miss_matches(line) || is_inexact_at_end_zero(line)) continue;
        compared += compare_with_library({line}, random_line_records(random, 16)) ? 1 : 0;
    }
    return compared;
}

TEST(Library, AgreesOnFlagsOffsetsAndLengths) {
    EXPECT_GT(compare_random_lines({.flags = "ismHVO"}, 1500), 600U);
}

TEST(Library, AgreesOnDistances) {
    EXPECT_GT(compare_random_lines({.flags = "ismH", .distance = true}, 700), 150U);
}

TEST(Library, AgreesOnLeftmostStarts) {
    unsigned compared = 0;
    for (unsigned seed = 0; seed < 300; ++seed) {
        std::mt19937 random(seed);
        Lines lines(1 + (seed % 2));
        for (std::string& line : lines) {
            line = random_line(random, 7, {});
            line.insert(line.rfind('/') + 1, "L");
        }
        const std::vector<std::string> records = random_line_records(random, 16);
        const std::optional<std::vector<Match>> expected = library::matches(lines, records);
        if (!expected) continue;
        const RuleSet rules = read_hyperscan_lines(lines);
        StartFinder finder(rules);
        std::vector<Match> found = reference_matches(rules, records);
        for (Match& match : found)
            match.score =
                static_cast<std::int32_t>(finder.start_of(match, {records[match.record]}).value_or(99));
        expect_same_matches(found, *expected, lines, records);
        compared += found.empty() ? 0 : 1;
    }
    EXPECT_GT(compared, 60U);
}

TEST(Library, AgreesOnUtf8) {
    unsigned compared = 0;
    for (unsigned seed = 0; seed < 200; ++seed) {
        std::mt19937 random(seed);
        const auto widened = [](const std::string& text) {
            std::string wide;
            for (std::size_t at = 0; at < text.size(); ++at) {
                const bool is_letter = at == 0 || text[at - 1] != '\\';
                wide += is_letter && text[at] == 'b'   ? "é"
                        : is_letter && text[at] == 'B' ? "É"
                                                       : text.substr(at, 1);
            }
            return wide;
        };
        std::string line = widened(random_line(random, 7, {.flags = "ismHVW"}));
        line.insert(line.rfind('/') + 1, "8");
        std::vector<std::string> records = random_line_records(random, 16);
        std::ranges::transform(records, records.begin(), widened);
        compared += compare_with_library({line}, records) ? 1 : 0;
    }
    EXPECT_GT(compared, 60U);
}

TEST(Library, AgreesOnCombinationsAndRepeatedIds) {
    unsigned compared = 0;
    for (unsigned seed = 0; seed < 200; ++seed) {
        std::mt19937 random(seed);
        Lines lines = random_database(random, "HQV");
        // The library does not look at a record that is shorter than every pattern.
        lines.emplace_back("9:/x/");
        std::vector<std::string> records = random_line_records(random, 16);
        std::erase(records, "");
        compared += compare_with_library(lines, records) ? 1 : 0;
    }
    EXPECT_GT(compared, 100U);
}

TEST(Library, FindsEachMatchFirstAtTheDistanceThatItsScoreSays) {
    unsigned compared = 0;
    for (unsigned seed = 0; seed < 400; ++seed) {
        std::mt19937 random(seed);
        const std::string line = random_line(random, 7, {.distance = true});
        if (!contains(line, "edit_distance")) continue;
        const std::vector<std::string> records = random_line_records(random, 16);
        const std::vector<Match> found = reference_matches(read_hyperscan_lines({line}), records);
        std::string closer = line;
        for (char& digit = closer[closer.size() - 2]; !found.empty() && --digit >= '0';) {
            std::vector<Match> near = found;
            std::erase_if(near, [&](const Match& match) { return -match.score > digit - '0'; });
            const std::optional<std::vector<Match>> expected = library::matches({closer}, records);
            if (!expected) continue;
            expect_same_matches(library::without_scores(near), *expected, {line, closer}, records);
            ++compared;
        }
    }
    EXPECT_GT(compared, 40U);
}

/// Notes each text that up to `most` substitutions give, with their number. `made` lie before `from`.
void substitute(std::string text, std::size_t from, int made, int most, std::map<std::string, int>& texts) {
    texts.emplace(text, made);
    for (std::size_t at = from; at < text.size() && made < most; ++at) {
        const char own = text[at];
        for (const char letter : {'a', 'b', ' ', '\n'}) {
            text[at] = letter;
            if (letter != own) substitute(text, at + 1, made + 1, most, texts);
        }
        text[at] = own;
    }
}

TEST(Library, MatchesExactlyWhatHammingMatchesCanBeMadeInto) {
    unsigned compared = 0;
    for (unsigned seed = 0; seed < 400; ++seed) {
        std::mt19937 random(seed);
        const std::string line = random_line(random, 7, {.flags = "isV", .distance = true});
        if (!contains(line, "hamming") || is_inexact_at_end_zero(line)) continue;
        const std::vector<std::string> records = {random_line_records(random, 1)[0].substr(0, 9)};
        std::string exact = line;
        std::map<std::string, int> changes;
        substitute(records[0], 0, 0, std::exchange(exact[exact.size() - 2], '0') - '0', changes);
        std::vector<std::string> texts;
        texts.reserve(changes.size());
        for (const auto& change : changes) texts.push_back(change.first);
        std::optional<std::vector<Match>> expected = library::matches({exact}, texts);
        if (!expected) continue;
        for (Match& match : *expected) match = {0, match.end, match.rule, -changes[texts[match.record]]};
        std::sort(expected->rbegin(), expected->rend());
        keep_first_of_runs(*expected, [](const Match& match) { return match.end; });
        std::ranges::reverse(*expected);
        expect_same_matches(reference_matches(read_hyperscan_lines({line}), records), *expected, {line},
                            records);
        compared += expected->empty() ? 0 : 1;
    }
    EXPECT_GT(compared, 50U);
}

}  // namespace
}  // namespace weft::test
