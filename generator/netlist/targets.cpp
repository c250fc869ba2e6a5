#include <array>

#include "netlist/target.hpp"

namespace weft {
namespace {

/// Longer names come before those that they begin with.
constexpr auto amd_cells = std::to_array<CellKind>({
    {"LUT", {.luts = 1}},       {"INV", {.luts = 1}},         {"SRL", {.luts = 1}},
    {"RAM32X1S", {.luts = 1}},  {"RAM64X1S", {.luts = 1}},    {"RAM32X1D", {.luts = 2}},
    {"RAM64X1D", {.luts = 2}},  {"RAM128X1S", {.luts = 2}},   {"RAM32M16", {.luts = 8}},
    {"RAM64M8", {.luts = 8}},   {"RAM32M", {.luts = 4}},      {"RAM64M", {.luts = 4}},
    {"RAM128X1D", {.luts = 4}}, {"RAM256X1S", {.luts = 4}},   {"RAM256X1D", {.luts = 8}},
    {"RAM512X1S", {.luts = 8}}, {"RAM32X16DR8", {.luts = 8}}, {"RAM64X8SW", {.luts = 8}},
    {"FD", {.ffs = 1}},         {"RAMB18", {.bram18 = 1}},    {"RAMB36", {.bram18 = 2}},
    {"URAM288", {.uram = 1}},
});

constexpr auto ice40_cells = std::to_array<CellKind>(
    {{"SB_LUT4", {.luts = 1}}, {"SB_DFF", {.ffs = 1}}, {"SB_RAM40_4K", {.bram18 = 1}}});

constexpr auto ecp5_cells = std::to_array<CellKind>({
    {"LUT", {.luts = 1}},
    {"CCU2C", {.luts = 2}},
    // Four LUTs hold the bits, and the write port takes the slice of two more.
    {"TRELLIS_DPR16X4", {.luts = 6}},
    {"TRELLIS_FF", {.ffs = 1}},
    {"DP16KD", {.bram18 = 1}},
    {"PDPW16KD", {.bram18 = 1}},
});

constexpr RamCell ramb18 = {512, 36, 5, 129, 0, {.bram18 = 1}};
constexpr RamCell ramb36 = {512, 72, 6, 257, 0, {.bram18 = 2}};
constexpr auto xc7_rams = std::to_array<RamCell>({{32, 6, 1, 8, 7, {.luts = 4}}, ramb18, ramb36});
constexpr auto xcup_rams = std::to_array<RamCell>(
    {{32, 14, 1, 16, 16, {.luts = 8}}, ramb18, ramb36, {4096, 72, 0, 1024, 0, {.uram = 1}}});
constexpr auto ice40_rams = std::to_array<RamCell>({{256, 16, 3, 64, 0, {.bram18 = 1}}});
constexpr auto ecp5_rams =
    std::to_array<RamCell>({{16, 4, 0, 4, 0, {.luts = 6}}, {512, 36, 5, 128, 0, {.bram18 = 1}}});

#include "netlist/fitted_rates.inc"

constexpr Target xc7_target = {
    .family = Family::xc7,
    .name = "xc7",
    .lut_inputs = 6,
    .shift_register_depth = 32,
    .ffs_per_lut = 2,
    .block_ram = {.bits = 18432, .narrowest = 1, .widest = 36, .worth_in_ffs = 288, .worth_in_luts = 144},
    .adders = Adders::lut_for_xor,
    .delays =
        {.clock_to_out = 0.46,
         .shift_register_to_out = 1.47,
         .block_to_out = 2.5,
         .lut = 0.12,
         .setup = 0.05,
         .route = 0.5,
         .route_per_doubling = 0.08,
         .shortest_period = 2.16,
         .source =
             "a model of published Artix-7 cell delays and assumed routing, which no router has checked",
         .per_side = 0.25,
         .per_crowding = 0.001},
    .flow = {.synthesis = "synth_xilinx -family xc7 -flatten -nodsp -noiopad -noclkbuf",
             .synthesis_by_module = "synth_xilinx -family xc7 -nodsp -noiopad -noclkbuf",
             .cells = amd_cells,
             .rams = xc7_rams,
             .widest_function = 8},
    .usual_device = "xc7a200t",
    .fit = xc7_fit};

constexpr Target ice40_target = {
    .family = Family::ice40,
    .name = "ice40",
    .lut_inputs = 4,
    .ffs_per_lut = 1,
    .block_ram = {.bits = 4096, .narrowest = 2, .widest = 16, .worth_in_ffs = 160, .worth_in_luts = 240},
    .shares_cells = true,
    .adders = Adders::lut_for_sum,
    .delays = {.clock_to_out = 0.54,
               .block_to_out = 2.2,
               .lut = 0.39,
               .setup = 0.05,
               .route = 0.62,
               .route_per_doubling = 0.12,
               .spread_per_block_doubling = 1.1,
               .shortest_period = 2.5,
               .source = "iCE40 cell delays, and routing fitted to nextpnr on an HX8K",
               .per_side = 1.2,
               .per_crowding = 0.01,
               .most_crowding = 27},
    // All its RAM is in blocks, which are deep, slow, and stand in two columns far apart. Two levels of its
    // LUTs choose among six banks.
    .habits = {.queue_address_bits = 6,
               .ring_index_bits = 2,
               .jam_blocks = 24,
               .quick_banks = 6,
               .tile_luts = 2000,
               .tile_luts_a_lane = 200,
               .takes_strands = true},
    .flow = {.synthesis = "synth_ice40",
             .synthesis_by_module = "synth_ice40 -noflatten",
             .cells = ice40_cells,
             .rams = ice40_rams,
             .widest_function = 4,
             .placer = "nextpnr-ice40",
             .placed_cell = "ICESTORM_LC",
             .constraints = "clock.pcf"},
    .usual_device = "hx8k",
    .fit = ice40_fit};

constexpr Target ecp5_target = {
    .family = Family::ecp5,
    .name = "ecp5",
    .lut_inputs = 4,
    .ffs_per_lut = 1,
    .block_ram = {.bits = 16384, .narrowest = 1, .widest = 36, .worth_in_ffs = 320, .worth_in_luts = 400},
    .adders = Adders::lut_pairs,
    .delays = {.clock_to_out = 0.52,
               .block_to_out = 5.8,
               .lut = 0.24,
               .setup = 0.1,
               .route = 0.7,
               .route_per_doubling = 0.1,
               .shortest_period = 2.7,
               .source = "ECP5 cell delays, and routing fitted to nextpnr on an LFE5U-85F",
               .per_side = 0.9,
               .per_crowding = 0.01,
               .most_crowding = 34},
    // What its synthesis makes of three levels is harder to foresee, so they must promise more.
    .habits = {.third_level_area = 0.8,
               .has_dear_muxes = true,
               .tile_luts = 2000,
               .tile_luts_a_lane = 250,
               .has_slow_blocks = true,
               .takes_strands = true},
    .flow = {.synthesis = "synth_ecp5",
             .synthesis_by_module = "synth_ecp5 -noflatten",
             .cells = ecp5_cells,
             .rams = ecp5_rams,
             .widest_function = 7,
             .widens_functions = true,
             .placer = "nextpnr-ecp5",
             .placed_cell = "TRELLIS_COMB",
             .constraints = "clock.lpf",
             .has_packages_in_capitals = true},
    .usual_device = "lfe5u-85f",
    .fit = ecp5_fit};

constexpr Target xcup_target = {
    .family = Family::xc7,
    .name = "xcup",
    .lut_inputs = 6,
    .shift_register_depth = 32,
    .ffs_per_lut = 2,
    .block_ram = {.bits = 18432, .narrowest = 1, .widest = 36, .worth_in_ffs = 288, .worth_in_luts = 144},
    .ultra_ram = {.bits = 294912, .narrowest = 72, .widest = 72, .worth_in_luts = 16 * 144},
    .adders = Adders::lut_for_xor,
    .delays = {.clock_to_out = 0.1,
               .shift_register_to_out = 0.45,
               .block_to_out = 1.15,
               .lut = 0.12,
               .setup = 0.05,
               .route = 0.35,
               .route_per_doubling = 0.06,
               .shortest_period = 1.55,
               .source =
                   "a model of assumed UltraScale+ cell delays and routing, which no router has checked",
               .per_side = 0.15,
               .per_crowding = 0.001},
    .flow = {.synthesis = "synth_xilinx -family xcup -flatten -uram -nodsp -noiopad -noclkbuf",
             .synthesis_by_module = "synth_xilinx -family xcup -uram -nodsp -noiopad -noclkbuf",
             .cells = amd_cells,
             .rams = xcup_rams,
             .widest_function = 9},
    .usual_device = "xcvu9p",
    .fit = xcup_fit};

}  // namespace

std::span<const Target> targets() {
    static constexpr std::array all = {xc7_target, ice40_target, ecp5_target, xcup_target};
    return all;
}

}  // namespace weft
