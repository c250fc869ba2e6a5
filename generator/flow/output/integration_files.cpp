#include "flow/output/integration_files.hpp"

#include <algorithm>
#include <cctype>
#include <cmath>
#include <map>
#include <set>

#include <fmt/ranges.h>

#include "backend/verilog/module_ports.hpp"
#include "estimate/device.hpp"
#include "flow/measure/placement.hpp"
#include "flow/measure/synthesis.hpp"
#include "flow/outer_module.hpp"
#include "flow/output/start_tables.hpp"
#include "support/embedded.hpp"
#include "support/interface/event.hpp"
#include "support/log.hpp"
#include "support/version.hpp"

namespace weft {
namespace {

using Placeholders = std::map<std::string_view, std::string>;

/// The asset `name`, with each `@key@` replaced. What is put in is not searched again.
std::string filled_asset(std::string_view name, const Placeholders& values) {
    std::string_view rest = embedded_file(fmt::format("generator/flow/assets/{}.in", name));
    std::string text;
    for (std::size_t open = rest.find('@'); open != std::string_view::npos; open = rest.find('@')) {
        const std::size_t close = rest.find('@', open + 1);
        text.append(rest.substr(0, open)).append(values.at(rest.substr(open + 1, close - open - 1)));
        rest.remove_prefix(close + 1);
    }
    return text.append(rest);
}

/// Upper case, with one '_' for each run of what is neither letter nor digit.
std::string macro_name(std::string_view text) {
    std::string name;
    for (const unsigned char c : text) {
        if (std::isalnum(c) != 0) {
            name += static_cast<char>(std::toupper(c));
        } else if (!name.empty() && name.back() != '_') {
            name += '_';
        }
    }
    if (name.ends_with('_')) name.pop_back();
    return name;
}

std::string c_string(std::string_view text) {
    constexpr std::size_t longest_portable = 500;
    std::string literal = "\"";
    for (const unsigned char c : text.substr(0, longest_portable)) {
        // A question mark could begin a trigraph.
        if (c == '"' || c == '\\' || c == '?') literal += '\\';
        literal += c >= ' ' && c <= '~' ? std::string(1, static_cast<char>(c)) : fmt::format("\\{:03o}", c);
    }
    return literal + '"';
}

std::string rule_macros(const std::vector<Rule>& rules, const std::string& prefix) {
    constexpr std::size_t longest_name = 60;
    std::set<std::string> taken;
    std::string text;
    for (const Rule& rule : rules) {
        std::string name = macro_name(rule.name.substr(0, longest_name));
        if (name.empty()) name = std::to_string(rule.id);
        while (!taken.insert(name).second) name += fmt::format("_{}", rule.id);
        text += fmt::format("#define {}_RULE_{} {}u\n", prefix, name, rule.id);
    }
    return text;
}

std::string rule_rows(const std::vector<Rule>& rules) {
    std::map<std::uint32_t, const Rule*> by_id;
    for (const Rule& rule : rules) by_id[rule.id] = &rule;
    std::string text;
    for (const auto& [id, rule] : by_id) {
        text +=
            fmt::format("    {{{}u, {:d}, {}, {}}},\n", id, rule->approximate || !rule->host_checks.empty(),
                        c_string(rule->name), c_string(rule->text));
    }
    return text;
}

std::string each_verilog_file(const Design& design, std::string_view before) {
    std::string text;
    for (const VerilogFile& file : design.files) text += fmt::format("{}rtl/{}\n", before, file.name);
    return text;
}

std::string event_members() {
    std::string text;
    for (const event::Field& field : event::fields)
        text += fmt::format("    {}int{}_t {};\n", field.is_signed ? "" : "u", field.bits, field.name);
    return text;
}

std::string event_wires() {
    std::string text;
    for (const event::Field& field : event::fields) {
        text += fmt::format("wire {}[{}:0] event_{} = m_axis_tdata[{}+:{}];  // {}\n",
                            field.is_signed ? "signed " : "", field.bits - 1, field.name, field.low,
                            field.bits, field.note);
    }
    return text;
}

/// 85% of the estimate, which is as far as that may be out, in steps of 5 MHz.
double safe_clock_mhz(const Design& design) {
    constexpr double step = 5;
    return std::max(step, step * std::floor(0.85 * design.estimate.top.fmax_mhz / step));
}

/// The constraint on OpenNIC's second clock, which runs at half the rate of its first.
std::string bus_clock(const OuterModule& outer, double mhz) {
    if (outer.clock_ports.size() <= 2) return "";
    return fmt::format("create_clock -name {0} -period {1:.3f} [get_ports {0}]\n", outer.clock_ports[1].name,
                       2000 / mhz);
}

/// A core that is large enough to be cut into modules is synthesised module by module.
bool has_core_parts(const Design& design) {
    return std::ranges::any_of(design.files, [&](const VerilogFile& file) {
        return file.name.substr(design.options.top.size()).ends_with("_part0.v");
    });
}

/// The part that the Vivado script builds for unless it is told another, and why that one.
std::pair<std::string, std::string> default_part(const BuildOptions& options) {
    if (const DevicePart part = part_of(options); part.is_for_vivado)
        return {part.name, options.device.empty() ? "since no --device was given" : "from --device"};
    if (const DevicePart usual = part_of({.target = options.target}); usual.is_for_vivado)
        return {usual.name, "since the device file gives no part for " + options.device};
    return {part_of({}).name, "although the design was packed for " + options.target};
}

/// Lines of Yosys' commands, as one argument in a makefile's recipe.
std::string as_recipe(std::string_view commands) {
    std::string text;
    for (const char c : commands) text += c == '\n' ? "; " : c == '$' ? "$$" : std::string(1, c);
    return text.substr(0, text.rfind(';'));
}

/// `values` are those of the other files.
OutputFile bitstream_makefile(const Design& design, const DevicePart& part, Placeholders values) {
    const Target& target = find_target(design.options.target);
    const std::string_view constraints = target.flow.constraints;
    values.insert({{"placed_part", part.name},
                   {"placer_flags", fmt::format("{}", fmt::join(part.placer_flags, " "))},
                   {"wrapper", pin_wrapper_module(design)},
                   {"pins_format", std::string(constraints.substr(constraints.find('.') + 1))},
                   {"target_settings", filled_asset(fmt::format("{}.mk", target.name), values)},
                   {"flat_synth", std::string(target.flow.synthesis)},
                   {"netlist_recipe", as_recipe(netlist_commands("")) + "$(out).json"}});
    return {"bitstream.mk", filled_asset("bitstream.mk", values)};
}

}  // namespace

std::vector<OutputFile> integration_files(const Design& design, const RuleSet& rules,
                                          std::optional<double> clock_mhz) {
    const std::string& top = design.options.top;
    const ToolFlow& flow = find_target(design.options.target).flow;
    const double mhz = clock_mhz.value_or(safe_clock_mhz(design));
    const auto [part, part_reason] = default_part(design.options);
    const OuterModule outer = outer_module(design);
    const bool has_shell = outer.name != top;
    const Placeholders values = {
        {"origin", fmt::format("Written by weft {}.", version())},
        {"top", top},
        {"module", outer.name},
        {"clock", outer.clock_ports.front().name},
        {"reset_note", design.options.shell.kind == ShellKind::opennic
                           ? "After `mod_rstn` has been low, wait for `mod_rst_done`."
                           : "`rst` is synchronous; hold it for 16 clocks or more."},
        {"bus_clock", bus_clock(outer, mhz)},
        {"part", part},
        {"part_reason", part_reason},
        {"placer", std::string(flow.placer)},
        {"TOP", macro_name(top)},
        {"stride", std::to_string(design.options.stride)},
        {"mhz", fmt::format("{:g}", mhz)},
        {"period", fmt::format("{:.3f}", 1000 / mhz)},
        {"synth", std::string(has_core_parts(design) ? flow.synthesis_by_module : flow.synthesis)},
        {"write_netlist", netlist_commands(top + ".netlist.json")},
        {"file_list", each_verilog_file(design, "")},
        {"yosys_reads", each_verilog_file(design, "read_verilog ")},
        {"fusesoc_files", each_verilog_file(design, "      - ")},
        {"port_wires", wire_declarations(outer.data_ports, "")},
        {"port_pins",
         connections(outer.clock_ports, ",\n    ") + ",\n    " + connections(outer.data_ports, ",\n    ")},
        {"event_wires", has_shell ? "" : event_wires()},
        {"event_members", event_members()},
        {"gap_flag", std::to_string(event::gap_flag)},
        {"opaque_flag", std::to_string(event::opaque_flag)},
        {"end_of_record", fmt::format("0x{:X}u", end_of_record_id)},
        {"rule_count", std::to_string(rules.rules.size())},
        {"rule_macros", rule_macros(rules.rules, macro_name(top))},
        {"rule_rows", rule_rows(rules.rules)}};

    std::vector<OutputFile> files = {{"files.f", values.at("file_list")},
                                     {top + ".core", filled_asset("fusesoc.core", values)},
                                     {top + "_rules.h", filled_asset("rules.h", values)}};
    std::vector<std::string> names = {"instance.vh", "yosys.ys", "vivado.tcl", "clock.xdc"};
    if (!flow.constraints.empty()) names.emplace_back(flow.constraints);
    for (const std::string& name : names) files.push_back({name, filled_asset(name, values)});
    if (const DevicePart placed = part_of(design.options);
        !flow.placer.empty() && !placed.placer_flags.empty())
        files.insert(files.end(), {bitstream_makefile(design, placed, values), pin_wrapper(design)});
    if (std::optional<Placeholders> tables = start_tables(rules)) {
        tables->insert(values.begin(), values.end());
        for (const std::string name : {"starts.h", "starts.c"})
            files.push_back({fmt::format("{}_{}", top, name), filled_asset(name, *tables)});
    } else {
        log::warn(fmt::format("{}_starts.c is not written, as too many rules share too many states", top));
    }
    for (const std::string name : {"weft_loader.h", "weft_loader.c"}) {
        if (design.ports.reloadable)
            files.push_back({name, std::string(embedded_file("generator/flow/assets/" + name))});
    }
    return files;
}

}  // namespace weft
