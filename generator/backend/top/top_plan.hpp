#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>

#include "backend/top/encoder/encoder_plan.hpp"

/// The sizes of everything around a core. The Verilog and its cost are both worked out from these.
namespace weft {

/// Of weft_frame_parser: the most from a beat to the last push that it causes.
inline constexpr unsigned parser_clocks = 27;

/// The way from the input to the encoder.
struct InputPlan {
    unsigned bytes = 0;        ///< In a beat.
    bool has_packer = false;   ///< Otherwise it has a weft_intake.
    unsigned slack = 0;        ///< The clocks from a beat to its push.
    unsigned note_stages = 0;  ///< Of weft_beat_notes.
    unsigned latency = 0;      ///< The core's in enabled clocks, and `note_wait`.
    unsigned note_wait = 0;    ///< The beats by which the core's input must wait for its notes.
    bool relays_room = false;  ///< A register lies on the encoder's way back to the feeder.
    bool is_in_luts = false;   ///< Its memories must not be block RAM.
    unsigned queue_address_bits = 0;
    unsigned frame_address_bits = 0;  ///< Of the queues that have a word for each frame in the design.
    bool has_frames_in_luts = false;  ///< Those must not be block RAM.
    unsigned outcome_wait = 0;  ///< The beats from a frame's first to the reading of its checks' outcomes.

    [[nodiscard]] unsigned count_bits() const { return static_cast<unsigned>(std::bit_width(bytes)); }
    /// The width and the depth of the weft_beat_delay between the notes and the position.
    [[nodiscard]] unsigned note_bits() const { return 3 + count_bits(); }
    [[nodiscard]] unsigned note_delay() const { return latency - note_stages - 1; }
};

[[nodiscard]] InputPlan plan_input(const CorePorts& core, const Target& target, unsigned lane_bits);

/// The encoder behind that input.
[[nodiscard]] EncoderPlan plan_encoder(const CorePorts& core, const Target& target, const InputPlan& input);

/// What follows the parameters of a cell with a weft_ram.
[[nodiscard]] inline const char* ram_style(bool is_in_luts) {
    return is_in_luts ? ", .STYLE(\"distributed\")" : "";
}

/// The bits of one lane of the core's `score` port.
[[nodiscard]] std::size_t score_port_bits(const CorePorts& core);

/// The bits that it takes to number `count` things.
[[nodiscard]] unsigned bits_to_number(std::uint64_t count);

}  // namespace weft
