#include "common/netlist_interpreter.hpp"

#include <algorithm>
#include <random>

namespace weft::test {
namespace {

InstanceStep timer_model(const Instance& instance) {
    const std::map<std::string, std::int64_t> parameter(instance.parameters.begin(),
                                                        instance.parameters.end());
    return [width = parameter.at("WIDTH"), tap = parameter.at("TAP"), last = parameter.at("LAST"),
            count = std::int64_t{1}, recent = true](const std::vector<bool>& trigger) mutable {
        recent = trigger[0] || (recent && count != last);
        const std::int64_t feedback = ~((count >> (width - 1)) ^ (count >> tap)) & 1;
        count = trigger[0] ? 0 : ((count << 1) | feedback) % (std::int64_t{1} << width);
        return std::vector<bool>{recent};
    };
}

InstanceStep model_of(const Instance& instance, const InstanceModels& models) {
    if (instance.name == "delay_ram" || instance.name == "delay_line") return std::identity();
    return instance.name == "timer" ? timer_model(instance) : models.at(instance.name)(instance);
}

class Machine {
public:
    Machine(const Netlist& netlist, const InstanceModels& models, std::mt19937& random)
        : netlist_(netlist),
          order_(evaluation_order(netlist)),
          values_(netlist.cells.size()),
          pipes_(netlist.instances.size()) {
        for (CellId id = 0; id < values_.size(); ++id) {
            const std::vector<Stretch>& registers = netlist.cells[id].registers;
            values_[id].resize(registers.empty() ? 1 : registers.back().depth + 1);
            for (char& value : values_[id]) value = id != 0 && random() % 2 == 0 ? 1 : 0;
        }
        for (const Instance& instance : netlist.instances) {
            steps_.push_back(model_of(instance, models));
        }
    }

    /// `ports` holds the bits of each input port.
    void clock(const std::vector<std::vector<bool>>& ports) {
        ++now_;
        for (const CellId id : order_) {
            const Cell& cell = netlist_.cells[id];
            char& value = values_[id][now_ % values_[id].size()];
            if (cell.kind == Cell::Kind::input) value = ports[cell.index][cell.bit] ? 1 : 0;
            if (cell.kind == Cell::Kind::result) value = result(cell) ? 1 : 0;
            if (cell.kind == Cell::Kind::instance) {
                std::vector<bool> inputs;
                for (const Wire wire : cell.function.inputs) inputs.push_back(read(wire));
                pipes_[cell.index][now_] = steps_[cell.index](inputs);
            }
            if (cell.kind != Cell::Kind::lut) continue;
            unsigned row = 0;
            for (std::size_t i = 0; i < cell.function.inputs.size(); ++i)
                row |= read(cell.function.inputs[i]) ? 1U << i : 0;
            value = static_cast<char>((cell.function.table >> row) & 1U);
        }
    }

    [[nodiscard]] bool read(Wire wire) const {
        const std::vector<char>& values = values_[wire.node];
        return (values[(now_ - wire.delay) % values.size()] != 0) != wire.inverted;
    }

private:
    [[nodiscard]] bool result(const Cell& cell) const {
        const std::uint32_t index = netlist_.cells[cell.function.inputs[0].node].index;
        const auto outputs = pipes_[index].find(now_ - netlist_.instances[index].latency);
        return outputs == pipes_[index].end() || outputs->second[cell.bit];
    }

    const Netlist& netlist_;
    std::vector<CellId> order_;
    std::vector<std::vector<char>> values_;  ///< By cell, a ring of its present and past values.
    std::vector<InstanceStep> steps_;
    std::vector<std::map<std::size_t, std::vector<bool>>> pipes_;  ///< By instance and clock.
    std::size_t now_ = std::size_t{1} << 32U;
};

struct CoreBeat {
    std::uint64_t record = 0;
    std::uint64_t offset = 0;
    std::string bytes;
};

std::vector<std::vector<bool>> port_bits(const CoreBeat& beat, unsigned lanes, std::mt19937& random) {
    std::vector<std::vector<bool>> ports = {{beat.offset == 0}, {}, {}};
    for (unsigned lane = 0; lane < lanes; ++lane) {
        ports[1].push_back(lane < beat.bytes.size());
        const auto byte = lane < beat.bytes.size() ? static_cast<unsigned char>(beat.bytes[lane]) : random();
        for (unsigned bit = 0; bit < 8; ++bit) ports[2].push_back(((byte >> bit) & 1U) != 0);
    }
    return ports;
}

void collect(const Core& core, const Machine& machine, const CoreBeat& beat, std::vector<Match>& matches) {
    const CorePorts& ports = core.ports;
    std::size_t field = 0;
    for (std::size_t rule = 0; rule < ports.rule_ids.size(); ++rule) {
        for (unsigned lane = 0; lane < ports.lanes; ++lane, field += ports.scores[rule].bits) {
            if (!machine.read(core.netlist.outputs[0].bits[(rule * ports.lanes) + lane])) continue;
            std::int64_t score = ports.scores[rule].base;
            for (unsigned bit = 0; bit < ports.scores[rule].bits; ++bit) {
                score += machine.read(core.netlist.outputs[1].bits[field + bit]) ? std::int64_t{1} << bit : 0;
            }
            matches.push_back({beat.record, beat.offset + lane + 1, ports.rule_ids[rule],
                               static_cast<std::int32_t>(score)});
        }
    }
}

}  // namespace

std::vector<Match> interpret(const Core& core, std::span<const std::string> records, unsigned seed,
                             const InstanceModels& models) {
    std::mt19937 random(seed);
    const unsigned lanes = core.ports.lanes;
    std::vector<CoreBeat> beats;
    for (std::size_t record = 0; record < records.size(); ++record) {
        for (std::size_t offset = 0; offset < records[record].size(); offset += lanes) {
            beats.push_back({record, offset, records[record].substr(offset, lanes)});
        }
        while (random() % 4 == 0) beats.push_back({record, random() % 2});
    }
    const std::size_t latency = core.ports.latency;
    beats.resize(beats.size() + latency);

    Machine machine(core.netlist, models, random);
    std::vector<Match> matches;
    for (std::size_t clock = 0; clock < beats.size(); ++clock) {
        machine.clock(port_bits(beats[clock], lanes, random));
        if (clock >= latency) collect(core, machine, beats[clock - latency], matches);
    }
    std::ranges::sort(matches);
    return matches;
}

}  // namespace weft::test
