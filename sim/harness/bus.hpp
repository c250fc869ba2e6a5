#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "model.hpp"
#include "protocol.hpp"
#include "weft_loader.c"

namespace weft::harness {

/// An AXI4-Lite master, for the loader that ships with a reloadable design. Its failures are a Fault.
class BusMaster {
public:
    /// `clock` applies `pins` for one clock, and gives the outputs as they were before its edge.
    BusMaster(BusInputs& pins, std::function<BusOutputs()> clock) : pins_(pins), clock_(std::move(clock)) {}

    void load(const std::vector<std::uint8_t>& image) {
        const weft_bus bus = {
            [](void* self, std::uint32_t offset) { return static_cast<BusMaster*>(self)->read(offset); },
            [](void* self, std::uint32_t offset, std::uint32_t value) {
                static_cast<BusMaster*>(self)->write(offset, value);
            },
            this};
        if (weft_load(&bus, image.data(), image.size(), patience) != WEFT_LOADED) throw Fault::image_refused;
    }

private:
    static constexpr unsigned patience = 1000;

    std::uint32_t read(std::uint32_t offset) {
        pins_ = {.address = offset, .arvalid = true};
        return await(&BusOutputs::rvalid).rdata;
    }

    void write(std::uint32_t offset, std::uint32_t value) {
        pins_ = {.address = offset, .wdata = value, .awvalid = true, .wvalid = true};
        await(&BusOutputs::bvalid);
    }

    BusOutputs await(bool BusOutputs::*response) {
        for (unsigned clocks = 0; clocks < patience; ++clocks) {
            const BusOutputs seen = clock_();
            if (seen.arready) pins_.arvalid = false;
            if (seen.awready) pins_.awvalid = false;
            if (seen.wready) pins_.wvalid = false;
            if (seen.*response && !(seen.bvalid && seen.bresp != 0)) return seen;
        }
        throw Fault::image_refused;
    }

    BusInputs& pins_;
    std::function<BusOutputs()> clock_;
};

}  // namespace weft::harness
