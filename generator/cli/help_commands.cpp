#include <memory>

#include "cli/commands.hpp"
#include "cli/help/completion.hpp"
#include "cli/help/man_page.hpp"
#include "support/embedded.hpp"
#include "support/system/standard_output.hpp"

namespace weft::cli {

void add_completion_command(CLI::App& app) {
    const auto shell = std::make_shared<std::string>();
    CLI::App& command = *app.add_subcommand("completion", "Print a shell's completion script");
    command.add_option("SHELL", *shell, "The shell")
        ->required()
        ->check(CLI::IsMember({"bash", "zsh", "fish"}));
    command.footer(R"(An installed Weft has these in place already.

Examples:
  source <(weft completion bash)
  weft completion fish > weft.fish)");
    command.callback(
        [shell] { write_standard_output(embedded_file("generator/cli/help/shells/weft." + *shell)); });
}

void add_man_command(CLI::App& app) {
    app.add_subcommand("man", "Print the man page")
        ->footer("Examples:\n  weft man > weft.1")
        ->callback([&app] { write_standard_output(man_page(outline_of(app))); });
}

bool serve_completion(const CLI::App& app, std::span<const std::string> words) {
    if (words.empty() || words.front() != "__complete") return false;
    write_standard_output(completions(outline_of(app), words.subspan(1)));
    return true;
}

}  // namespace weft::cli
