#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "sim/records/capture_stamp.hpp"

/// An input as a stream of records, in constant memory however long a record is.
namespace weft {

enum class InputFormat : std::uint8_t { raw, lines, fasta, fastq, pcap };

/// As `--input-format` takes them, in that order.
inline constexpr std::string_view input_format_names[] = {"raw", "lines", "fasta", "fastq", "pcap"};

struct InputOptions {
    std::optional<InputFormat>
        format;                      ///< By default the name or the content tells, and otherwise it is raw.
    std::uint64_t record_bytes = 0;  ///< Cuts raw input into records; 0 leaves it whole.
    bool keep_gzip = false;          ///< Raw input is not decompressed, whatever its name and content.
    bool keep_case = false;          ///< Sequences are not put in upper case.
    bool frames = false;             ///< A capture gives whole Ethernet frames, not their payloads.
};

/// Some of a record's bytes; perhaps none. The views last until the next piece is read.
struct RecordPiece {
    std::string_view bytes;
    bool ends_record = false;
    std::string_view name;  ///< The record's: a sequence's name, a packet's number, or empty.
    CaptureStamp stamp;     ///< Of a whole frame from a capture.
};

/// Gives the next piece, or nothing after the last. Throws InputError where the input is damaged.
using RecordReader = std::function<std::optional<RecordPiece>()>;

struct Input {
    InputFormat format = InputFormat::raw;
    RecordReader next_piece;
    /// Of a capture, and otherwise empty: a line that tells what became of the frames read so far.
    std::function<std::string()> summary;
};

/// The format that the options or the extension give to `path`. open_input() also goes by the content.
[[nodiscard]] InputFormat input_format(const std::string& path, const InputOptions& options);

[[nodiscard]] bool has_record_names(InputFormat format);

/// `-` is standard input. Throws InputError for an input of a kind that must be converted first.
[[nodiscard]] Input open_input(const std::string& path, const InputOptions& options);

/// The records of open_input().
[[nodiscard]] RecordReader open_records(const std::string& path, const InputOptions& options);

}  // namespace weft
