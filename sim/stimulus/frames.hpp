#pragma once

#include <optional>
#include <random>
#include <string>
#include <string_view>

#include "automaton/frame_fields.hpp"
#include "automaton/header_test.hpp"

/// Makes Ethernet frames. What is left open, such as tags, options, extension headers and padding, is random.
namespace weft {

/// Fields that a frame can have and that pass `test`, with a payload of `size` bytes, or more if the test
/// asks for that. Nothing if a random search finds none.
[[nodiscard]] std::optional<FrameFields> fields_passing(const HeaderTest& test, std::size_t size,
                                                        std::mt19937_64& random);

/// A frame with those fields, but for the length, which is the payload's. Its checksums are 0.
[[nodiscard]] std::string make_frame(const FrameFields& fields, std::string_view payload,
                                     std::mt19937_64& random);

/// A frame that passes `test`. Its payload begins or ends with `text`, and is no longer unless it must be. If
/// it must be shorter, it is a part of `text`.
[[nodiscard]] std::optional<std::string> frame_around(std::string_view text, const HeaderTest& test,
                                                      std::mt19937_64& random);

/// The frame cut off, or with a change among its headers.
[[nodiscard]] std::string damaged_frame(std::string frame, std::mt19937_64& random);

}  // namespace weft
