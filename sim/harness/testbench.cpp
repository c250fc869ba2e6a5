// Drives a design with the records that Weft sends, checks its side of both streams, and reports its events.
// usage: simulator [WAVEFORM.vcd]

#include <bit>
#include <csignal>
#include <cstdlib>
#include <random>

#include "bus.hpp"
#include "gaps.hpp"
#include "link.hpp"
#include "model.hpp"

namespace weft::harness {
namespace {

constexpr unsigned reset_clocks = 16;
/// Far more than any design takes to answer.
constexpr std::uint64_t clocks_to_hang = 100'000;
constexpr unsigned quiet_clocks_at_end = 256;
constexpr std::uint64_t clocks_between_reports = 4096;

using Random = std::mt19937_64;

/// Says "pause" on a given share of clocks. Bursts of 1, 2, 4 ... 256 clocks each take about as much of the
/// time.
class Pauses {
public:
    Pauses(unsigned percent, Random& random) : percent_(percent), random_(random) {}

    bool next() {
        if (remaining_ == 0) {
            remaining_ = 1U << std::countr_zero(random_() | 256U);
            pausing_ = random_() % 100 < percent_;
        }
        --remaining_;
        return pausing_;
    }

private:
    unsigned percent_;
    Random& random_;
    unsigned remaining_ = 0;
    bool pausing_ = false;
};

class Testbench {
public:
    Testbench(Link& link, const Settings& settings)
        : link_(link),
          stride_(settings.stride),
          image_bytes_(settings.image_bytes),
          patience_(clocks_to_hang + settings.further_patience),
          rough_(settings.stall_percent != 0),
          gaps_(rough_ ? settings.gaps : Gaps::forbidden),
          random_(settings.seed),
          stalls_(settings.stall_percent, random_),
          back_pressure_(settings.back_pressure_percent, random_) {}

    /// Throws a Fault.
    void run(const char* waveform) {
        if (rough_) leave_work_unfinished();
        if (waveform != nullptr) start_waveform(waveform);
        reset();
        if (image_bytes_ != 0) load_image();
        while (link_.next_record()) {
            send_record();
            const bool wants_copy =
                gaps_ == Gaps::flagged && stride_ > 1 && (records_sent_ == 1 || random_() % 8 == 0);
            if (wants_copy && copies_.can_copy()) send_gapped_copy();
        }
        drain();
        for (unsigned i = 0; i < quiet_clocks_at_end; ++i) clock();
    }

    [[nodiscard]] std::uint64_t clocks() const { return clocks_; }
    [[nodiscard]] Report clock_report() const { return {ReportKind::clocks, last_transfer_, refused_}; }

private:
    [[nodiscard]] static std::uint64_t low_lanes(unsigned count) {
        return count == 64 ? ~std::uint64_t{0} : (std::uint64_t{1} << count) - 1;
    }

    /// Gives random bytes to all lanes but these.
    void scramble_lanes(std::uint64_t kept) {
        for (unsigned lane = 0; lane < stride_; ++lane) {
            if ((kept >> lane & 1U) == 0) in_.s_axis_tdata[lane] = static_cast<std::uint8_t>(random_());
        }
    }

    void reset() {
        in_ = {.rst = true};
        for (unsigned i = 0; i < reset_clocks; ++i) {
            drive(in_);
            out_ = raise_clock();
        }
        if (out_.m_axis_tvalid) throw Fault::event_in_reset;
        in_.rst = false;
    }

    /// Fills the design with random records whose events are never taken, for the next reset to clear.
    void leave_work_unfinished() {
        reset();
        in_.s_axis_tvalid = true;
        in_.s_axis_tkeep = low_lanes(stride_);
        for (std::uint64_t left = random_() % 300; left > 0; --left) {
            const bool taken = drive(in_).s_axis_tready;
            raise_clock();
            if (!taken) continue;
            scramble_lanes(0);
            in_.s_axis_tlast = random_() % 16 == 0;
        }
    }

    /// Its clocks do not count as the run's.
    void load_image() {
        BusMaster(in_.bus, [&] {
            const Outputs before = drive(in_);
            if (before != out_) throw Fault::combinational_path;
            out_ = raise_clock();
            return before.bus;
        }).load(link_.read_image(image_bytes_));
    }

    void send_record() {
        copies_.begin_original();
        // From no hole to seven lanes in eight.
        const std::uint64_t sparseness = gaps_ == Gaps::closed ? random_() % 5 : 0;
        for (bool ended = false; !ended;) {
            pause();
            std::uint64_t offered = low_lanes(stride_);
            if (sparseness == 1 && random_() % 4 == 0) offered >>= random_() % stride_;
            for (std::uint64_t round = 1; round < sparseness; ++round) offered &= random_();

            std::array<std::uint8_t, 64> bytes{};
            const Link::Chunk chunk = link_.read_bytes(bytes.data(), std::popcount(offered));
            copies_.note_bytes(bytes.data(), chunk.size);
            std::uint64_t keep = 0;
            for (unsigned at = 0; at < chunk.size; ++at, offered &= offered - 1) {
                in_.s_axis_tdata[std::countr_zero(offered)] = bytes[at];
                keep |= offered & -offered;
            }
            ended = chunk.ends_record;
            send_beat_of_record(keep, ended);
        }
    }

    void send_gapped_copy() {
        const std::vector<int> lanes = copies_.begin_copy(stride_, random_);
        for (std::size_t first = 0; first < lanes.size(); first += stride_) {
            pause();
            std::uint64_t keep = 0;
            for (unsigned lane = 0; lane < stride_ && first + lane < lanes.size(); ++lane) {
                in_.s_axis_tdata[lane] = static_cast<std::uint8_t>(lanes[first + lane]);
                if (lanes[first + lane] != GappedCopies::hole) keep |= std::uint64_t{1} << lane;
            }
            send_beat_of_record(keep, first + stride_ >= lanes.size());
        }
    }

    /// May leave the end of the record to a further, empty beat.
    void send_beat_of_record(std::uint64_t keep, bool ends) {
        const bool may_go_on = gaps_ != Gaps::forbidden || keep == low_lanes(stride_);
        const bool add_empty_beat = rough_ && ends && may_go_on && random_() % 4 == 0;
        send_beat(keep, ends && !add_empty_beat);
        if (add_empty_beat) {
            pause();
            send_beat(0, true);
        }
        if (ends) ++records_sent_;
    }

    void pause() {
        // Whole records must come out even if the input stops for good, in mid-record or not.
        if (rough_ && random_() % 512 == 0) drain();
        while (stalls_.next()) idle();
        if (gaps_ == Gaps::forbidden || random_() % 16 != 0) return;
        for (unsigned beats = 1U << std::countr_zero(random_() | 64U); beats > 0; --beats)
            send_beat(0, false);
    }

    void drain() {
        while (records_ended_ < records_sent_) idle();
    }

    void idle() {
        scramble_lanes(0);
        in_.s_axis_tkeep = random_() & low_lanes(stride_);
        in_.s_axis_tlast = random_() % 2 == 0;
        clock();
    }

    void send_beat(std::uint64_t keep, bool last) {
        scramble_lanes(keep);
        in_.s_axis_tkeep = keep;
        in_.s_axis_tlast = last;
        in_.s_axis_tvalid = true;
        in_record_ = true;
        while (!clock()) continue;
        in_.s_axis_tvalid = false;
        in_record_ = !last;
    }

    /// One clock. Says whether a beat was taken.
    bool clock() {
        in_.m_axis_tready = !back_pressure_.next();
        const Outputs before = drive(in_);
        if (before != out_) throw Fault::combinational_path;
        out_ = raise_clock();
        ++clocks_;

        const bool beat_taken = in_.s_axis_tvalid && before.s_axis_tready;
        if (in_.s_axis_tvalid && !beat_taken && beats_ != 0) ++refused_;
        if (beat_taken) ++beats_;
        if (before.m_axis_tvalid) check_event(before);
        if (beat_taken || (before.m_axis_tvalid && in_.m_axis_tready)) last_transfer_ = clocks_;
        if (clocks_ - last_transfer_ > patience_) throw Fault::hang;
        if (clocks_ % clocks_between_reports == 0) link_.report(clock_report());
        return beat_taken;
    }

    void check_event(const Outputs& offered) {
        if (records_ended_ == records_sent_ && (offered.m_axis_tlast || !in_record_))
            throw Fault::event_without_input;
        if (offered.m_axis_tlast != event::ends_record(offered.m_axis_tdata)) throw Fault::wrong_tlast;
        if (in_.m_axis_tready) {
            if (copies_.is_original(offered))
                link_.report({.kind = ReportKind::event, .event = offered.m_axis_tdata});
            if (offered.m_axis_tlast) ++records_ended_;
        } else if (!out_.m_axis_tvalid) {
            throw Fault::event_withdrawn;
        } else if (out_.m_axis_tdata != offered.m_axis_tdata || out_.m_axis_tlast != offered.m_axis_tlast) {
            throw Fault::event_changed;
        }
    }

    Link& link_;
    unsigned stride_;
    std::size_t image_bytes_;
    std::uint64_t patience_;
    bool rough_;
    Gaps gaps_;
    GappedCopies copies_;
    Random random_;
    Pauses stalls_;
    Pauses back_pressure_;
    Inputs in_;
    Outputs out_;
    bool in_record_ = false;
    std::uint64_t clocks_ = 0;
    std::uint64_t last_transfer_ = 0;
    std::uint64_t refused_ = 0;
    std::uint64_t beats_ = 0;
    std::uint64_t records_sent_ = 0;
    std::uint64_t records_ended_ = 0;
};

/// Runs the design, and has its waveform complete before Weft hears how the run ended.
void run_to_the_end(Link& link, const char* waveform) {
    const Settings settings = link.read_settings();
    open_model(settings.seed);
    Testbench testbench(link, settings);
    Report outcome;
    try {
        testbench.run(waveform);
    } catch (const Fault fault) {
        outcome = {ReportKind::fault, static_cast<std::uint64_t>(fault), testbench.clocks()};
    } catch (const LinkClosed&) {
        return close_model();
    }
    close_model();
    link.report(testbench.clock_report());
    link.report(outcome);
}

void serve(const char* waveform) {
    Link link;
    try {
        run_to_the_end(link, waveform);
    } catch (const WaveformLost& lost) {
        link.report_if_heard({ReportKind::waveform_lost, static_cast<std::uint64_t>(lost.error_number)});
        std::_Exit(status_without_waveform);
    }
}

}  // namespace
}  // namespace weft::harness

int main(int argc, char** argv) try {
    std::signal(SIGPIPE, SIG_IGN);
    std::signal(SIGXFSZ, SIG_IGN);
    weft::harness::serve(argc > 1 ? argv[1] : nullptr);
} catch (const weft::harness::LinkClosed&) {
    return 1;
}
