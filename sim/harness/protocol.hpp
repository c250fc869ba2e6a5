#pragma once

#include <cstdint>

#include "support/interface/event.hpp"

/// What Weft and a simulator that it has built say to each other, over a socket on the simulator's
/// descriptor 3. Weft sends Settings, then pieces of records, and then closes its half. It gets back Reports.
namespace weft::harness {

inline constexpr int channel = 3;
/// The exit status of a simulator that could not write all of its waveform.
inline constexpr int status_without_waveform = 2;

/// What a design makes of lanes that are not kept, other than the high ones of a record's last beat.
enum class Gaps : std::uint64_t {
    forbidden,
    flagged,  ///< It passes over beats that keep no lane, and flags a record that has a gap.
    closed,
};

struct Settings {
    std::uint64_t seed = 0;
    std::uint32_t stride = 0;
    std::uint32_t stall_percent = 0;
    std::uint32_t back_pressure_percent = 0;
    std::uint32_t image_bytes = 0;  ///< That follow, to be loaded before the first record.
    Gaps gaps = Gaps::forbidden;
    std::uint64_t further_patience = 0;  ///< Clocks, before a design that does nothing is said to hang.
};

/// Is followed by `size` bytes of the current record.
struct Piece {
    std::uint32_t size = 0;
    std::uint32_t ends_record = 0;
};

enum class ReportKind : std::uint64_t {
    event,          ///< It is in `event`.
    clocks,         ///< So far: `first` clocks, and `second` of them on which a beat was offered and refused.
    fault,          ///< `first` is a Fault, seen on clock `second`. It is the last report.
    waveform_lost,  ///< `first` is the errno of a write that failed. It is the last report.
    done,
};

enum class Fault : std::uint64_t {
    hang,
    combinational_path,
    event_withdrawn,
    event_changed,
    event_in_reset,
    event_without_input,
    wrong_tlast,
    image_refused,
    gap_not_flagged,
    gap_changes_length,
    gap_adds_match,
};

struct Report {
    ReportKind kind = ReportKind::done;
    std::uint64_t first = 0;
    std::uint64_t second = 0;
    event::Bytes event{};
};

}  // namespace weft::harness
