#include "flow/measure/measure.hpp"

#include <functional>

#include <fmt/format.h>

namespace weft {
namespace {

Synthesized read_cells(const ToolOutcome& outcome, const Target& target) {
    return read_synthesis(outcome.result, target);
}

}  // namespace

std::vector<Measured> measure(std::span<const Design> designs, const MeasureOptions& options, Parts parts) {
    std::vector<Measured> all(designs.size());
    std::vector<ToolRun> runs;
    struct Reader {
        Measured& measured;
        std::function<void(const ToolOutcome&)> read;
    };
    std::vector<Reader> readers;
    for (std::size_t i = 0; i < designs.size(); ++i) {
        const Design& design = designs[i];
        const auto add = [&](std::string_view what, ToolRun run, auto& figures, auto read) {
            run.name = fmt::format("{}-stride{}", what, design.options.stride);
            runs.push_back(std::move(run));
            readers.push_back({all[i], [&figures, &design, read](const ToolOutcome& outcome) {
                                   figures = read(outcome, find_target(design.options.target));
                               }});
        };
        // The longest runs go first.
        if (options.place) add("place", placement_run(design, options.seed), all[i].placed, read_placement);
        if (options.synthesize && design.estimate.shell)
            add("shell", synthesis_run(design, design.options.top + "_shell"), all[i].with_shell, read_cells);
        if (options.synthesize) add("top", synthesis_run(design, design.options.top), all[i].top, read_cells);
        if (options.synthesize && parts == Parts::core_and_top)
            add("core", synthesis_run(design, design.options.top + "_core"), all[i].core, read_cells);
    }

    const std::vector<ToolOutcome> outcomes = run_tools(runs, options.tools);
    for (std::size_t i = 0; i < runs.size(); ++i) {
        if (const std::optional<std::string>& error = outcomes[i].error) {
            readers[i].measured.errors.push_back(fmt::format("{}: {}", runs[i].name, *error));
        } else {
            readers[i].read(outcomes[i]);
        }
    }
    return all;
}

void require_success(std::span<const Measured> all) {
    std::string message;
    for (const Measured& measured : all) {
        for (const std::string& error : measured.errors) message += (message.empty() ? "" : "\n") + error;
    }
    if (!message.empty()) throw ToolError(message);
}

}  // namespace weft
