#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "automaton/frame_fields.hpp"
#include "automaton/header_test.hpp"

/// Makes, combines and evaluates tests of a frame's headers. A field that a frame lacks is 0, so a test of a
/// port or a flag should be joined with one of the transport, and a negated address with one of the version.
namespace weft {

/// The field, ANDed with `mask`, is in one of the ranges. They may overlap, be empty, or exceed the field.
[[nodiscard]] HeaderTest field_in(FrameField field, std::vector<ValueRange> ranges,
                                  std::uint32_t mask = UINT32_MAX);
[[nodiscard]] HeaderTest field_is(FrameField field, std::uint32_t value, std::uint32_t mask = UINT32_MAX);
[[nodiscard]] HeaderTest transport_is(Transport transport);

enum class AddressSide : std::uint8_t { source, destination };

/// The frame is IPv4, and that address is in the range.
[[nodiscard]] HeaderTest ipv4_in(AddressSide side, ValueRange range);

/// In the order of the wire.
using Ipv6Address = std::array<std::uint8_t, 16>;

/// The frame is IPv6, and that address is from `low` to `high`.
[[nodiscard]] HeaderTest ipv6_in(AddressSide side, const Ipv6Address& low, const Ipv6Address& high);

/// Of no tests, the first always passes and the second never. Ranges of one field are merged.
[[nodiscard]] HeaderTest all_of(std::vector<HeaderTest> tests);
[[nodiscard]] HeaderTest any_of(std::vector<HeaderTest> tests);
[[nodiscard]] HeaderTest negated(const HeaderTest& test);

[[nodiscard]] bool passes(const HeaderTest& test, const FrameFields& fields);

/// As in `transport 1 and (source_port 80,8000-8080 or tcp_flags&0x12 2)`.
[[nodiscard]] std::string to_string(const HeaderTest& test);

}  // namespace weft
