#include "model.hpp"

#include <cerrno>
#include <cstring>
#include <memory>
#include <utility>

#include "Vtop.h"
#if VM_TRACE
#include "verilated_vcd_c.h"
#endif

namespace weft::harness {
namespace {

std::unique_ptr<VerilatedContext> context;
std::unique_ptr<Vtop> top;
#if VM_TRACE
/// Verilator passes over a file that does not open, and deadlocks when a write fails. So it hears of neither.
class WaveformFile : public VerilatedVcdFile {
public:
    bool open(const std::string& name) override {
        if (!VerilatedVcdFile::open(name)) error_ = errno;
        return error_ == 0;
    }

    ssize_t write(const char* bytes, ssize_t size) override {
        const ssize_t written = VerilatedVcdFile::write(bytes, size);
        if (written >= 0 || errno == EAGAIN || errno == EINTR) return written;
        error_ = errno;
        return size;
    }

    void throw_if_failed() {
        if (error_ != 0) throw WaveformLost{std::exchange(error_, 0)};
    }

private:
    int error_ = 0;
};

WaveformFile waveform_file;
std::unique_ptr<VerilatedVcdC> waveform;
#endif

template <typename Top>
void drive_bus(Top& design, const BusInputs& bus) {
    if constexpr (requires { design.s_axil_awaddr; }) {
        design.s_axil_awaddr = design.s_axil_araddr = bus.address;
        design.s_axil_wdata = bus.wdata;
        design.s_axil_wstrb = 0xF;
        design.s_axil_awvalid = bus.awvalid;
        design.s_axil_wvalid = bus.wvalid;
        design.s_axil_arvalid = bus.arvalid;
        design.s_axil_bready = design.s_axil_rready = 1;
    }
}

template <typename Top>
BusOutputs bus_outputs(const Top& design) {
    if constexpr (requires { design.s_axil_awaddr; }) {
        return {design.s_axil_awready != 0, design.s_axil_wready != 0, design.s_axil_bvalid != 0,
                design.s_axil_arready != 0, design.s_axil_rvalid != 0, design.s_axil_bresp,
                design.s_axil_rdata};
    }
    return {};
}

Outputs evaluate() {
    top->eval();
#if VM_TRACE
    constexpr int half_period = 5;
    if (waveform) {
        waveform->dump(context->time());
        context->timeInc(half_period);
        waveform_file.throw_if_failed();
    }
#endif
    Outputs outputs;
    outputs.s_tready = top->s_axis_tready;
    outputs.m_tlast = top->m_axis_tlast;
    outputs.m_tvalid = top->m_axis_tvalid;
    outputs.bus = bus_outputs(*top);
    static_assert(sizeof top->m_axis_tdata == sizeof outputs.m_tdata);
    std::memcpy(outputs.m_tdata.data(), &top->m_axis_tdata, sizeof outputs.m_tdata);
    return outputs;
}

}  // namespace

void open_model(std::uint64_t seed) {
    constexpr int random_values = 2;
    context = std::make_unique<VerilatedContext>();
    context->randReset(random_values);
    // Verilator's seed is a positive int, and 0 would ask for a different one on each run.
    context->randSeed(static_cast<int>(seed % 0x7FFFFFFF) + 1);
    context->traceEverOn(VM_TRACE);
    top = std::make_unique<Vtop>(context.get());
}

void start_waveform([[maybe_unused]] const char* path) {
#if VM_TRACE
    constexpr int all_levels = 99;
    waveform = std::make_unique<VerilatedVcdC>(&waveform_file);
    top->trace(waveform.get(), all_levels);
    waveform->open(path);
    waveform_file.throw_if_failed();
#endif
}

Outputs drive(const Inputs& inputs) {
    top->clk = 0;
    top->rst = inputs.rst;
    // The port is an integer or an array of words, by its width; either is little-endian.
    static_assert(sizeof top->s_axis_tdata <= sizeof inputs.s_tdata);
    std::memcpy(static_cast<void*>(&top->s_axis_tdata), inputs.s_tdata.data(), sizeof top->s_axis_tdata);
    top->s_axis_tkeep = inputs.s_tkeep;
    top->s_axis_tlast = inputs.s_tlast;
    top->s_axis_tvalid = inputs.s_tvalid;
    top->m_axis_tready = inputs.m_tready;
    drive_bus(*top, inputs.bus);
    return evaluate();
}

Outputs raise_clock() {
    top->clk = 1;
    return evaluate();
}

void close_model() {
    top->final();
#if VM_TRACE
    if (waveform) waveform->close();
    waveform.reset();
    waveform_file.throw_if_failed();
#endif
    top.reset();
    context.reset();
}

}  // namespace weft::harness
