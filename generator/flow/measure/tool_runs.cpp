#include "flow/measure/tool_runs.hpp"

#include <chrono>
#include <cstdlib>
#include <map>
#include <mutex>

#include <fmt/format.h>

#include "support/digest.hpp"
#include "support/error.hpp"
#include "support/log.hpp"
#include "support/system/parallel.hpp"
#include "support/system/progress.hpp"
#include "support/system/tool_identity.hpp"
#include "support/text/lines.hpp"

namespace weft {
namespace {

namespace fs = std::filesystem;

/// In a run's folder.
constexpr std::string_view seconds_file = "seconds.txt";

/// One progress line for all the threads.
class RunBoard {
public:
    explicit RunBoard(std::size_t runs) : runs_(runs) {}

    void show(const ToolRun& run, const ToolStep& step) {
        constexpr std::size_t longest_line = 60;
        const std::scoped_lock lock(mutex_);
        running_[&run] = step.arguments.front();
        std::string detail = fmt::format("{} of {} done", finished_, runs_);
        for (const auto& [each, program] : running_) {
            const std::string item = fmt::format(", {} on {}", program, each->name);
            if (detail.size() + item.size() <= longest_line) detail += item;
        }
        progress_.update(detail);
    }

    void finish(const ToolRun& run, std::string_view how) {
        const std::scoped_lock lock(mutex_);
        running_.erase(&run);
        progress_.clear();
        log::info(fmt::format("[{}/{}] {}: {}", ++finished_, runs_, run.name, how));
    }

private:
    std::size_t runs_;
    std::size_t finished_ = 0;
    std::map<const ToolRun*, std::string> running_;
    Progress progress_{"measuring"};
    std::mutex mutex_;
};

/// Where Yosys is to put ABC's files, for a run in `folder`. Older releases cannot quote that path, and newer
/// ones make it absolute, in a script whose own punctuation it must not hold.
std::string folder_for_abc(const fs::path& folder) {
    return fs::weakly_canonical(folder).string().find_first_of("'\";#\n") == std::string::npos ? "." : "/tmp";
}

Command step_command(const ToolRun& run, const ToolStep& step, const fs::path& folder,
                     const ToolSettings& settings) {
    Command command{.arguments = step.arguments,
                    .directory = folder,
                    .log = folder / (step.arguments.front() + ".log"),
                    .environment = {{"TMPDIR", folder_for_abc(folder)}}};
    if (settings.launcher == Launcher::local) {
        command.time_limit = std::chrono::seconds(settings.time_limit_s);
        command.time_limit_flag = "--time-limit";
        command.memory_limit = step.is_sandboxed ? 0 : settings.memory_limit_mib << 20U;
        command.package = step.package;
        return command;
    }
    // Slurm keeps the limits, so that time spent in its queue does not count.
    command.arguments.insert(command.arguments.begin(),
                             {"srun", "--ntasks=1", "--export=ALL", "--job-name=weft-" + run.name,
                              fmt::format("--time=0:{}", settings.time_limit_s),
                              fmt::format("--mem={}M", settings.memory_limit_mib)});
    // A job outlives an srun that is killed outright. Asked to end, srun cancels it, which takes as long as
    // the controller takes to answer.
    command.grace = std::chrono::seconds(40);
    return command;
}

[[noreturn]] void throw_with_advice(const ToolError& error, std::string_view advice) {
    throw ToolError(fmt::format("{}{}{}", error.what(), advice.empty() ? "" : "\n", advice));
}

void require_program_of(const ToolStep& step) {
    try {
        require_program(step.arguments.front(), step.package);
    } catch (const ToolError& error) {
        throw_with_advice(error, step.advice_if_missing);
    }
}

/// Gives the seconds that it took.
double run_step(const ToolRun& run, const ToolStep& step, const fs::path& folder,
                const ToolSettings& settings, RunBoard& board) {
    const auto seconds = [start = std::chrono::steady_clock::now()] {
        return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    };
    try {
        run_tool(step_command(run, step, folder, settings), [&] { board.show(run, step); });
    } catch (const ToolError& error) {
        throw_with_advice(error, seconds() >= settings.time_limit_s ? step.advice_if_slow : "");
    }
    return seconds();
}

ToolOutcome outcome_in(const fs::path& folder, const ToolRun& run) {
    return {.result = read_whole_file(folder / run.result),
            .seconds = std::strtod(read_whole_file(folder / seconds_file).c_str(), nullptr)};
}

/// By each program's name, what changes when another is installed in its place.
using ToolIdentities = std::map<std::string, std::string>;

/// Each program is asked where it will run, since a cluster's may differ from those here.
ToolIdentities identify_tools(const std::vector<ToolRun>& runs, const ToolSettings& settings) {
    ToolIdentities identities;
    for (const ToolRun& run : runs) {
        for (const ToolStep& step : run.steps) {
            const std::string& program = step.arguments.front();
            if (identities.contains(program)) continue;
            std::string& identity = identities[program] = file_stamp(find_program(program).value_or(""));
            ToolStep question = step;
            question.arguments = {program, "-V"};
            const std::string answer =
                answer_of(step_command({.name = "version"}, question, settings.work_directory, settings));
            for (const TextLine& line : lines_of(answer)) {
                // Slurm's own lines tell of its queue.
                if (!line.text.starts_with("srun:") && !line.text.starts_with("slurmstepd:"))
                    identity += line.text;
            }
        }
    }
    return identities;
}

/// Changes with the files, the commands and the programs.
std::string run_folder_name(const ToolRun& run, const ToolIdentities& identities) {
    constexpr std::size_t digits = 16;
    Digest digest;
    // The folders of earlier releases lack that file.
    digest.add(seconds_file);
    for (const OutputFile& file : run.files) digest.add(file.path).add(file.content);
    for (const ToolStep& step : run.steps) {
        for (const std::string& argument : step.arguments) digest.add(argument);
        if (const auto known = identities.find(step.arguments.front()); known != identities.end())
            digest.add(known->second);
    }
    return fmt::format("{}-{}", run.name, digest.hex().substr(0, digits));
}

/// The run works in a hidden folder that is renamed when it ends, so a folder's name says that it is whole.
ToolOutcome carry_out(const ToolRun& run, const fs::path& folder, const ToolSettings& settings,
                      RunBoard& board) {
    if (fs::exists(folder / run.result)) {
        board.finish(run, "taken from an earlier run");
        return outcome_in(folder, run);
    }
    const TemporaryDirectory hidden(folder.parent_path(), ".running-");
    const fs::path work = hidden.path() / "run";
    write_whole_directory(work, run.files);
    const auto keep_as = [&](const fs::path& name) {
        // Another process may have finished the same run meanwhile, and either folder will do.
        std::error_code ignored;
        if (!fs::exists(folder / run.result)) fs::remove_all(name, ignored);
        fs::rename(work, name, ignored);
    };
    try {
        double seconds = 0;
        for (const ToolStep& step : run.steps) seconds = run_step(run, step, work, settings, board);
        write_whole_file(work / seconds_file, fmt::format("{:.1f}\n", seconds));
        if (!fs::exists(work / run.result))
            throw ToolError(fmt::format("{} wrote no {}", run.steps.back().arguments.front(), run.result));
    } catch (const ToolError& error) {
        keep_as(folder.string() + ".failed");
        board.finish(run, "failed");
        return {.error = error.what()};
    }
    ToolOutcome outcome = outcome_in(work, run);
    keep_as(folder);
    board.finish(run, settings.work_directory.empty() ? "done" : "done, in " + folder.string());
    return outcome;
}

}  // namespace

std::vector<ToolOutcome> run_tools(const std::vector<ToolRun>& runs, const ToolSettings& settings) {
    if (runs.empty()) return {};
    if (settings.launcher == Launcher::slurm) {
        require_program("srun", "slurm-client");
        if (settings.work_directory.empty())
            throw InputError("no-work-dir",
                             "--launcher slurm needs a --work-dir that the cluster's nodes see too");
    } else {
        for (const ToolRun& run : runs) {
            for (const ToolStep& step : run.steps) require_program_of(step);
        }
    }
    std::optional<TemporaryDirectory> temporary;
    const fs::path root =
        settings.work_directory.empty() ? temporary.emplace().path() : settings.work_directory;
    fs::create_directories(root);

    // Nothing is taken from a temporary folder again.
    const ToolIdentities identities = temporary ? ToolIdentities() : identify_tools(runs, settings);

    RunBoard board(runs.size());
    std::vector<ToolOutcome> outcomes(runs.size());
    for_each_in_parallel(runs.size(), settings.jobs, [&](std::size_t index) {
        outcomes[index] =
            carry_out(runs[index], root / run_folder_name(runs[index], identities), settings, board);
    });
    return outcomes;
}

}  // namespace weft
