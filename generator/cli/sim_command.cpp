#include "cli/commands.hpp"

namespace weft::cli {

void add_sim_command(CLI::App& app) {
    app.add_subcommand("sim", "Run the RTL in Verilator and compare it with the software matcher");
}

}  // namespace weft::cli
