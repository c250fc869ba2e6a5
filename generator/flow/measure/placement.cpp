#include "flow/measure/placement.hpp"

#include <fmt/ranges.h>
#include <nlohmann/json.hpp>

#include "flow/measure/synthesis.hpp"
#include "flow/outer_module.hpp"
#include "support/embedded.hpp"
#include "support/system/process.hpp"
#include "support/version.hpp"

namespace weft {

std::string pin_wrapper_module(const Design& design) {
    return design.options.top + "_pin_wrapper";
}

OutputFile pin_wrapper(const Design& design) {
    const OuterModule outer = outer_module(design);
    std::size_t inputs = 0;
    std::size_t outputs = 0;
    std::string pins = outer.clock_pins;
    pins.replace(pins.rfind("rst"), std::string_view("rst").size(), "rst_q[2]");
    for (auto port = outer.data_ports.rbegin(); port != outer.data_ports.rend(); ++port) {
        std::size_t& used = port->is_input ? inputs : outputs;
        pins += fmt::format(", .{}({}[{}+:{}])", port->name, port->is_input ? "inputs_q" : "outputs", used,
                            port->bits);
        used += port->bits;
    }
    return {"pin_wrapper.v",
            fmt::format("// Written by weft {}.\n`define WEFT_TOP {}\n`define WEFT_WRAPPER {}\n`define "
                        "WEFT_INPUTS {}\n`define WEFT_OUTPUTS {}\n"
                        "`define WEFT_PINS {}\n{}",
                        version(), outer.name, pin_wrapper_module(design), inputs, outputs, pins,
                        embedded_file("generator/flow/assets/pin_wrapper.v"))};
}

std::string placed_targets() {
    std::vector<std::string_view> names;
    for (const Target& target : targets()) {
        if (!target.flow.placer.empty()) names.push_back(target.name);
    }
    return fmt::format("{}", fmt::join(names, " or "));
}

DevicePart placement_part(const BuildOptions& options) {
    const Target& target = find_target(options.target);
    if (target.flow.placer.empty()) {
        throw InputError("no-placer",
                         fmt::format("--place needs --target {}, or a --device of theirs; for {}, run the "
                                     "vivado.tcl that `weft compile` writes",
                                     placed_targets(), target.name));
    }
    DevicePart part = part_of(options);
    if (part.placer_flags.empty())
        throw InputError("no-placer", fmt::format("--place needs nextpnr, which has no {}", part.name));
    return part;
}

std::string placer_program(const Target& target) {
    const std::string own(target.flow.placer);
    const std::string yowasp = "yowasp-" + own;
    return !find_program(own) && find_program(yowasp) ? yowasp : own;
}

std::string placer_sources(const Target& target) {
    return fmt::format(
        "Where apt has no {0}, run `scripts/install-packages {1}` in Weft's sources, or `pip install "
        "yowasp-{0}`",
        target.flow.placer, target.name);
}

ToolRun placement_run(const Design& design, unsigned seed) {
    const DevicePart part = placement_part(design.options);
    const Target& target = find_target(design.options.target);
    const OutputFile wrapper = pin_wrapper(design);
    ToolRun run = yosys_run(design, pin_wrapper_module(design),
                            fmt::format("read_verilog {}\n", wrapper.path), netlist_commands("netlist.json"));
    run.files.push_back(wrapper);
    run.result = "placed.json";

    // Asking for more than any design reaches has the placer work on the slowest paths throughout.
    // YoWASP's builds do not see /tmp, except by paths from where they run.
    const std::string program = placer_program(target);
    std::vector<std::string> arguments = {program,        "--json",
                                          "netlist.json", "--freq",
                                          "250",          "--timing-allow-fail",
                                          "--seed",       std::to_string(seed),
                                          "--report",     run.result};
    arguments.insert(arguments.begin() + 1, part.placer_flags.begin(), part.placer_flags.end());
    run.steps.push_back(
        {.arguments = arguments,
         .package = std::string(target.flow.placer),
         .advice_if_missing = placer_sources(target),
         .advice_if_slow = "A design that is slow to route is short of wire: a smaller --tile-luts may help",
         .is_sandboxed = program != target.flow.placer});
    return run;
}

Placed read_placement(const ToolOutcome& outcome, const Target& target) {
    try {
        const nlohmann::json report = nlohmann::json::parse(outcome.result);
        // The wrapper has one clock.
        Placed placed{.fmax_mhz = report.at("fmax").begin().value().at("achieved"),
                      .seconds = outcome.seconds};
        for (const auto& [kind, amount] : report.at("utilization").items()) {
            if (kind == target.flow.placed_cell) placed.logic_cells = amount.at("used");
        }
        for (const nlohmann::json& path : report.at("critical_paths")) {
            // The others begin or end at a pin.
            if (path.at("from") != path.at("to") || path.at("from") == "<async>") continue;
            for (const nlohmann::json& step : path.at("path")) {
                if (placed.path_from.empty()) placed.path_from = step.value("net", "");
                placed.path_to = step.at("to").at("cell");
            }
        }
        return placed;
    } catch (const nlohmann::json::exception& error) {
        throw ToolError(fmt::format("cannot read nextpnr's report: {}", error.what()));
    }
}

}  // namespace weft
