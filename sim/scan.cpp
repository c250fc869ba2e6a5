#include "sim/scan.hpp"

#include <algorithm>
#include <deque>
#include <future>
#include <utility>

#include <fmt/format.h>
#include <unistd.h>

#include "sim/fast_matcher.hpp"
#include "sim/frames/frame_tally.hpp"
#include "sim/frames/passed_frames.hpp"
#include "sim/reference_matcher.hpp"
#include "sim/unmatched_bases.hpp"
#include "support/log.hpp"

namespace weft {
namespace {

/// Whole records that one thread matches together.
struct RecordBatch {
    std::uint64_t first_record = 0;
    std::string bytes;
    std::vector<std::size_t> ends;
    std::vector<std::string> names;
    std::vector<Match> matches;

    [[nodiscard]] std::string_view record(std::size_t index) const {
        return std::string_view(bytes).substr(0, ends[index]).substr(index == 0 ? 0 : ends[index - 1]);
    }
};

/// Gathers short records into batches, and streams a long one by itself. Matches are printed in order.
class Scanner {
public:
    Scanner(const RuleSet& rules, const ScanOptions& options, MatchPrinter& printer, bool is_watched,
            PassedFrames* passed)
        : rules_(rules),
          options_(options),
          printer_(printer),
          passed_(passed),
          batch_bytes_(is_watched ? 0 : 32U << 10U),
          longest_batched_(options.threads > 1 ? 1U << 20U : 32U << 10U),
          matchers_(options.threads) {}

    void take(const RecordPiece& piece) {
        if (passed_ != nullptr) passed_->take(piece);
        if (is_streaming_) {
            stream(piece);
        } else if (record_.size() + piece.bytes.size() > longest_batched_) {
            drain();
            is_streaming_ = true;
            streamed_ = {};
            matcher(0).number_from(records_);
            stream({record_, false, piece.name});
            record_.clear();
            stream(piece);
        } else {
            record_ += piece.bytes;
            if (piece.ends_record) batch_record(piece.name);
        }
        if (piece.ends_record) ++records_;
    }

    /// Prints the matches of all the records that have ended.
    void drain() {
        launch();
        while (!running_.empty()) print_oldest();
    }

    [[nodiscard]] std::uint64_t records() const { return records_; }

private:
    Matcher& matcher(std::size_t index) {
        std::optional<Matcher>& slot = matchers_[index];
        if (!slot) {
            slot.emplace(options_.reference ? reference_matcher(rules_) : fast_matcher(rules_));
            if (options_.first_match) slot->keep_only_first_matches();
        }
        return *slot;
    }

    void stream(const RecordPiece& piece) {
        const MatchSink sink = [&](std::span<const Match> matches) {
            printer_.print(matches, piece.name, streamed_.text());
            if (passed_ != nullptr) passed_->count(matches);
        };
        const StartFinder* const starts = printer_.start_finder();
        if (starts != nullptr) {
            streamed_.forget(starts->needless_bytes(matcher(0).settled()));
            streamed_.append(piece.bytes);
        }
        matcher(0).feed(piece.bytes, sink);
        if (piece.ends_record) matcher(0).end_record(sink);
        if (piece.ends_record && passed_ != nullptr) passed_->settle(records_ + 1);
        is_streaming_ = !piece.ends_record;
    }

    void batch_record(std::string_view name) {
        if (batch_.ends.empty()) batch_.first_record = records_;
        batch_.bytes += record_;
        record_.clear();
        batch_.ends.push_back(batch_.bytes.size());
        batch_.names.emplace_back(name);
        if (batch_.bytes.size() + batch_.ends.size() >= batch_bytes_) launch();
    }

    void launch() {
        if (batch_.ends.empty()) return;
        // No more batches run than there are matchers, so the one whose turn it is, is free.
        const auto match = [this, turn = launched_++ % matchers_.size()](RecordBatch batch) {
            std::vector<std::string_view> records(batch.ends.size());
            for (std::size_t index = 0; index < records.size(); ++index) records[index] = batch.record(index);
            matcher(turn).number_from(batch.first_record);
            batch.matches = matcher(turn).match_records(std::move(records));
            return batch;
        };
        const auto policy = matchers_.size() > 1 ? std::launch::async : std::launch::deferred;
        running_.push_back(std::async(policy, match, std::exchange(batch_, {})));
        if (running_.size() == matchers_.size()) print_oldest();
    }

    void print_oldest() {
        const RecordBatch batch = running_.front().get();
        running_.pop_front();
        for (auto first = batch.matches.begin(); first != batch.matches.end();) {
            const auto end =
                std::ranges::upper_bound(first, batch.matches.end(), first->record, {}, &Match::record);
            const std::size_t index = first->record - batch.first_record;
            printer_.print({first, end}, batch.names[index], {batch.record(index)});
            first = end;
        }
        if (passed_ == nullptr) return;
        passed_->count(batch.matches);
        passed_->settle(batch.first_record + batch.ends.size());
    }

    const RuleSet& rules_;
    const ScanOptions& options_;
    MatchPrinter& printer_;
    PassedFrames* passed_;
    std::size_t batch_bytes_;
    std::size_t longest_batched_;
    std::vector<std::optional<Matcher>> matchers_;
    std::deque<std::future<RecordBatch>> running_;  ///< After `matchers_`, so that it is waited for first.
    RecordBatch batch_;
    std::string record_;
    RecordTail streamed_;
    bool is_streaming_ = false;
    std::uint64_t records_ = 0;
    std::uint64_t launched_ = 0;
};

/// Sequences are read in upper case, in which such a rule would silently find nothing.
void warn_of_lower_case(const RuleSet& rules) {
    const SymbolSet lower_case = SymbolSet::range('a', 'z');
    for (const State& state : rules.automaton.states) {
        if (state.symbols.empty() || !lower_case.includes(state.symbols) || state.origin.rule == no_rule)
            continue;
        return log::warn({"lower-case-rule",
                          "this rule has lower-case letters, but sequences are put in upper case "
                          "unless --keep-case is given",
                          rules.rules[state.origin.rule].where});
    }
}

}  // namespace

Input open_input_for(const RuleSet& rules, const std::string& path, const InputOptions& options) {
    if (rules.frames) {
        InputOptions whole = options;
        whole.frames = true;
        return with_frame_tally(open_input(path, whole), path == "-" ? "standard input" : path);
    }
    Input input = open_input(path, options);
    if ((input.format == InputFormat::fasta || input.format == InputFormat::fastq) && !options.keep_case)
        warn_of_lower_case(rules);
    if (input.format == InputFormat::pcap) return input;
    input.next_piece = [&rules, next_piece = std::move(input.next_piece), is_first = true]() mutable {
        const std::optional<RecordPiece> piece = next_piece();
        if (!piece || piece->bytes.empty() || !std::exchange(is_first, false)) return piece;
        if (const std::optional<Diagnostic> doubt = unmatched_bases(rules, piece->bytes)) log::warn(*doubt);
        return piece;
    };
    return input;
}

namespace {

void scan_into(const RuleSet& rules, const std::string& path, const ScanOptions& options,
               PcapWriter* writer) {
    const Input input = open_input_for(rules, path, options.input);
    MatchPrinter printer(rules, options.output, has_record_names(input.format), stdout, options.details);
    PassedFrames passed(writer);
    const bool is_filter = rules.offload || writer != nullptr;
    // Someone who follows a log on a terminal should not wait for a batch to fill.
    Scanner scanner(rules, options, printer, path == "-" && isatty(STDOUT_FILENO) != 0,
                    is_filter ? &passed : nullptr);
    std::uint64_t bytes = 0;
    try {
        while (const std::optional<RecordPiece> piece = input.next_piece()) {
            scanner.take(*piece);
            bytes += piece->bytes.size();
        }
    } catch (const InputError&) {
        scanner.drain();
        throw;
    }
    scanner.drain();
    printer.flush();
    if (input.summary) log::info(input.summary());
    log::info(fmt::format("matches: {}, rules: {}, records: {}, bytes: {}", printer.count(),
                          rules.rules.size(), scanner.records(), bytes));
    if (is_filter) log::info(passed.finish(rules).summary());
}

}  // namespace

void scan(const RuleSet& rules, const std::string& path, const ScanOptions& options) {
    if (!options.passed) return scan_into(rules, path, options, nullptr);
    write_whole_file(*options.passed, [&](const PutBytes& put) {
        PcapWriter writer(put);
        scan_into(rules, path, options, &writer);
        writer.finish();
    });
}

}  // namespace weft
