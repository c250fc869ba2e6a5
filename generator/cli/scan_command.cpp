#include "cli/commands.hpp"

namespace weft::cli {

void add_scan_command(CLI::App& app) {
    app.add_subcommand("scan", "Print the software matcher's matches");
}

}  // namespace weft::cli
