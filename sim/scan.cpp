#include "sim/scan.hpp"

#include <fmt/core.h>

#include "sim/reference_matcher.hpp"
#include "support/log.hpp"

namespace weft {

void scan(const RuleSet& rules, const std::string& path, const ScanOptions& options) {
    const RecordReader next_piece = open_records(path, options.input);
    MatchPrinter printer(rules, options.output, has_record_names(input_format(path, options.input)));
    Matcher matcher = reference_matcher(rules);
    std::uint64_t records = 0;
    std::uint64_t bytes = 0;
    while (const std::optional<RecordPiece> piece = next_piece()) {
        const MatchSink sink = [&](std::span<const Match> matches) { printer.print(matches, piece->name); };
        matcher.feed(piece->bytes, sink);
        if (piece->ends_record) matcher.end_record(sink);
        bytes += piece->bytes.size();
        records += piece->ends_record ? 1 : 0;
    }
    printer.flush();
    log::info(fmt::format("matches: {}, rules: {}, records: {}, bytes: {}", printer.count(),
                          rules.rules.size(), records, bytes));
}

}  // namespace weft
