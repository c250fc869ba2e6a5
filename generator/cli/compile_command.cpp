#include "cli/commands.hpp"

namespace weft::cli {

void add_compile_command(CLI::App& app) {
    app.add_subcommand("compile", "Write Verilog, a manifest and the estimate");
}

}  // namespace weft::cli
