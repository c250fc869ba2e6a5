#include "regex/oracles.hpp"

#include <array>
#include <memory>
#include <string_view>

#define PCRE2_CODE_UNIT_WIDTH 8
#include <hs.h>
#include <pcre2.h>

#include "common/reference_matches.hpp"
#include "frontend/regex/add_rule.hpp"
#include "sim/starts/start_finder.hpp"

namespace weft::test {
namespace {

struct EndCollector {
    Ends ends;
    Starts starts;
    std::uint64_t record = 0;
};

template <typename Handle, typename Release>
std::unique_ptr<Handle, Release> owned(Handle* handle, Release release) {
    return {handle, release};
}

PCRE2_SPTR code_units(const std::string& text) {
    return reinterpret_cast<PCRE2_SPTR>(text.data());
}

}  // namespace

RuleSet one_rule(const std::string& pattern, const RegexOptions& options) {
    RuleSet set;
    add_regex_rule(set, {.id = 1}, pattern, options);
    return set;
}

std::vector<std::string> all_strings(const std::vector<std::string>& letters, std::size_t longest) {
    std::vector<std::string> all = {""};
    for (std::size_t length = 0, from = 0; length < longest; ++length) {
        for (const std::size_t to = all.size(); from < to; ++from) {
            for (const std::string& letter : letters) all.push_back(all[from] + letter);
        }
    }
    return all;
}

bool has_current_pcre2() {
    std::array<char, 64> version{};
    pcre2_config(PCRE2_CONFIG_VERSION, version.data());
    return std::string_view(version.data()) >= "10.45";
}

Ends weft_ends(const RuleSet& rules, const std::vector<std::string>& records) {
    Ends ends;
    for (const Match& match : reference_matches(rules, records)) ends.emplace(match.record, match.end);
    return ends;
}

Starts weft_starts(const RuleSet& rules, const std::vector<std::string>& records) {
    StartFinder finder(rules);
    Starts starts;
    for (const Match& match : reference_matches(rules, records))
        starts[{match.record, match.end}] =
            finder.start_of(match, {records[match.record]}).value_or(UINT64_MAX);
    return starts;
}

std::optional<Starts> pcre2_starts(const std::string& pattern, const std::vector<std::string>& records,
                                   std::uint32_t most_steps) {
    // A callout at the end notes the offset and fails, which makes PCRE2 try every other way.
    std::size_t settings = 0;
    const auto is_next = [&](std::string_view text) {
        return pattern.compare(settings, text.size(), text) == 0;
    };
    while (is_next("(*U") || is_next("(*BSR") || is_next("(*CASELESS") || is_next("(*TURKISH"))
        settings = pattern.find(')', settings) + 1;
    const std::string probe = pattern.substr(0, settings) + "(?:" + pattern.substr(settings) + "\\E)(?C1)";
    constexpr std::uint32_t options =
        PCRE2_NO_AUTO_POSSESS | PCRE2_NO_START_OPTIMIZE | PCRE2_NO_DOTSTAR_ANCHOR | PCRE2_ALT_CIRCUMFLEX;
    int error = 0;
    PCRE2_SIZE offset = 0;
    const auto code = owned(pcre2_compile(code_units(probe), probe.size(), options, &error, &offset, nullptr),
                            pcre2_code_free);
    if (!code) return std::nullopt;
    const auto data = owned(pcre2_match_data_create_from_pattern(code.get(), nullptr), pcre2_match_data_free);
    const auto context = owned(pcre2_match_context_create(nullptr), pcre2_match_context_free);
    EndCollector found;
    const auto note = [](pcre2_callout_block* block, void* to) {
        auto* collector = static_cast<EndCollector*>(to);
        collector->starts.try_emplace({collector->record, block->current_position}, block->start_match);
        return 1;
    };
    pcre2_set_callout(context.get(), note, &found);
    pcre2_set_match_limit(context.get(), most_steps);
    for (const std::string& record : records) {
        const int result =
            pcre2_match(code.get(), code_units(record), record.size(), 0, 0, data.get(), context.get());
        if (result != PCRE2_ERROR_NOMATCH) return std::nullopt;
        ++found.record;
    }
    return found.starts;
}

std::optional<Ends> pcre2_ends(const std::string& pattern, const std::vector<std::string>& records) {
    const std::optional<Starts> starts = pcre2_starts(pattern, records);
    if (!starts) return std::nullopt;
    Ends ends;
    for (const auto& [end, start] : *starts) ends.insert(ends.end(), end);
    return ends;
}

std::optional<Ends> hyperscan_ends(const std::string& pattern, const std::vector<std::string>& records) {
    hs_database_t* compiled = nullptr;
    hs_compile_error_t* error = nullptr;
    if (hs_compile(pattern.c_str(), 0, HS_MODE_BLOCK, nullptr, &compiled, &error) != HS_SUCCESS) {
        hs_free_compile_error(error);
        return std::nullopt;
    }
    const auto database = owned(compiled, hs_free_database);
    hs_scratch_t* space = nullptr;
    hs_alloc_scratch(compiled, &space);
    const auto scratch = owned(space, hs_free_scratch);
    EndCollector found;
    const auto note = [](unsigned, unsigned long long, unsigned long long end, unsigned, void* to) {
        auto* collector = static_cast<EndCollector*>(to);
        collector->ends.emplace(collector->record, end);
        return 0;
    };
    for (const std::string& record : records) {
        hs_scan(compiled, record.data(), static_cast<unsigned>(record.size()), 0, space, note, &found);
        ++found.record;
    }
    return found.ends;
}

}  // namespace weft::test
