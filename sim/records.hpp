#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

/// An input as a stream of records, in constant memory however long a record is.
namespace weft {

enum class InputFormat : std::uint8_t { raw, lines, fasta, fastq, pcap };

struct InputOptions {
    std::optional<InputFormat> format;  ///< By default the file's extension tells, and otherwise it is raw.
    std::uint64_t record_bytes = 0;     ///< Cuts raw input into records; 0 leaves it whole.
    bool keep_gzip = false;             ///< Raw input is not decompressed, even if it is named `.gz`.
    bool keep_case = false;             ///< Sequences are not put in upper case.
};

/// Some of a record's bytes; perhaps none. The views last until the next piece is read.
struct RecordPiece {
    std::string_view bytes;
    bool ends_record = false;
    std::string_view name;  ///< The record's: a sequence's name, a packet's number, or empty.
};

/// Gives the next piece, or nothing after the last. Throws InputError where the input is damaged.
using RecordReader = std::function<std::optional<RecordPiece>()>;

/// The format that `path` is read in.
[[nodiscard]] InputFormat input_format(const std::string& path, const InputOptions& options);

[[nodiscard]] bool has_record_names(InputFormat format);

/// `-` is standard input.
[[nodiscard]] RecordReader open_records(const std::string& path, const InputOptions& options);

}  // namespace weft
