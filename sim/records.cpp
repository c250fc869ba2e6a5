#include "sim/records.hpp"

#include <algorithm>
#include <array>
#include <filesystem>
#include <utility>

#include <fmt/format.h>

#include "sim/records/input_kind.hpp"
#include "sim/records/readers.hpp"
#include "support/error.hpp"
#include "support/log.hpp"
#include "support/text/compression.hpp"
#include "support/text/decoding.hpp"
#include "support/text/lines.hpp"

namespace weft {
namespace {

constexpr std::string_view raw_advice = "--input-format raw scans its bytes as they are";

/// In lower case, and the one before a compression's.
std::string bare_extension(const std::string& path) {
    return std::filesystem::path(lower_case(without_compression_suffix(path))).extension();
}

void warn_of_input(const ByteSource& source, const char* code, std::string message) {
    log::warn({code, std::move(message), {source.name()}});
}

void note_reading(const ByteSource& source, std::string_view what) {
    const std::string message = fmt::format("read as {}, going by its content; {}", what, raw_advice);
    log::info(render({"told-by-content", message, {source.name()}}, "note"));
}

/// The input's first bytes, to tell its kind by. A live stream is waited for only where they choose the
/// format.
std::string_view sample_of(ByteSource& source, bool chooses_format) {
    try {
        if (chooses_format && !is_capture(source)) static_cast<void>(source.peek(kind_sample_bytes));
    } catch (const InputError&) {
        // The reader meets this fault again, once it has given the records before it.
    }
    return source.peek().substr(0, kind_sample_bytes);
}

/// Whether an input that would be read as `named` is decompressed, if it is compressed.
bool is_unpacked(const std::string& path, InputFormat named, const InputOptions& options) {
    if (named != InputFormat::raw) return true;
    return !options.keep_gzip && (!options.format || without_compression_suffix(path) != path);
}

/// Whether the content may overrule the name. `--record-bytes`, `.bin` and `.raw` all say that bytes are
/// meant.
bool content_may_choose(const std::string& path, const InputOptions& options) {
    const std::string extension = bare_extension(path);
    return !options.format && options.record_bytes == 0 && extension != ".bin" && extension != ".raw";
}

/// The format to read `source` in, which came from `path`.
InputFormat format_by_content(ByteSource& source, const std::string& path, const InputOptions& options) {
    using enum InputKind::Use;
    const InputFormat named = input_format(path, options);
    const bool is_raw = named == InputFormat::raw;
    if (options.format == InputFormat::raw || named == InputFormat::lines) return named;
    if (options.keep_gzip && is_raw && !compression_of(source).empty()) return named;

    const bool may_choose = content_may_choose(path, options);
    const std::optional<InputKind> kind = kind_of(sample_of(source, may_choose));
    if (!kind || (kind->use == records && kind->format == named) || (kind->use == guess && !is_raw))
        return named;
    if (kind->use == records && may_choose) {
        note_reading(source, kind->name);
        return kind->format;
    }
    if (!is_raw || (kind->use == conversion && may_choose)) {
        throw InputError("wrong-input-format",
                         fmt::format("this input is {}: {}; {}", kind->name, kind->advice, raw_advice),
                         {source.name()});
    }
    warn_of_input(source, "read-as-raw",
                  fmt::format("this seems to be {}, but is read as raw bytes; {}, or say --input-format raw",
                              kind->name, kind->advice));
    return named;
}

RecordReader open_lines(ByteSource source) {
    const std::string_view head = source.peek();
    if (is_wide_text(head)) {
        warn_of_input(source, "unmarked-wide-text",
                      "this seems to be UTF-16 or UTF-32, but has no byte-order mark, so its zero bytes are "
                      "scanned too; `iconv` converts it to UTF-8");
    } else if (std::ranges::count(head, '\r') > 1 && !contains(head, '\n')) {
        warn_of_input(source, "cr-line-ends",
                      "only LF and CRLF end a line, and this input begins with CRs alone; "
                      "`tr '\\r' '\\n'` makes lines of it");
    }
    return line_records(std::move(source));
}

Input read_as(InputFormat format, ByteSource source, const InputOptions& options) {
    using enum InputFormat;
    if (format == raw) return {raw, raw_records(std::move(source), options.record_bytes)};
    if (format == pcap) return (options.frames ? capture_frames : capture_records)(std::move(source));
    if (options.frames) {
        throw InputError(
            "wrong-input-format",
            fmt::format("--frames takes a capture, or raw input whose records are frames, but this "
                        "is read as {}",
                        input_format_names[static_cast<std::size_t>(format)]),
            {source.name()});
    }
    if (format == lines) return {lines, open_lines(decoded(std::move(source), WideText::by_mark))};
    source = decoded(std::move(source), WideText::by_mark_or_zeros);
    if (source.peek().empty())
        warn_of_input(source, "no-records", "this input is empty, so nothing is scanned");
    return {format, (format == fasta ? fasta_records : fastq_records)(std::move(source), options.keep_case)};
}

}  // namespace

InputFormat input_format(const std::string& path, const InputOptions& options) {
    using enum InputFormat;
    static constexpr std::array<std::pair<std::string_view, InputFormat>, 14> extensions = {
        {{".fasta", fasta},
         {".fa", fasta},
         {".fna", fasta},
         {".faa", fasta},
         {".ffn", fasta},
         {".frn", fasta},
         {".fas", fasta},
         {".fsa", fasta},
         {".fastq", fastq},
         {".fq", fastq},
         {".pcap", pcap},
         {".pcapng", pcap},
         {".cap", pcap},
         {".lines", lines}}};
    if (options.format) return *options.format;
    for (const auto& [extension, format] : extensions) {
        if (bare_extension(path) == extension) return format;
    }
    return raw;
}

bool has_record_names(InputFormat format) {
    return format != InputFormat::raw && format != InputFormat::lines;
}

Input open_input(const std::string& path, const InputOptions& options) {
    const InputFormat named = input_format(path, options);
    if (named != InputFormat::raw && options.record_bytes != 0) {
        throw InputError("bad-option",
                         "--record-bytes cuts raw input only; add --input-format raw to read this file so",
                         {path});
    }
    ByteSource source = open_bytes(path);
    std::string_view compression;
    if (is_unpacked(path, named, options)) {
        compression = compression_of(source);
        source = decompressed(std::move(source));
    }
    const InputFormat format = format_by_content(source, path, options);
    if (format == InputFormat::raw && !compression.empty() && without_compression_suffix(path) == path)
        note_reading(source, fmt::format("{} data", compression));
    return read_as(format, std::move(source), options);
}

RecordReader open_records(const std::string& path, const InputOptions& options) {
    return open_input(path, options).next_piece;
}

}  // namespace weft
