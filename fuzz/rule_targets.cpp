// The readers of rules. An input's length picks the flags, so that each input is still a plain file.

#include "frontend/foreign_files.hpp"
#include "frontend/hyperscan/expression.hpp"
#include "frontend/hyperscan/gates.hpp"
#include "frontend/networks/anml.hpp"
#include "frontend/networks/symbol_set_text.hpp"
#include "frontend/read_rules.hpp"
#include "frontend/sequences/sheet_survey.hpp"
#include "frontend/snort/snort_file.hpp"
#include "frontend/snort/variables/variable_files.hpp"
#include "fsa/io/files.hpp"
#include "fsa/io/wfa.hpp"
#include "targets.hpp"

namespace weft::fuzz {
namespace {

bool has_flag(const std::string& input, unsigned flag) {
    return (input.size() >> flag & 1U) != 0;
}

ReadOptions options_for(RuleFormat format) {
    return {.format = format,
            .skip_unsupported = true,
            .max_states = max_states,
            .max_look_around = 32,
            .max_expanded_size = max_states};
}

void read_and_check(const std::string& input, const ReadOptions& options) {
    RuleTexts texts = {{"input", {"input", input}}};
    check_rules(read_rules({"input"}, options, texts, fsa::wfa_reader(options)), input);
}

void read_queries(const std::string& input, RuleFormat format) {
    ReadOptions options = options_for(format);
    options.dna = has_flag(input, 0);
    options.both_strands = options.dna && has_flag(input, 1);
    options.ignore_case = !options.dna && has_flag(input, 1);
    options.skip_comments = format != RuleFormat::fasta && has_flag(input, 4);
    if (format == RuleFormat::sheet && input.size() % 5 == 0) options.sequence_columns = {"sequence", "1"};
    if (format == RuleFormat::sheet && input.size() % 7 == 0) options.name_column = "2";
    if (has_flag(input, 2)) (has_flag(input, 3) ? options.weights.edit : options.weights.hamming) = 1;
    read_and_check(input, options);
}

}  // namespace

void regex_file(const std::string& input) {
    static_cast<void>(likelier_than_regexes({"input", input}));
    ReadOptions options = options_for(RuleFormat::regex);
    options.prefilter = has_flag(input, 0);
    if (input.size() % 7 == 0) options.weights.edit = 1;
    read_and_check(input, options);
}

void hyperscan_file(const std::string& input) {
    static_cast<void>(hyperscan::is_pattern_file(input));
    RuleSet rules = read_rule_text({"input", input}, options_for(RuleFormat::hyperscan));
    // A netlist and a .wfa file have only what the automaton says.
    hyperscan::first_only_to_gates(rules);
    check_rules(rules, input);
}

void snort_file(const std::string& input) {
    ReadOptions options = options_for(RuleFormat::snort);
    options.offload = input.size() % 5 == 0;
    options.plain_buffers = options.offload || has_flag(input, 0);
    options.frames = options.offload || has_flag(input, 1);
    RuleSet rules = read_rule_text({"input", input}, options);
    // The records that are tried are payloads.
    rules.frames = false;
    check_rules(rules, input);
}

void variable_file(const std::string& input) {
    // Whatever is included is the input itself, so no other file is ever opened.
    const SourceText source = {input.size() % 3 == 0 ? "input.lua" : "input", input};
    SnortOptions options = {.frames = true};
    static_cast<void>(snort::read_variable_file(
        "input", [&](const std::string&, bool) { return &source; }, options.variables));
    static_cast<void>(read_snort_file({"rules", "alert tcp $HOME_NET any <> any $WEB (sid:1;)"}, options));
}

void anml_file(const std::string& input) {
    ReadOptions options = options_for(RuleFormat::anml);
    options.report_codes = input.size() % 4 == 0;
    // Whatever is included is the input itself, so no other file is ever opened.
    const SourceText source = {"input", input};
    check_rules(read_anml(source, options, [&](const std::string&) -> const SourceText& { return source; }),
                input);
}

void symbol_set(const std::string& input) {
    const SymbolSet symbols = parse_symbol_set(input, {"input"});
    require(parse_symbol_set(symbol_set_text(symbols), {"written"}) == symbols, "a set reads back as it was");
}

void mnrl_file(const std::string& input) {
    ReadOptions options = options_for(RuleFormat::mnrl);
    options.report_codes = input.size() % 4 == 0;
    read_and_check(input, options);
}

void prosite_file(const std::string& input) {
    read_and_check(input, options_for(RuleFormat::prosite));
}

void query_file(const std::string& input) {
    read_queries(input, RuleFormat::fasta);
}

void literal_file(const std::string& input) {
    read_queries(input, RuleFormat::literals);
}

void sheet_file(const std::string& input) {
    static_cast<void>(looks_like_sheet(input, has_flag(input, 0)));
    read_queries(input, RuleFormat::sheet);
}

void matrix_file(const std::string& input) {
    ReadOptions options = options_for(RuleFormat::fasta);
    options.weights = {.matrix = "input", .threshold = 4};
    options.dna = has_flag(input, 2);
    if (has_flag(input, 0)) options.weights.gap = -2;
    if (has_flag(input, 0) && has_flag(input, 1)) options.weights.gap_open = -3;
    RuleTexts texts = {{"input", {"input", input}}, {"query", {"query", ">q\nACG\n"}}};
    check_rules(read_rules({"query"}, options, texts), input);
}

void motif_file(const std::string& input) {
    const RuleFormat format = detect_format({"input", input});
    const RuleFormat fallback = has_flag(input, 1) ? RuleFormat::jaspar : RuleFormat::pfm_columns;
    ReadOptions options = options_for(holds_motifs(format) ? format : fallback);
    if (has_flag(input, 0)) {
        options.weights.p_value = 0.05;
    } else if (format != RuleFormat::homer) {
        options.weights.threshold = 10;
    }
    options.both_strands = input.size() % 3 == 0;
    read_and_check(input, options);
}

void att_file(const std::string& input) {
    ReadOptions options = options_for(RuleFormat::att);
    options.weights.acceptor = input.size() % 5 == 0;
    if (has_flag(input, 0)) {
        if (has_flag(input, 1)) options.symbol_bits = 12;
        return check_document(fsa::read_document(write_file("input.att", input), {options}), input);
    }
    options.weights.threshold = -3;
    if (has_flag(input, 1)) options.weights.saturate = 7;
    read_and_check(input, options);
}

/// The input is a table, an empty line, and an automaton whose labels it names.
void symbol_table_file(const std::string& input) {
    const std::size_t gap = std::min(input.find("\n\n"), input.size());
    ReadOptions options = options_for(RuleFormat::att);
    options.weights = {.threshold = -30, .acceptor = input.size() % 5 == 0, .symbol_table = "table"};
    RuleTexts texts = {{"table", {"table", input.substr(0, gap)}}, {"input", {"input", input.substr(gap)}}};
    check_rules(read_rules({"input"}, options, texts), input);
}

void wfa_file(const std::string& input) {
    if (input.size() % 4 == 0) return read_and_check(input, options_for(RuleFormat::wfa));
    check_document(fsa::read_wfa({"input", input}, {max_states}), input);
}

}  // namespace weft::fuzz
