#include "cli/commands.hpp"

namespace weft::cli {

void add_fsa_command(CLI::App& app) {
    app.add_subcommand("fsa", "Automata operations, one at a time");
}

}  // namespace weft::cli
