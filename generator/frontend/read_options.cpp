#include "frontend/read_options.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "support/error.hpp"

namespace weft {
namespace {

/// The one list of the stored fields, for both directions.
void for_each_option(auto& options, const auto& visit) {
    visit("format", options.format);
    visit("skip_unsupported", options.skip_unsupported);
    visit("max_file_bytes", options.max_file_bytes);
    visit("max_states", options.max_states);
    visit("prefilter", options.prefilter);
    visit("utf8", options.utf8);
    visit("plain_buffers", options.plain_buffers);
    visit("max_nesting", options.max_nesting);
    visit("max_repeat", options.max_repeat);
    visit("max_look_around", options.max_look_around);
    visit("max_expanded_size", options.max_expanded_size);
    visit("ignore_case", options.ignore_case);
    visit("report_codes", options.report_codes);
    visit("dna", options.dna);
    visit("both_strands", options.both_strands);
    visit("separate_strands", options.separate_strands);
    visit("symbol_bits", options.symbol_bits);
    visit("symbol_letters", options.symbol_letters);
    visit("edit", options.weights.edit);
    visit("hamming", options.weights.hamming);
    visit("matrix", options.weights.matrix);
    visit("gap", options.weights.gap);
    visit("gap_open", options.weights.gap_open);
    visit("threshold", options.weights.threshold);
    visit("p_value", options.weights.p_value);
    visit("pseudocount", options.weights.pseudocount);
    visit("points_per_bit", options.weights.points_per_bit);
    visit("saturate", options.weights.saturate);
    visit("acceptor", options.weights.acceptor);
    visit("sites", options.weights.sites);
    visit("symbol_table", options.weights.symbol_table);
    visit("cost_scale", options.weights.cost_scale);
    visit("skip_comments", options.skip_comments);
    visit("sequence_columns", options.sequence_columns);
    visit("name_column", options.name_column);
    visit("frames", options.frames);
    visit("allow_empty", options.allow_empty);
    visit("offload", options.offload);
    visit("variables", options.variables);
    visit("variable_files", options.variable_files);
}

nlohmann::json stored(const auto& value) {
    return value;
}
nlohmann::json stored(RuleFormat format) {
    return to_string(format);
}
template <typename Value>
nlohmann::json stored(const std::optional<Value>& value) {
    return value ? stored(*value) : nlohmann::json();
}

void restore(const nlohmann::json& json, auto& value) {
    json.get_to(value);
}
void restore(const nlohmann::json& json, RuleFormat& format) {
    format = find_rule_format(json.get<std::string>());
}
template <typename Value>
void restore(const nlohmann::json& json, std::optional<Value>& value) {
    if (!json.is_null()) restore(json, value.emplace());
}

}  // namespace

RegexOptions regex_options(const ReadOptions& options) {
    const auto capped = [](std::uint64_t limit) {
        return static_cast<std::uint32_t>(limit < INT32_MAX ? limit : INT32_MAX);
    };
    return {.flags = {.utf8 = options.utf8},
            .prefilter = options.prefilter,
            .limits = {.max_nesting = capped(options.max_nesting),
                       .max_repeat = capped(options.max_repeat),
                       .max_look_around = capped(options.max_look_around),
                       .max_expanded_size = capped(options.max_expanded_size),
                       .max_states = capped(options.max_states)},
            .allow_empty = options.allow_empty,
            .for_alignment = options.weights.aligns()};
}

std::string to_json(const ReadOptions& options) {
    nlohmann::json object;
    for_each_option(options, [&](const char* key, const auto& value) { object[key] = stored(value); });
    return object.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

ReadOptions read_options_from_json(std::string_view json, const std::string& file) {
    ReadOptions options;
    try {
        nlohmann::json object = nlohmann::json::parse(json);
        for_each_option(options, [&](const char* key, auto& value) {
            if (object.contains(key)) restore(object[key], value);
            object.erase(key);
        });
        if (object.empty()) return options;
        throw InputError("bad-options",
                         fmt::format("this version of Weft has no option '{}'", object.begin().key()),
                         {file});
    } catch (const nlohmann::json::exception& error) {
        throw InputError("bad-options", fmt::format("the stored options are damaged: {}", error.what()),
                         {file});
    }
}

}  // namespace weft
