// The readers of streams. What they give must not depend on the chunks that the bytes arrive in.

#include <optional>
#include <utility>

#include "frontend/doubts.hpp"
#include "sim/frames/parse_frame.hpp"
#include "sim/records/input_kind.hpp"
#include "sim/records/readers.hpp"
#include "support/text/decoding.hpp"
#include "targets.hpp"

namespace weft::fuzz {
namespace {

ByteSource in_chunks(std::string_view rest, std::size_t size) {
    return {"input", [rest, size]() mutable {
                const std::string_view chunk = rest.substr(0, size);
                rest.remove_prefix(chunk.size());
                return chunk;
            }};
}

std::size_t small_chunk(const std::string& input) {
    return 1 + (input.size() % 7);
}

/// The start of what `input` decompresses to: a few bytes may stand for gigabytes.
std::string unpacked(const std::string& input, std::size_t chunk) {
    constexpr std::size_t most_bytes = 1U << 17U;
    return std::string(decompressed(in_chunks(input, chunk)).peek(most_bytes).substr(0, most_bytes));
}

using NamedRecords = std::vector<std::pair<std::string, std::string>>;
using OpenRecords = RecordReader (*)(ByteSource);

/// Nothing if the input is refused.
std::optional<NamedRecords> read_records(OpenRecords open, const std::string& input, std::size_t chunk) {
    try {
        const RecordReader next = open(in_chunks(input, chunk));
        NamedRecords records;
        std::string bytes;
        while (const std::optional<RecordPiece> piece = next()) {
            bytes += piece->bytes;
            if (piece->ends_record) records.emplace_back(piece->name, std::exchange(bytes, {}));
        }
        require(bytes.empty(), "the last record ends");
        return records;
    } catch (const InputError&) {
        return std::nullopt;
    }
}

void check_records(const std::string& file, OpenRecords open) {
    const std::string input = unpacked(file, file.size());
    require(input == unpacked(file, small_chunk(file)),
            "decompression does not depend on the size of the chunks");
    (void)kind_of(input);
    require(read_records(open, input, input.size()) == read_records(open, input, small_chunk(input)),
            "records do not depend on the size of the chunks");
}

}  // namespace

void text_file(const std::string& input) {
    check_records(
        input, [](ByteSource source) { return line_records(decoded(std::move(source), WideText::by_mark)); });
    const SourceText source = load_text(write_file("input", input), max_states);
    (void)doubts_about(source, detect_format(source), true);
}

void fasta_input(const std::string& input) {
    check_records(input, [](ByteSource source) {
        return fasta_records(decoded(std::move(source), WideText::by_mark_or_zeros), false);
    });
}

void fastq_input(const std::string& input) {
    check_records(input, [](ByteSource source) {
        return fastq_records(decoded(std::move(source), WideText::by_mark_or_zeros), false);
    });
}

void capture_input(const std::string& input) {
    check_records(input, [](ByteSource source) { return capture_records(std::move(source)).next_piece; });
    const auto frames = read_records(
        [](ByteSource source) { return capture_frames(std::move(source)).next_piece; }, input, input.size());
    for (const auto& [name, frame] : frames.value_or(NamedRecords())) {
        const ParsedFrame parsed = parse_frame(frame);
        require(parsed.is_flagged() || parsed.payload.size() == parsed.fields[FrameField::payload_length],
                "a frame that is not flagged has all its payload");
    }
}

}  // namespace weft::fuzz
