#pragma once

#include <array>
#include <cstdint>
#include <string_view>

/// The layout of an event. The Verilog, the instance template, the C header and the simulator's harness all
/// take it from here; the harness is compiled with a copy, so this includes nothing else of Weft's.
namespace weft::event {

/// Whole bytes, so that a host can read an event as a C struct.
struct Field {
    std::string_view name;
    unsigned low;
    unsigned bits;
    bool is_signed;
    std::string_view note;
};

inline constexpr Field rule = {"rule", 0, 32, false, "all ones at the end of a record"};
inline constexpr Field score = {"score", 32, 32, true, "at the end of a record, its flags"};
inline constexpr Field end = {"end", 64, 64, false, "how many of the record's bytes are consumed"};

/// From the lowest bit up.
inline constexpr std::array fields = {rule, score, end};
inline constexpr unsigned bits = fields.back().low + fields.back().bits;

/// In the score of a record's end: the record had a gap, so matches may be missing.
inline constexpr std::uint32_t gap_flag = 1;
/// Likewise: the frame holds something that the parser cannot see through.
inline constexpr std::uint32_t opaque_flag = 2;

/// The lowest first.
using Bytes = std::array<std::uint8_t, bits / 8>;

[[nodiscard]] constexpr std::uint64_t get(const Bytes& event, const Field& field) {
    std::uint64_t value = 0;
    for (unsigned byte = field.bits / 8; byte-- > 0;) value = value << 8U | event[(field.low / 8) + byte];
    return value;
}

constexpr void set(Bytes& event, const Field& field, std::uint64_t value) {
    for (unsigned byte = 0; byte < field.bits / 8; ++byte, value >>= 8U)
        event[(field.low / 8) + byte] = static_cast<std::uint8_t>(value);
}

[[nodiscard]] constexpr bool ends_record(const Bytes& event) {
    return get(event, rule) == ~std::uint64_t{0} >> (64 - rule.bits);
}

}  // namespace weft::event
