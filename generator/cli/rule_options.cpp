#include <algorithm>
#include <utility>

#include "cli/options.hpp"
#include "fsa/io/files.hpp"
#include "support/log.hpp"

namespace weft::cli {

void add_read_options(CLI::App& command, ReadOptions& options) {
    const std::string group = "Reading rules";
    command
        .add_option_function<std::string>(
            "--format", [&](const std::string& name) { options.format = find_rule_format(name); },
            "The rule files' format; by default their content tells")
        ->transform(CLI::IsMember(rule_format_names(), CLI::ignore_case))
        ->group(group);
    const auto flag = [&](const char* name, bool& value, const char* help) {
        command.add_flag(name, value, help)->group(group);
    };
    flag("--skip-unsupported", options.skip_unsupported, "List the rules that cannot be built, and go on");
    flag("--prefilter", options.prefilter, "Widen a regex that cannot be built to one that misses no match");
    flag("--allow-empty", options.allow_empty,
         "A rule may match the empty string, and is then reported at end 0 too");
    flag("--utf8", options.utf8, "Regexes match UTF-8 characters, as if each began with (*UTF)");
    flag("--plain-buffers", options.plain_buffers,
         "Take Snort's buffers to be sent as they are, neither compressed nor escaped");
    flag("--frames", options.frames,
         "A record is an Ethernet frame: match its payload, and check the headers of Snort rules");
    flag("--ignore-case", options.ignore_case, "Literals match in either case");
    flag("--skip-comments", options.skip_comments,
         "Pass over the lines of literals and sheets that begin with #");
    flag("--dna", options.dna, "The letters of queries and literals are IUPAC nucleotide codes");
    flag("--both-strands", options.both_strands, "A query also matches as its reverse complement");
    flag("--separate-strands", options.separate_strands,
         "As --both-strands, but query k is rule 2k-1 forward and rule 2k reversed");
    command
        .add_option("--sequence-column", options.sequence_columns,
                    "The heading or number of a sheet's column of sequences; may be repeated")
        ->allow_extra_args(false)
        ->type_name("COLUMN")
        ->group(group);
    command
        .add_option("--name-column", options.name_column,
                    "The heading or number of a sheet's column of names")
        ->type_name("COLUMN")
        ->group(group);
    flag("--report-codes", options.report_codes, "The report codes of ANML and MNRL are the rule ids");
    command
        .add_option("--symbol-bits", options.symbol_bits,
                    "The width of the stream's symbols: 1, 2, 4, or whole bytes")
        ->check(CLI::Range(1U, fsa::max_symbol_bits))
        ->group(group);
    command
        .add_option("--symbol-letters", options.symbol_letters,
                    "The letters that symbols 0, 1, 2, ... stand for, as in ACGT")
        ->group(group);
    add_weight_options(command, options.weights);
    const auto limit = [&](const char* name, std::uint64_t& value, const char* help) {
        command.add_option(name, value, help)->check(at_least_one())->capture_default_str()->group("Limits");
    };
    limit("--max-file-bytes", options.max_file_bytes, "The most text in a rule file, once decompressed");
    limit("--max-nesting", options.max_nesting, "The deepest that a regex's groups may nest, up to 1000");
    limit("--max-repeat", options.max_repeat, "The largest count in a regex's {n,m}");
    limit("--max-look-around", options.max_look_around,
          "The most bytes that a look-ahead or look-behind spans");
    limit("--max-expanded-size", options.max_expanded_size,
          "The longest regex, with its counts multiplied out");
    limit("--max-states", options.max_states, "The most states that a rule file may expand to");
}

void add_rule_arguments(CLI::App& command, RuleSources& rules) {
    command.add_option("RULES", rules.paths, "Rule files")->required()->type_name("");
    add_read_options(command, rules.options);
    add_offload_options(command, rules.options);
}

void add_rule_and_input_arguments(CLI::App& command, RuleSources& rules, std::vector<std::string>& operands) {
    command.add_option("RULES_AND_INPUT", operands, "Rule files, then the input; - is standard input")
        ->type_name("");
    command.add_option("-r,--rules", rules.paths, "A rule file, for when no input follows; may be repeated")
        ->allow_extra_args(false)
        ->type_name("FILE");
    add_read_options(command, rules.options);
    add_offload_options(command, rules.options);
}

std::optional<std::string> split_operands(std::vector<std::string> operands, RuleSources& rules) {
    std::optional<std::string> input;
    if (operands.size() > (rules.paths.empty() ? 1U : 0U)) {
        input = std::move(operands.back());
        operands.pop_back();
    }
    rules.paths.insert(rules.paths.begin(), operands.begin(), operands.end());
    if (rules.paths.empty()) throw CLI::RequiredError("RULES");
    if (input == "-" && std::ranges::count(rules.paths, "-") > 0) {
        throw InputError("bad-option", "the rules and the input cannot both be standard input");
    }
    for (const char* extension : {".regex", ".rules", ".anml", ".mnrl"}) {
        if (!input || !input->ends_with(extension)) continue;
        log::warn(
            {"rules-as-input", "the last operand is the input; name a rule file with --rules", {*input}});
    }
    return input;
}

RuleSet load_rules(RuleSources& rules) {
    RuleSet set = read_rules(rules.paths, rules.options, rules.texts, fsa::wfa_reader(rules.options));
    log_remarks(set);
    return set;
}

}  // namespace weft::cli
