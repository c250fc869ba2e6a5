#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "frontend/regex/options.hpp"
#include "frontend/rule_format.hpp"
#include "frontend/weighted/weight_options.hpp"
#include "support/text/decoding.hpp"

namespace weft {

/// Everything but the files that decides what rules are read. Each field is the flag of the same name.
struct ReadOptions {
    std::optional<RuleFormat> format;  ///< By default each file's content tells.
    bool skip_unsupported = false;
    std::uint64_t max_file_bytes = default_max_file_bytes;
    std::uint64_t max_states = 4'000'000;

    bool prefilter = false;
    bool utf8 = false;
    bool plain_buffers = false;
    std::uint64_t max_nesting = RegexLimits().max_nesting;
    std::uint64_t max_repeat = RegexLimits().max_repeat;
    std::uint64_t max_look_around = RegexLimits().max_look_around;
    std::uint64_t max_expanded_size = RegexLimits().max_expanded_size;

    bool ignore_case = false;
    bool dna = false;
    bool both_strands = false;
    bool separate_strands = false;
    bool report_codes = false;

    std::optional<unsigned> symbol_bits;
    std::string symbol_letters;

    WeightOptions weights;

    bool skip_comments = false;
    std::vector<std::string> sequence_columns;  ///< Each is a heading, or a number from 1.
    std::optional<std::string> name_column;
    bool allow_empty = false;
    bool frames = false;
    bool offload = false;                     ///< Whoever sets it also sets `frames` and `plain_buffers`.
    std::vector<std::string> variables;       ///< `--var`: each is NAME=VALUE.
    std::vector<std::string> variable_files;  ///< `--vars`

    /// Whether queries must be IUPAC codes.
    [[nodiscard]] bool has_nucleotides() const { return dna || both_strands || separate_strands; }
};

/// The part of the options that regexes go by.
[[nodiscard]] RegexOptions regex_options(const ReadOptions& options);

/// A JSON object with every field.
[[nodiscard]] std::string to_json(const ReadOptions& options);

/// Fields that are missing keep their defaults. Throws InputError, naming `file`, for what to_json cannot
/// have written.
[[nodiscard]] ReadOptions read_options_from_json(std::string_view json, const std::string& file);

}  // namespace weft
