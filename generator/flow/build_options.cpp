#include "flow/build_options.hpp"

#include <fmt/format.h>

#include "backend/shell/layout.hpp"
#include "backend/verilog/identifier.hpp"
#include "estimate/parts/device_file.hpp"
#include "flow/plan/engines.hpp"
#include "support/error.hpp"
#include "support/printable.hpp"
#include "support/text/shell_word.hpp"

namespace weft {
namespace {

std::string table_flags(const TableOptions& options) {
    const TableOptions usual;
    std::string flags;
    const auto add = [&](const char* flag, unsigned TableOptions::*field) {
        if (options.*field != usual.*field) flags += fmt::format(" {} {}", flag, options.*field);
    };
    if (options.encoding) flags += fmt::format(" --encoding {}", name_of(*options.encoding));
    add("--clocks-per-beat", &TableOptions::clocks_per_beat);
    add("--group-states", &TableOptions::group_states);
    add("--max-groups", &TableOptions::max_groups);
    if (options.jam_blocks) flags += fmt::format(" --jam-blocks {}", *options.jam_blocks);
    if (options.reloadable) flags += " --reloadable";
    add("--spare", &TableOptions::spare_percent);
    return flags;
}

void validate_tables(const BuildOptions& options) {
    if (options.tables.reloadable && !engine_of(options).can_reload)
        throw InputError("bad-option", "--reloadable needs --engine table, since logic cannot be reloaded");
    if (!engine_of(options).takes_table_options && !table_flags(options.tables).empty())
        throw InputError("bad-option", fmt::format("{} needs --engine table or auto",
                                                   table_flags(options.tables).substr(1)));
    if (!options.tables.reloadable && options.tables.spare_percent != TableOptions().spare_percent)
        throw InputError("bad-option", "--spare needs --reloadable");
}

std::string shell_flags(const ShellOptions& options) {
    std::string flags;
    if (options.kind != ShellKind::none)
        flags += fmt::format(" --shell {}", shell_names.at(static_cast<std::size_t>(options.kind)));
    if (options.drop != ShellDrop::none)
        flags += fmt::format(" --drop {}", shell_drop_names.at(static_cast<std::size_t>(options.drop)));
    if (options.steer) flags += fmt::format(" --steer {}", *options.steer);
    if (options.ids != ShellOptions().ids) flags += fmt::format(" --rule-ids {}", options.ids);
    return flags;
}

void validate_shell(const BuildOptions& options) {
    constexpr unsigned highest_dest = 0xFFFF;
    const ShellOptions& shell = options.shell;
    if (shell.kind == ShellKind::none && shell != ShellOptions())
        throw InputError("bad-option", fmt::format("{} needs --shell", shell_flags(shell).substr(1)));
    if (shell.kind == ShellKind::opennic && options.stride != opennic_stride) {
        throw InputError("bad-option",
                         fmt::format("--shell opennic needs --stride {}, since its streams have {} bits",
                                     opennic_stride, 8 * opennic_stride));
    }
    if (shell.ids < 1 || shell.ids > ShellOptions::most_ids)
        throw InputError("bad-option",
                         fmt::format("--rule-ids must be from 1 to {}", ShellOptions::most_ids));
    if (shell.steer.value_or(0) > highest_dest)
        throw InputError("bad-option", fmt::format("--steer must be from 0 to {}", highest_dest));
}

DevicePart find_own_part(const BuildOptions& options, std::string_view code) {
    return options.device_file ? find_part(code, options.device_file->devices) : find_part(code);
}

}  // namespace

void choose_device(BuildOptions& options, std::string_view code, bool keeps_target) {
    const DevicePart part = find_own_part(options, code);
    options.device = part.device->name;
    options.part = part.name == find_own_part(options, options.device).name ? "" : part.name;
    if (!keeps_target) options.target = part.device->target;
}

DevicePart part_of(const BuildOptions& options) {
    return options.device.empty() ? find_part(find_target(options.target).usual_device)
                                  : find_own_part(options, part_code(options));
}

const Device& device_of(const BuildOptions& options) {
    return *part_of(options).device;
}

const std::string& part_code(const BuildOptions& options) {
    return options.part.empty() ? options.device : options.part;
}

std::string to_flags(const BuildOptions& options) {
    std::string flags = fmt::format("--stride {}", options.stride);
    const std::string& device = part_code(options);
    flags += device.empty() ? " --target " + options.target : " --device " + device;
    if (options.device_file) flags += " --device-file " + printable(shell_word(options.device_file->path));
    if (options.top != BuildOptions{}.top) flags += " --top " + options.top;
    if (options.sparse_input) flags += " --sparse-input";
    if (options.unroll_loops) flags += " --unroll-loops";
    if (options.first_match) flags += " --first-match";
    if (options.tile_luts) flags += fmt::format(" --tile-luts {}", *options.tile_luts);
    if (options.max_lut_levels) flags += fmt::format(" --max-lut-levels {}", *options.max_lut_levels);
    if (options.max_epsilon_chain)
        flags += fmt::format(" --max-epsilon-chain {}", *options.max_epsilon_chain);
    if (options.engine != BuildOptions{}.engine)
        flags += fmt::format(" --engine {}", name_of(options.engine));
    if (options.hash_seed) flags += fmt::format(" --hash-seed {}", *options.hash_seed);
    if (options.confirm_stride) flags += fmt::format(" --confirm-stride {}", *options.confirm_stride);
    return flags + table_flags(options.tables) + shell_flags(options.shell);
}

void validate(const BuildOptions& options) {
    validate_tables(options);
    if (options.hash_seed && options.engine != Engine::hash && options.engine != Engine::cheapest)
        throw InputError("bad-option", "--hash-seed needs --engine hash or auto");
    if (options.confirm_stride && options.engine != Engine::hash)
        throw InputError("bad-option", "--confirm-stride needs --engine hash");
    if (const unsigned narrow = options.confirm_stride.value_or(1);
        narrow == 0 || options.stride % narrow != 0)
        throw InputError("bad-option", fmt::format("--confirm-stride is {}, but must divide the stride, {}",
                                                   narrow, options.stride));
    validate_shell(options);
    if (options.stride < 1 || options.stride > max_stride) {
        throw InputError("bad-stride", fmt::format("the stride is {}, but must be from 1 to {}",
                                                   options.stride, max_stride));
    }
    if (!options.device.empty() && device_of(options).target != options.target) {
        throw InputError("device-target",
                         fmt::format("the {} is not a device of the target {}; leave out --target",
                                     options.device, options.target));
    }
    if (options.max_lut_levels == 0U)
        throw InputError("bad-lut-levels", "--max-lut-levels must be at least 1");
    if (!is_identifier(options.top)) {
        throw InputError("bad-top",
                         fmt::format("'{}' cannot name a Verilog module: use letters, digits and '_', begin "
                                     "with a letter, and avoid keywords",
                                     printable(options.top, 80)));
    }
}

}  // namespace weft
