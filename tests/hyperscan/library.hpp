#pragma once

#include <algorithm>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <hs.h>

#include "automaton/match.hpp"
#include "support/sort_unique.hpp"

/// What the Hyperscan library makes of the lines of a pattern file. It shares no code with Weft's reader.
namespace weft::library {

inline unsigned flags_of(std::string_view letters) {
    // In the order of their bits.
    constexpr std::string_view names = "ismHV8WPLCQ";
    unsigned flags = 0;
    for (std::size_t bit = 0; bit < names.size(); ++bit)
        flags |= letters.find(names[bit]) == std::string_view::npos ? 0 : 1U << bit;
    return flags;
}

inline hs_expr_ext_t parameters_of(const std::string& text) {
    hs_expr_ext_t parameters{};
    const auto take = [&]<typename Number>(const std::string& name, unsigned flag, Number& value) {
        const std::size_t at = text.find(name + '=');
        if (at == std::string::npos) return;
        value = static_cast<Number>(std::stoull(text.substr(at + name.size() + 1)));
        parameters.flags |= flag;
    };
    take("min_offset", HS_EXT_FLAG_MIN_OFFSET, parameters.min_offset);
    take("max_offset", HS_EXT_FLAG_MAX_OFFSET, parameters.max_offset);
    take("min_length", HS_EXT_FLAG_MIN_LENGTH, parameters.min_length);
    take("edit_distance", HS_EXT_FLAG_EDIT_DISTANCE, parameters.edit_distance);
    take("hamming_distance", HS_EXT_FLAG_HAMMING_DISTANCE, parameters.hamming_distance);
    return parameters;
}

using Database = std::unique_ptr<hs_database_t, decltype(&hs_free_database)>;

/// Null if the library refuses the lines.
inline Database compile(const std::vector<std::string>& lines) {
    const std::size_t count = lines.size();
    std::vector<std::string> patterns(count);
    std::vector<hs_expr_ext_t> parameters(count);
    std::vector<const char*> texts(count);
    std::vector<const hs_expr_ext_t*> extras(count);
    std::vector<unsigned> flags(count);
    std::vector<unsigned> ids(count);
    for (std::size_t i = 0; i < count; ++i) {
        const std::size_t open = lines[i].find('/');
        const std::size_t close = lines[i].rfind('/');
        const std::string tail = lines[i].substr(close + 1);
        patterns[i] = lines[i].substr(open + 1, close - open - 1);
        parameters[i] = parameters_of(tail);
        texts[i] = patterns[i].c_str();
        extras[i] = &parameters[i];
        flags[i] = flags_of(tail.substr(0, tail.find('{')));
        ids[i] = static_cast<unsigned>(std::stoul(lines[i]));
    }
    hs_database_t* database = nullptr;
    hs_compile_error_t* error = nullptr;
    if (hs_compile_ext_multi(texts.data(), flags.data(), ids.data(), extras.data(),
                             static_cast<unsigned>(count), HS_MODE_BLOCK, nullptr, &database,
                             &error) != HS_SUCCESS)
        hs_free_compile_error(error);
    return {database, hs_free_database};
}

/// Sorted, each once, or nothing if the library refuses the lines. In place of a score each has its start,
/// which is 0 without L.
inline std::optional<std::vector<Match>> matches(const std::vector<std::string>& lines,
                                                 const std::vector<std::string>& records) {
    const Database database = compile(lines);
    if (!database) return std::nullopt;
    hs_scratch_t* scratch = nullptr;
    hs_alloc_scratch(database.get(), &scratch);
    std::vector<Match> found;
    const auto note = [](unsigned id, unsigned long long start, unsigned long long end, unsigned, void* to) {
        static_cast<std::vector<Match>*>(to)->push_back({0, end, id, static_cast<std::int32_t>(start)});
        return 0;
    };
    for (std::size_t record = 0; record < records.size(); ++record) {
        const std::size_t known = found.size();
        const std::string& text = records[record];
        hs_scan(database.get(), text.data(), static_cast<unsigned>(text.size()), 0, scratch, note, &found);
        for (std::size_t i = known; i < found.size(); ++i) found[i].record = record;
    }
    hs_free_scratch(scratch);
    sort_unique(found);
    return found;
}

/// Within a Hamming distance, the library substitutes no byte in a later round of a loop of one class.
inline bool may_miss_matches(const std::string& line) {
    return line.find("hamming_distance") != std::string::npos &&
           (line.find_first_of("*+") != std::string::npos || line.find(",}") != std::string::npos);
}

inline std::vector<Match> without_scores(std::vector<Match> matches) {
    for (Match& match : matches) match.score = 0;
    return matches;
}

}  // namespace weft::library
