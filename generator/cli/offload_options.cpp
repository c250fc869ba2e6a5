#include "cli/options.hpp"

namespace weft::cli {

void add_offload_options(CLI::App& command, ReadOptions& options) {
    const std::string group = "Reading rules";
    command
        .add_flag_callback(
            "--offload", [&options] { options.offload = options.frames = options.plain_buffers = true; },
            "A filter in front of an IDS: --frames --first-match --plain-buffers, with application protocols "
            "on their ports, and without the rules that would pass too much")
        ->group(group);
    command.add_option("--var", options.variables, "Set a variable of Snort rules' headers; may be repeated")
        ->allow_extra_args(false)
        ->type_name("NAME=VALUE")
        ->group(group);
    command
        .add_option("--vars", options.variable_files,
                    "Take the variables of a snort.conf, snort.lua or suricata.yaml; may be repeated")
        ->allow_extra_args(false)
        ->type_name("FILE")
        ->group(group);
}

}  // namespace weft::cli
