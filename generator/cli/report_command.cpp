#include "cli/commands.hpp"

namespace weft::cli {

void add_report_command(CLI::App& app) {
    app.add_subcommand("report", "Print the resource and timing estimate");
}

}  // namespace weft::cli
