// Builds the Core Rule Set and gitleaks whole, runs their hardware in Verilator on generated matches and near
// misses, and compares every rule's ends and starts in every record with PCRE2's.
// usage: pcre2_benchmark CORPUS [SET...]

#include <algorithm>
#include <exception>
#include <random>

#include <fmt/format.h>

#include "flow/output/design_directory.hpp"
#include "frontend/read_rules.hpp"
#include "regex/oracles.hpp"
#include "sim/hardware/simulate.hpp"
#include "sim/starts/start_finder.hpp"
#include "sim/stimulus/stimulus.hpp"

namespace weft {
namespace {

/// Those of `weft sim`, and each with its second half taken from another of the same rule.
std::vector<std::string> generated_records(const RuleSet& rules) {
    constexpr unsigned rounds = 3;
    std::mt19937 random(1);
    std::vector<std::string> records;
    std::vector<std::string> before;
    for (unsigned seed = 1; seed <= rounds; ++seed) {
        const std::vector<std::string> made = make_stimulus(rules, seed);
        records.insert(records.end(), made.begin(), made.end());
        for (std::size_t i = 0; i < std::min(made.size(), before.size()); i += 3) {
            const std::size_t cut = random() % (1 + std::min(made[i].size(), before[i].size()));
            records.push_back(made[i].substr(0, made[i].size() - cut) +
                              before[i].substr(before[i].size() - cut));
        }
        before = made;
    }
    return records;
}

/// Of `ID:/pattern/flags`.
std::string with_inline_flags(const std::string& line) {
    const std::size_t open = line.find('/');
    const std::size_t close = line.rfind('/');
    return fmt::format("(?{}){}", line.substr(close + 1), line.substr(open + 1, close - open - 1));
}

bool agrees_with_pcre2(const std::string& corpus, const std::string& name) {
    ReadOptions options;
    options.allow_empty = true;
    const RuleSet rules = read_rules({fmt::format("{}/whole/{}.regex.gz", corpus, name)}, options);
    const std::vector<std::string> records = generated_records(rules);
    StartFinder finder(rules);
    std::map<std::uint32_t, test::Starts> found;
    const Verdict verdict =
        simulate(rules, rtl_of(build_design(rules, {})), read_from_memory(records), {},
                 [&](const Match& match, std::string_view) {
                     found[match.rule][{match.record, match.end}] =
                         finder.start_of(match, {records[match.record]}).value_or(UINT64_MAX);
                 });
    std::size_t agreeing = 0;
    for (const Rule& rule : rules.rules) {
        const std::optional<test::Starts> expected =
            test::pcre2_starts(with_inline_flags(rule.text), records, 100'000'000);
        agreeing += expected == found[rule.id] ? 1 : 0;
        if (expected != found[rule.id])
            fmt::print("rule {}: {}\n", rule.id, expected ? "DIFFERS" : "PCRE2 refuses it, or gives up");
    }
    fmt::print("{}: {} rules, {} fired, {} agree with PCRE2; {} matches in {} records of {} bytes in all\n",
               name, rules.rules.size(), rules.rules.size() - verdict.silent_rules.size(), agreeing,
               verdict.matches, verdict.records, verdict.bytes);
    return verdict.agrees() && agreeing == rules.rules.size();
}

}  // namespace
}  // namespace weft

int main(int count, char** words) try {
    if (count < 2) {
        fmt::print(stderr, "usage: pcre2_benchmark CORPUS [SET...]\n");
        return 2;
    }
    std::vector<std::string> names(words + 2, words + count);
    if (names.empty()) names = {"gitleaks", "crs"};
    bool agrees = true;
    for (const std::string& name : names) agrees = weft::agrees_with_pcre2(words[1], name) && agrees;
    return agrees ? 0 : 1;
} catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 2;
}
