#pragma once

#include <cstdint>
#include <random>
#include <span>
#include <string>
#include <vector>

#include "automaton/frame_fields.hpp"
#include "automaton/header_test.hpp"
#include "sim/frames/parse_frame.hpp"

namespace weft::frames_test {

using Random = std::mt19937_64;

/// A frame, and what the manual says of it.
struct KnownFrame {
    const char* what;
    std::string frame;
    std::string payload;
    Obstacle obstacle = Obstacle::none;
};

[[nodiscard]] std::vector<KnownFrame> known_frames();

/// Frames of every kind with payloads of the letters a to c. About one in three is damaged.
[[nodiscard]] std::vector<std::string> random_frames(Random& random, std::size_t count);

[[nodiscard]] std::vector<FrameFields> fields_of(std::span<const std::string> frames);

/// A test of one field, with ranges that begin or end near the values of `samples`.
[[nodiscard]] HeaderTest random_field_test(Random& random, std::span<const FrameFields> samples);

/// Such tests, joined up to `depth` times.
[[nodiscard]] HeaderTest random_header(Random& random, std::span<const FrameFields> samples, unsigned depth);

}  // namespace weft::frames_test
