#include <memory>

#include "cli/commands.hpp"
#include "cli/options.hpp"
#include "frontend/snort/offload/host_rules.hpp"
#include "sim/scan.hpp"

namespace weft::cli {
namespace {

struct ScanArguments {
    RuleSources rules;
    std::vector<std::string> operands;
    ScanOptions options;
    std::optional<std::string> host_rules;
};

void run_scan(ScanArguments& arguments) {
    const std::optional<std::string> input = split_operands(arguments.operands, arguments.rules);
    if (!input) throw CLI::RequiredError("INPUT");
    // BED names the strand, and shows no rule ids that this could change.
    ReadOptions& reading = arguments.rules.options;
    reading.separate_strands |= reading.both_strands && arguments.options.output == OutputFormat::bed;
    const std::optional<std::string>& passed = arguments.options.passed;
    if (passed && !reading.frames) throw InputError("bad-option", "--passed needs --offload or --frames");
    if (passed == "-" || arguments.host_rules == "-" || (passed && passed == arguments.host_rules))
        throw InputError("bad-option", "--passed and --host-rules each need a file of their own");
    const RuleSet rules = load_rules(arguments.rules);
    for (const std::optional<std::string>& output : {passed, arguments.host_rules}) {
        if (output) refuse_to_overwrite(*output, arguments.rules, {*input});
    }
    scan(rules, *input, arguments.options);
    if (arguments.host_rules) write_whole_file(*arguments.host_rules, host_rule_file(rules));
}

}  // namespace

void add_scan_command(CLI::App& app) {
    const auto arguments = std::make_shared<ScanArguments>();
    CLI::App& command = *app.add_subcommand("scan", "Print the software matcher's matches");
    add_rule_and_input_arguments(command, arguments->rules, arguments->operands);
    add_input_options(command, arguments->options.input, arguments->options.output,
                      arguments->options.details);
    add_first_match_flag(command, arguments->options.first_match);
    command.add_option("--threads", arguments->options.threads, "Match this many batches of records at once")
        ->check(CLI::Range(1U, 1024U))
        ->capture_default_str();
    command.add_flag("--reference", arguments->options.reference,
                     "Use the plain, slow matcher that `weft sim` compares with");
    command
        .add_option("--passed", arguments->options.passed,
                    "Write the frames that match or are flagged, as a pcap")
        ->type_name("FILE")
        ->group("Input and output");
    command
        .add_option("--host-rules", arguments->host_rules,
                    "Write the rules that --offload leaves to the host")
        ->type_name("FILE")
        ->needs("--offload")
        ->group("Input and output");
    command.footer(R"(Examples:
  weft scan rules.regex server.log --input-format lines
  weft scan rules.regex server.log --starts --matched-text
  weft scan web.rules mail.rules traffic.pcap.gz --output-format json
  weft scan primers.fasta genome.fa --dna --both-strands --output-format bed)");
    command.callback([arguments] { run_scan(*arguments); });
}

}  // namespace weft::cli
