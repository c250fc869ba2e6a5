#include "cli/run.hpp"

#include <new>
#include <system_error>

#include <fmt/core.h>

#include "cli/commands.hpp"
#include "support/error.hpp"
#include "support/log.hpp"
#include "support/version.hpp"

namespace weft::cli {
namespace {

void add_commands(CLI::App& app) {
    app.require_subcommand(1)->fallthrough();
    app.set_version_flag("--version", fmt::format("weft {}", version()));
    app.add_flag_callback(
        "-q,--quiet", [] { log::set_verbosity(log::Verbosity::quiet); },
        "Print no progress and no summaries");
    app.add_flag_callback(
        "-v,--verbose", [] { log::set_verbosity(log::Verbosity::verbose); }, "Print what each stage does");
    add_compile_command(app);
    add_scan_command(app);
    add_sim_command(app);
    add_report_command(app);
    add_explore_command(app);
    add_image_command(app);
    add_fsa_command(app);
}

ExitStatus fail(ExitStatus status, std::string_view message) {
    log::error(fmt::format("weft: error: {}", message));
    return status;
}

}  // namespace

int run(int argc, const char* const* argv) {
    CLI::App app("Weft compiles regexes and other automata to FPGA hardware.", "weft");
    try {
        add_commands(app);
        app.parse(argc, argv);
        return done;
    } catch (const CLI::ParseError& error) {
        return app.exit(error) == 0 ? done : bad_input;
    } catch (const CheckFailed&) {
        return check_failed;
    } catch (const InputError& error) {
        log::error(error.what());
        return bad_input;
    } catch (const ToolError& error) {
        return fail(tool_failed, error.what());
    } catch (const std::system_error& error) {
        return fail(bad_input, error.what());
    } catch (const std::bad_alloc&) {
        return fail(bad_input, "out of memory");
    }
}

}  // namespace weft::cli
