#pragma once

#include <span>
#include <string>

#include <CLI/CLI.hpp>

namespace weft::cli {

enum ExitStatus : int { done = 0, check_failed = 1, bad_input = 2, tool_failed = 3 };

/// Thrown by a command that has already said what differs, or which budget is missed.
struct CheckFailed {};

/// Each adds one subcommand, with a callback that runs it.
void add_compile_command(CLI::App& app);
void add_scan_command(CLI::App& app);
void add_sim_command(CLI::App& app);
void add_report_command(CLI::App& app);
void add_explore_command(CLI::App& app);
void add_image_command(CLI::App& app);
void add_fsa_command(CLI::App& app);
void add_doctor_command(CLI::App& app);
void add_completion_command(CLI::App& app);
void add_man_command(CLI::App& app);

/// Gives `weft fsa` and each of its operations their examples.
void add_fsa_examples(CLI::App& fsa);

/// Answers a completion script, if `words` are its question. They are no valid command line, so they are not
/// parsed.
bool serve_completion(const CLI::App& app, std::span<const std::string> words);

}  // namespace weft::cli
