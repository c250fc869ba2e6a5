#include <memory>

#include <fmt/format.h>

#include "cli/commands.hpp"
#include "cli/options.hpp"
#include "flow/tables/image.hpp"
#include "support/log.hpp"
#include "support/text/counts.hpp"

namespace weft::cli {
namespace {

struct ImageArguments {
    RuleSources rules;
    std::string directory;
    std::string file;
};

void run_image(ImageArguments& arguments) {
    if (arguments.file.empty()) throw CLI::RequiredError("--output");
    const CompiledDesign design = read_reloadable_design(arguments.directory);
    arguments.rules.options.frames |= design.sources.options.frames;
    const RuleSet rules = load_rules(arguments.rules, design.options);
    refuse_to_overwrite(arguments.file, arguments.rules, design.paths);
    const std::size_t size = write_image(arguments.file, rules, arguments.rules, design);
    log::info(fmt::format("wrote {}: {} in {} bytes, for design {:016x}", arguments.file,
                          count_of(rules.rules.size(), "rule"), size, design.tables.value().identity()));
}

}  // namespace

void add_image_command(CLI::App& app) {
    const auto arguments = std::make_shared<ImageArguments>();
    CLI::App& command = *app.add_subcommand("image", "Write new table contents for a reloadable design");
    add_rule_arguments(command, arguments->rules);
    command.add_option("--for", arguments->directory, "What 'weft compile --reloadable' wrote")
        ->required()
        ->type_name("DIR");
    command.add_option("-o,--output", arguments->file, "The image to write")->required()->type_name("FILE");
    command.footer(R"(Examples:
  weft compile monday.regex -o matcher --engine table --reloadable --spare 100
  weft image tuesday.regex --for matcher -o tuesday.img
  weft sim matcher traffic.pcap --image tuesday.img)");
    command.callback([arguments] { run_image(*arguments); });
}

}  // namespace weft::cli
