#pragma once

#include <chrono>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "support/system/descriptor.hpp"
#include "support/system/interrupt.hpp"

/// Running other programs, with no shell. Neither a program nor anything that it starts outlives its
/// Process, or Weft, however Weft ends: only if Weft is killed outright does a program have its grace
/// afterwards. Safe to use from several threads.
namespace weft {

struct Command {
    std::vector<std::string> arguments;  ///< The first is the program: a path, or a name to find in PATH.
    std::filesystem::path directory;     ///< Where it runs; empty for here. The paths below are not moved.
    std::filesystem::path input;         ///< Standard input; empty for none.
    std::filesystem::path output;        ///< Standard output; empty to have it in `log`.
    std::filesystem::path log;           ///< Standard error; empty to drop it.
    std::map<std::string, std::string> environment;  ///< In addition to ours.
    std::chrono::seconds time_limit{0};              ///< 0 for none.
    std::uint64_t memory_limit = 0;                  ///< Bytes of address space for each process; 0 for none.
    std::string package;                             ///< The Debian package to suggest if it is missing.
    std::string time_limit_flag;                     ///< The flag to suggest if it runs out of time.
    /// For a program that has something to undo: it is sent SIGTERM, and has this long before it is killed.
    std::chrono::seconds grace{0};
};

struct Exit {
    int status = 0;  ///< 128 plus `signal`, if a signal ended it.
    int signal = 0;
    bool timed_out = false;
};

/// Called a few times a second while a program runs.
using WhileRunning = std::function<void()>;

class Process {
public:
    /// Starts the program; throws ToolError if that fails. An open `channel` is its descriptor 3.
    explicit Process(Command command, const Descriptor& channel = {});
    ~Process();

    /// Waits for the program's end, and ends it at its time limit.
    Exit wait(const WhileRunning& while_running = {});
    void send_signal(int number) const;
    /// Throws the ToolError that tells of `exit` and quotes the end of the log.
    [[noreturn]] void fail(const Exit& exit) const;

private:
    void ask_to_end();
    void end_all();

    Command command_;
    std::chrono::steady_clock::time_point started_ = std::chrono::steady_clock::now();
    std::optional<std::chrono::steady_clock::time_point> asked_to_end_;
    Descriptor lifeline_;
    int guard_ = 0;
    int child_ = 0;
    OnInterrupt on_interrupt_;
};

/// Runs a program to its end. Throws ToolError unless it succeeds.
void run_tool(Command command, const WhileRunning& while_running = {});

/// The absolute path of a program, given as in Command::arguments.
[[nodiscard]] std::optional<std::filesystem::path> find_program(const std::string& name);

/// As find_program, but throws the ToolError that says to install `package`.
std::filesystem::path require_program(const std::string& name, const std::string& package);

}  // namespace weft
