// Builds each pattern of Hyperscan's own test suite alone, and compares its matches with the library's.
//
//     hyperscan_suite_benchmark DIR [--no-hardware]
//
// DIR is tools/hscollider/test_cases of Hyperscan's source.
#include <filesystem>
#include <iostream>
#include <iterator>
#include <map>
#include <set>

#include <fmt/format.h>
#include <unicode/uchar.h>
#include <unicode/utf8.h>

#include "flow/build_design.hpp"
#include "frontend/read_rules.hpp"
#include "hyperscan/library.hpp"
#include "sim/fast_matcher.hpp"
#include "sim/stimulus/stimulus.hpp"
#include "support/printable.hpp"
#include "support/system/files.hpp"
#include "support/text/lines.hpp"

namespace weft::suite {
namespace {

struct Tally {
    unsigned patterns = 0;
    unsigned built = 0;
    unsigned compared = 0;
    unsigned differing = 0;
};

/// Whether `text` is UTF-8, and has only characters that are older than the library's tables.
bool is_old_utf8(const std::string& text) {
    constexpr std::uint8_t newest_version = 6;
    const auto* const bytes = reinterpret_cast<const std::uint8_t*>(text.data());
    for (std::size_t at = 0; at < text.size();) {
        UChar32 character = 0;
        U8_NEXT(bytes, at, text.size(), character);
        if (character < 0) return false;
        UVersionInfo age;
        u_charAge(character, age);
        if (age[0] > newest_version) return false;
    }
    return true;
}

/// By id, the texts that the suite tries a pattern on.
using Corpora = std::map<std::uint32_t, std::vector<std::string>>;

std::string unescaped(std::string_view text) {
    constexpr std::string_view letters = "0aefnvrt";
    constexpr std::string_view meanings("\0\a\x1b\f\n\v\r\t", letters.size());
    std::string bytes;
    for (std::size_t at = 0; at < text.size(); ++at) {
        if (text[at] != '\\' || at + 1 == text.size()) {
            bytes += text[at];
        } else if (text[++at] == 'x') {
            bytes += static_cast<char>(parse_integer<unsigned>(text.substr(at + 1, 2), 16).value_or(0));
            at += 2;
        } else {
            bytes += contains(letters, text[at]) ? meanings[letters.find(text[at])] : text[at];
        }
    }
    return bytes;
}

/// The lines of all the files of a folder, other than comments.
std::vector<std::string> lines_in(const std::filesystem::path& folder) {
    std::vector<std::string> lines;
    const std::filesystem::directory_iterator listing(folder);
    for (const std::filesystem::path& file : std::set<std::filesystem::path>(begin(listing), end(listing))) {
        const std::string text = read_whole_file(file);
        for (const TextLine& line : content_lines(text)) lines.emplace_back(line.text);
    }
    return lines;
}

/// A line is `ID:text` or `ID="text": ends`.
Corpora read_corpora(const std::filesystem::path& folder) {
    Corpora corpora;
    for (const std::string& line : lines_in(folder)) {
        const std::size_t mark = line.find_first_of(":=");
        const std::optional<std::uint32_t> id = parse_integer<std::uint32_t>(line.substr(0, mark));
        if (!id || mark == std::string::npos) continue;
        corpora[*id].push_back(unescaped(
            line[mark] == ':' ? line.substr(mark + 1) : line.substr(mark + 2, line.rfind('"') - mark - 2)));
    }
    return corpora;
}

/// Compares on `records`, and on matches and near misses.
void compare(const std::string& line, const RuleSet& rules, std::vector<std::string> records, Tally& tally) {
    const unsigned flags = library::flags_of(line.substr(line.rfind('/')));
    // With P the library may report anything more.
    if ((flags & HS_FLAG_PREFILTER) != 0) return;
    for (std::uint64_t seed = 0; seed < 8; ++seed) {
        for (const std::string& record : make_stimulus(rules, seed))
            records.insert(records.end(), {record, record + '\n', record + record});
    }
    // The library is undefined on bad UTF-8 for a pattern that asks for it.
    if ((flags & HS_FLAG_UTF8) != 0 || contains(line, "(*UTF"))
        std::erase_if(records, [](const std::string& record) { return !is_old_utf8(record); });
    const std::optional<std::vector<Match>> with_starts = library::matches({line}, records);
    if (!with_starts) return;
    const std::vector<Match> expected = library::without_scores(*with_starts);
    ++tally.compared;
    const std::vector<Match> found = library::without_scores(all_matches(fast_matcher(rules), records));
    std::vector<Match> odd;
    std::ranges::set_symmetric_difference(found, expected, std::back_inserter(odd));
    if (odd.empty()) return;
    ++tally.differing;
    fmt::print("differs: {}\n    only {} has end {} in {}\n", line,
               std::ranges::binary_search(found, odd[0]) ? "Weft" : "Hyperscan", odd[0].end,
               printable(records[odd[0].record].substr(0, 80)));
}

void try_pattern(const std::string& line, Corpora& corpora, bool maps_hardware, Tally& tally) {
    ++tally.patterns;
    try {
        const RuleSet rules = read_rule_text({"suite", line}, {.format = RuleFormat::hyperscan});
        if (maps_hardware) static_cast<void>(plan_design(rules, {}));
        ++tally.built;
        compare(line, rules, corpora[rules.rules.front().id], tally);
    } catch (const InputError& error) {
        fmt::print("refused{}: {}\n    {}\n", library::compile({line}) ? "" : " by both", line.substr(0, 200),
                   error.diagnostics().front().message);
    }
}

int run(const std::filesystem::path& folder, bool maps_hardware) {
    Tally tally;
    Corpora corpora = read_corpora(folder / "corpora");
    for (const std::string& line : lines_in(folder / "pcre"))
        try_pattern(std::string(trimmed(line)), corpora, maps_hardware, tally);
    fmt::print(
        "{} of {} patterns build ({:.1f}%; the target is 97%). Of {} compared with the library, {} differ.\n",
        tally.built, tally.patterns, 100.0 * tally.built / tally.patterns, tally.compared, tally.differing);
    return tally.patterns > 0 && 100 * tally.built >= 97 * tally.patterns ? 0 : 1;
}

}  // namespace
}  // namespace weft::suite

int main(int count, char** arguments) try {
    if (count == 2 || (count == 3 && std::string_view(arguments[2]) == "--no-hardware"))
        return weft::suite::run(arguments[1], count == 2);
    std::cerr << "usage: hyperscan_suite_benchmark DIR [--no-hardware]\n";
    return 2;
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 2;
}
