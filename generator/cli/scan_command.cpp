#include <memory>

#include "cli/commands.hpp"
#include "cli/options.hpp"
#include "sim/scan.hpp"

namespace weft::cli {
namespace {

struct ScanArguments {
    RuleSources rules;
    std::vector<std::string> operands;
    ScanOptions options;
};

void run_scan(ScanArguments& arguments) {
    const std::optional<std::string> input = split_operands(arguments.operands, arguments.rules);
    if (!input) throw CLI::RequiredError("INPUT");
    // BED names the strand, and shows no rule ids that this could change.
    ReadOptions& reading = arguments.rules.options;
    reading.separate_strands |= reading.both_strands && arguments.options.output == OutputFormat::bed;
    scan(load_rules(arguments.rules), *input, arguments.options);
}

}  // namespace

void add_scan_command(CLI::App& app) {
    const auto arguments = std::make_shared<ScanArguments>();
    CLI::App& command = *app.add_subcommand("scan", "Print the software matcher's matches");
    add_rule_and_input_arguments(command, arguments->rules, arguments->operands);
    add_input_options(command, arguments->options.input, arguments->options.output);
    add_first_match_flag(command, arguments->options.first_match);
    command.add_option("--threads", arguments->options.threads, "Match this many batches of records at once")
        ->check(CLI::Range(1U, 1024U))
        ->capture_default_str();
    command.add_flag("--reference", arguments->options.reference,
                     "Use the plain, slow matcher that `weft sim` compares with");
    command.footer(R"(Examples:
  weft scan rules.regex server.log --input-format lines
  weft scan web.rules mail.rules traffic.pcap.gz --output-format json
  weft scan primers.fasta genome.fa --dna --both-strands --output-format bed)");
    command.callback([arguments] { run_scan(*arguments); });
}

}  // namespace weft::cli
