#include "backend/verilog/module_ports.hpp"

#include <algorithm>
#include <iterator>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "backend/top/top_plan.hpp"
#include "support/interface/ports.hpp"

namespace weft {
namespace {

std::string event_layout() {
    std::vector<std::string> fields;
    fields.reserve(event::fields.size());
    for (const event::Field& field : event::fields) {
        fields.push_back(fmt::format("[{}:{}] {}{}", field.low + field.bits - 1, field.low,
                                     field.is_signed ? "signed " : "", field.name));
    }
    return fmt::format("{}", fmt::join(fields, ", "));
}

std::string line_end(const ModulePort& port) {
    return port.note.empty() ? "\n" : fmt::format("  // {}\n", port.note);
}

}  // namespace

#define WEFT_INPUT(name, bits, note) \
    {#name, true, static_cast<std::size_t>(bits), note, std::string_view(#bits) != "1"},
#define WEFT_OUTPUT(name, bits, note) {#name, false, static_cast<std::size_t>(bits), note},

std::vector<ModulePort> bus_ports() {
    return {WEFT_BUS_PORTS(WEFT_INPUT, WEFT_OUTPUT)};
}

std::vector<ModulePort> top_ports(unsigned stride, bool with_bus) {
    std::vector<ModulePort> ports = {WEFT_STREAM_PORTS(WEFT_INPUT, WEFT_OUTPUT)};
    if (with_bus) std::ranges::move(bus_ports(), std::back_inserter(ports));
    return ports;
}

#undef WEFT_INPUT
#undef WEFT_OUTPUT

std::vector<ModulePort> core_ports(const CorePorts& core) {
    const std::size_t lanes = core.lanes;
    std::vector<ModulePort> ports = {{"clk"},
                                     {"enable"},
                                     {"first"},
                                     {"keep", true, lanes, "", true},
                                     {"data", true, 8 * lanes},
                                     {"match", false, core.rule_ids.size() * lanes, "", true}};
    if (const std::size_t bits = score_port_bits(core))
        ports.push_back({"score", false, bits * lanes, "", true});
    if (core.reloadable) ports.push_back({"load", true, 64});
    if (core.can_be_busy) ports.insert(ports.end(), {{"rst"}, {"busy", false}});
    if (core.probes > 0) ports.push_back({"probe", false, core.probes, "", true});
    return ports;
}

std::vector<ModulePort> event_ports() {
    std::vector<ModulePort> ports;
    ports.reserve(event::fields.size());
    for (const event::Field& field : event::fields)
        ports.push_back({fmt::format("event_{}", field.name), false, field.bits, std::string(field.note)});
    return ports;
}

std::string event_word() {
    std::string word;
    for (const ModulePort& port : event_ports()) word.insert(0, word.empty() ? port.name : port.name + ", ");
    return "{" + word + "}";
}

std::string ModulePort::range() const {
    return is_vector ? fmt::format("[{}:0]", bits - 1) : "";
}

std::string port_declarations(std::span<const ModulePort> ports, bool ends_list) {
    std::string text;
    for (const ModulePort& port : ports) {
        text += fmt::format("    {:<6} wire {:<7} {}{}{}", port.is_input ? "input" : "output", port.range(),
                            port.name, ends_list && &port == &ports.back() ? "" : ",", line_end(port));
    }
    return text;
}

std::string wire_declarations(std::span<const ModulePort> ports, std::string_view indent) {
    std::string text;
    for (const ModulePort& port : ports) {
        text += fmt::format("{}wire {}{}{};{}", indent, port.range(), port.is_vector ? " " : "", port.name,
                            line_end(port));
    }
    return text;
}

std::string connections(std::span<const ModulePort> ports, std::string_view between) {
    std::string text;
    for (const ModulePort& port : ports)
        text += fmt::format("{0}.{1}({1})", text.empty() ? "" : between, port.name);
    return text;
}

}  // namespace weft
