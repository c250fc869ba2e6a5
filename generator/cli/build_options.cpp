#include "cli/build_options.hpp"

#include "estimate/device.hpp"
#include "netlist/target.hpp"

namespace weft::cli {

void add_build_options(CLI::App& command, BuildOptions& options) {
    std::vector<std::string> names;
    for (const Target& target : targets()) names.emplace_back(target.name);
    const auto add = [&](const std::string& flag, auto& value, const std::string& help) {
        return command.add_option(flag, value, help)->group("Hardware");
    };
    add("--stride", options.stride, "Bytes a clock")
        ->check(CLI::Range(1U, max_stride))
        ->capture_default_str();
    add("--target", options.target, "The LUT architecture to pack for")
        ->transform(CLI::IsMember(names, CLI::ignore_case))
        ->capture_default_str();
    const auto set_device = [&options, &command](const std::string& name) {
        const Device& device = find_device(name);
        options.device = device.name;
        if (command.count("--target") == 0) options.target = device.target;
    };
    command
        .add_option_function<std::string>("--device", set_device,
                                          "The FPGA, such as xc7a35t, hx8k or lfe5u-25f; it sets the target")
        ->type_name("PART")
        ->group("Hardware");
    add("--top", options.top, "The top module, and the prefix of all others")->capture_default_str();
    add("--max-lut-levels", options.max_lut_levels,
        "LUTs between registers: fewer give a faster clock, and take more flip-flops")
        ->check(CLI::Range(1U, 64U));
    add("--max-epsilon-chain", options.max_epsilon_chain,
        "The longest chain of epsilon-transitions between two registers")
        ->check(CLI::NonNegativeNumber);
    add("--max-transitions", options.max_transitions,
        "The most transitions in a weighted rule, once developed")
        ->capture_default_str()
        ->group("Limits");
}

}  // namespace weft::cli
