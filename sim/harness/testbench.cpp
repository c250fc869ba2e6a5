// Drives a design with the records that Weft sends, checks its side of both streams, and reports its events.
// usage: simulator [WAVEFORM.vcd]

#include <bit>
#include <csignal>
#include <cstdlib>
#include <random>

#include "bus.hpp"
#include "link.hpp"
#include "model.hpp"

namespace weft::harness {
namespace {

constexpr unsigned reset_clocks = 16;
/// Far more than any design takes to answer.
constexpr std::uint64_t clocks_to_hang = 100'000;
constexpr unsigned quiet_clocks_at_end = 256;
constexpr std::uint64_t clocks_between_reports = 4096;
constexpr std::uint32_t end_of_record = 0xFFFFFFFF;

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
          rough_(settings.stall_percent != 0),
          random_(settings.seed),
          stalls_(settings.stall_percent, random_),
          back_pressure_(settings.back_pressure_percent, random_) {}

    /// Throws a Fault.
    void run(const char* waveform) {
        if (rough_) leave_work_unfinished();
        if (waveform != nullptr) start_waveform(waveform);
        reset();
        if (image_bytes_ != 0) load_image();
        while (link_.next_record()) send_record();
        drain();
        for (unsigned i = 0; i < quiet_clocks_at_end; ++i) clock();
    }

    [[nodiscard]] std::uint64_t clocks() const { return clocks_; }
    [[nodiscard]] Report clock_report() const { return {ReportKind::clocks, last_transfer_, refused_}; }

private:
    [[nodiscard]] static std::uint64_t low_lanes(unsigned count) {
        return count == 64 ? ~std::uint64_t{0} : (std::uint64_t{1} << count) - 1;
    }

    void scramble_lanes(unsigned first) {
        for (unsigned lane = first; lane < stride_; ++lane)
            in_.s_tdata[lane] = static_cast<std::uint8_t>(random_());
    }

    void reset() {
        in_ = {};
        for (unsigned i = 0; i < reset_clocks; ++i) {
            drive(in_);
            out_ = raise_clock();
        }
        if (out_.m_tvalid) throw Fault::event_in_reset;
        in_.rst = false;
    }

    /// Fills the design with random records whose events are never taken, for the next reset to clear.
    void leave_work_unfinished() {
        reset();
        in_.s_tvalid = true;
        in_.s_tkeep = low_lanes(stride_);
        for (std::uint64_t left = random_() % 300; left > 0; --left) {
            const bool taken = drive(in_).s_tready;
            raise_clock();
            if (!taken) continue;
            scramble_lanes(0);
            in_.s_tlast = random_() % 16 == 0;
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
        for (bool ended = false; !ended;) {
            pause();
            const Link::Chunk chunk = link_.read_bytes(in_.s_tdata.data(), stride_);
            ended = chunk.ends_record;
            const bool add_empty_beat = rough_ && ended && chunk.size == stride_ && random_() % 4 == 0;
            send_beat(chunk.size, ended && !add_empty_beat);
            if (!add_empty_beat) continue;
            pause();
            send_beat(0, true);
        }
        ++records_sent_;
    }

    void pause() {
        // Whole records must come out even if the input stops for good, in mid-record or not.
        if (rough_ && random_() % 512 == 0) drain();
        while (stalls_.next()) idle();
    }

    void drain() {
        while (records_ended_ < records_sent_) idle();
    }

    void idle() {
        scramble_lanes(0);
        in_.s_tkeep = random_() & low_lanes(stride_);
        in_.s_tlast = random_() % 2 == 0;
        clock();
    }

    void send_beat(unsigned size, bool last) {
        scramble_lanes(size);
        in_.s_tkeep = low_lanes(size);
        in_.s_tlast = last;
        in_.s_tvalid = true;
        in_record_ = true;
        while (!clock()) continue;
        in_.s_tvalid = false;
        in_record_ = !last;
    }

    /// One clock. Says whether a beat was taken.
    bool clock() {
        in_.m_tready = !back_pressure_.next();
        const Outputs before = drive(in_);
        if (before != out_) throw Fault::combinational_path;
        out_ = raise_clock();
        ++clocks_;

        const bool beat_taken = in_.s_tvalid && before.s_tready;
        if (in_.s_tvalid && !beat_taken && beats_ != 0) ++refused_;
        if (beat_taken) ++beats_;
        if (before.m_tvalid) check_event(before);
        if (beat_taken || (before.m_tvalid && in_.m_tready)) last_transfer_ = clocks_;
        if (clocks_ - last_transfer_ > clocks_to_hang) throw Fault::hang;
        if (clocks_ % clocks_between_reports == 0) link_.report(clock_report());
        return beat_taken;
    }

    void check_event(const Outputs& offered) {
        if (records_ended_ == records_sent_ && (offered.m_tlast || !in_record_))
            throw Fault::event_without_input;
        if (offered.m_tlast != (static_cast<std::uint32_t>(offered.m_tdata[0]) == end_of_record)) {
            throw Fault::wrong_tlast;
        }
        if (in_.m_tready) {
            link_.report({ReportKind::event, offered.m_tdata[0], offered.m_tdata[1]});
            if (offered.m_tlast) ++records_ended_;
        } else if (!out_.m_tvalid) {
            throw Fault::event_withdrawn;
        } else if (out_.m_tdata != offered.m_tdata || out_.m_tlast != offered.m_tlast) {
            throw Fault::event_changed;
        }
    }

    Link& link_;
    unsigned stride_;
    std::size_t image_bytes_;
    bool rough_;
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
