#pragma once

#include <cstdint>
#include <span>
#include <string_view>

namespace weft {

enum class Family : std::uint8_t { xc7, ice40, ecp5 };

/// The value for `family`. A new family adds a parameter, so that no use is left without a value for it.
template <typename Value>
[[nodiscard]] constexpr Value by_family(Family family, Value xc7, Value ice40, Value ecp5) {
    switch (family) {
        case Family::xc7: return xc7;
        case Family::ice40: return ice40;
        case Family::ecp5: break;
    }
    return ecp5;
}

struct BlockRam {
    unsigned bits;
    unsigned narrowest;  ///< Bits of a word.
    unsigned widest;
    unsigned worth_in_ffs;  ///< A delay line that would take fewer flip-flops is not worth a block.
};

/// What the mapper must know of a LUT architecture.
struct Target {
    Family family;
    std::string_view name;
    unsigned lut_inputs;
    unsigned shift_register_depth;  ///< Stages that one LUT can hold; 0 if LUTs cannot shift.
    double ffs_per_lut;             ///< The ratio in which the fabric offers them.
    BlockRam block_ram;
};

[[nodiscard]] std::span<const Target> targets();

/// Throws InputError if there is no such target.
[[nodiscard]] const Target& find_target(std::string_view name);

/// An amount of fabric. `luts` counts every cell that occupies a LUT: logic, shift registers and
/// distributed RAM. `bram18` counts block RAMs of 18 Kbit, or of 4 Kbit on iCE40, which has no others.
struct Resources {
    std::uint64_t luts = 0;
    std::uint64_t ffs = 0;
    std::uint64_t bram18 = 0;

    Resources& operator+=(const Resources& other) {
        luts += other.luts;
        ffs += other.ffs;
        bram18 += other.bram18;
        return *this;
    }
    friend Resources operator+(Resources left, const Resources& right) { return left += right; }
};

/// The LUTs of the share of a device that `used` takes: its own or those that come with its flip-flops, and
/// those that come with its block RAMs.
[[nodiscard]] double area_in_luts(const Resources& used, const Target& target);

/// About the ratio in which a family's devices offer LUTs and block RAMs.
[[nodiscard]] double luts_per_block(const Target& target);

}  // namespace weft
