#pragma once

#include <array>
#include <cstdint>

/// The design under test. Only model.cpp sees Verilator's classes, so the rest is compiled once for all
/// designs.
namespace weft::harness {

/// The AXI4-Lite port, if the design has one. Writes are of whole words, and responses are taken at once.
struct BusInputs {
    std::uint32_t address = 0;
    std::uint32_t wdata = 0;
    bool awvalid = false;
    bool wvalid = false;
    bool arvalid = false;
};

struct BusOutputs {
    bool awready = false;
    bool wready = false;
    bool bvalid = false;
    bool arready = false;
    bool rvalid = false;
    std::uint8_t bresp = 0;
    std::uint32_t rdata = 0;

    friend bool operator==(const BusOutputs&, const BusOutputs&) = default;
};

struct Inputs {
    bool rst = true;
    std::array<std::uint8_t, 64> s_tdata{};
    std::uint64_t s_tkeep = 0;
    bool s_tlast = false;
    bool s_tvalid = false;
    bool m_tready = false;
    BusInputs bus;
};

struct Outputs {
    bool s_tready = false;
    std::array<std::uint64_t, 2> m_tdata{};
    bool m_tlast = false;
    bool m_tvalid = false;
    BusOutputs bus;

    friend bool operator==(const Outputs&, const Outputs&) = default;
};

/// Thrown by the functions below when the waveform cannot be written.
struct WaveformLost {
    int error_number = 0;
};

/// Makes the design, with random values in its registers.
void open_model(std::uint64_t seed);
/// Records every later clock in a VCD file, if the design was built for that.
void start_waveform(const char* path);
/// Applies the inputs while the clock is low.
Outputs drive(const Inputs& inputs);
Outputs raise_clock();
void close_model();

}  // namespace weft::harness
