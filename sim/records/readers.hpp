#pragma once

#include <cstdint>

#include "sim/records.hpp"
#include "support/text/byte_source.hpp"

/// One reader for each input format, of bytes that are already decompressed and decoded.
namespace weft {

/// One record, empty if the source is; or, unless `record_bytes` is 0, records of that size and the rest.
[[nodiscard]] RecordReader raw_records(ByteSource source, std::uint64_t record_bytes);

/// A record for each line, blank ones too, without its LF or CRLF.
[[nodiscard]] RecordReader line_records(ByteSource source);

/// A record for each sequence, named by its header's first word. White space is not part of a sequence.
[[nodiscard]] RecordReader fasta_records(ByteSource source, bool keep_case);
[[nodiscard]] RecordReader fastq_records(ByteSource source, bool keep_case);

/// A record for each payload in a pcap or pcapng capture, named by its packet's number, from 1.
[[nodiscard]] Input capture_records(ByteSource source);

/// A record for each whole frame, named likewise. Throws InputError at one that is not Ethernet.
[[nodiscard]] Input capture_frames(ByteSource source);

/// Whether the unread bytes are a pcap or pcapng capture.
[[nodiscard]] bool is_capture(ByteSource& source);

}  // namespace weft
