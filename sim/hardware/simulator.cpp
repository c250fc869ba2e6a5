#include "sim/hardware/simulator.hpp"

#include <array>
#include <cerrno>
#include <climits>
#include <cstring>
#include <system_error>
#include <utility>

#include <fmt/format.h>
#include <poll.h>
#include <sys/socket.h>

#include "sim/harness/protocol.hpp"
#include "support/error.hpp"
#include "support/system/platform.hpp"

namespace weft {
namespace {

/// The input that is under way bounds the matches that wait to be compared, so it is kept small.
constexpr int bytes_under_way = 16384;

template <typename Message>
void append_message(std::string& bytes, const Message& message) {
    bytes.append(reinterpret_cast<const char*>(&message), sizeof message);
}

harness::Gaps gaps_of(const Rtl& rtl) {
    using enum harness::Gaps;
    return !rtl.handles_gaps ? forbidden : rtl.sparse_input ? closed : flagged;
}

std::string_view describe_fault(harness::Fault fault) {
    using enum harness::Fault;
    switch (fault) {
        case hang: return "it hangs, taking no beat and giving no event";
        case combinational_path: return "an output changed with an input, between clock edges";
        case event_withdrawn: return "m_axis_tvalid fell before the event was taken";
        case event_changed: return "m_axis_tdata or m_axis_tlast changed before the event was taken";
        case event_in_reset: return "m_axis_tvalid is high at the end of a reset";
        case event_without_input: return "it gave an event for input that it has not had";
        case wrong_tlast: return "m_axis_tlast disagrees with the rule field";
        case image_refused: return "it does not take the image over its bus";
        case gap_not_flagged:
            return "it does not flag a copy of the record before that has a gap in s_axis_tkeep";
        case gap_changes_length:
            return "it gives another length to a copy of the record before that has a gap";
        case gap_adds_match: return "it finds a false match in a copy of the record before that has a gap";
    }
    return "unknown fault";
}

}  // namespace

Simulator::Simulator(const Rtl& rtl, const SimulatorOptions& options, OnEvent on_event,
                     std::uint64_t further_patience)
    : options_(options), on_event_(std::move(on_event)) {
    const bool with_waveform = !options.waveform.empty();
    if (with_waveform) waveform_.emplace(options.waveform);
    Command command = {.arguments = {build_simulator(rtl, with_waveform, options.time_limit, cache_)},
                       .log = logs_.path() / "log",
                       .time_limit_flag = "--time-limit"};
    if (waveform_) command.arguments.push_back(waveform_->path());

    auto [ours, theirs] = open_socket_pair();
    socket_ = std::move(ours);
    setsockopt(socket_.get(), SOL_SOCKET, SO_SNDBUF, &bytes_under_way, sizeof bytes_under_way);
    process_.emplace(std::move(command), theirs);
    append_message(
        outgoing_,
        harness::Settings{options.seed, rtl.stride, options.stall_percent, options.back_pressure_percent,
                          static_cast<std::uint32_t>(options.image.size()), gaps_of(rtl), further_patience});
    outgoing_ += options.image;
}

void Simulator::send(std::string_view bytes, bool ends_record) {
    do {
        if (ended_) return;
        const std::string_view piece = bytes.substr(0, bytes_under_way);
        bytes.remove_prefix(piece.size());
        append_message(outgoing_, harness::Piece{static_cast<std::uint32_t>(piece.size()),
                                                 ends_record && bytes.empty() ? 1U : 0U});
        outgoing_ += piece;
        while (!ended_ && outgoing_.size() >= bytes_under_way) exchange();
    } while (!bytes.empty());
}

void Simulator::finish() {
    while (!ended_ && !outgoing_.empty()) exchange();
    shutdown(socket_.get(), SHUT_WR);
    while (!ended_) exchange();
    // An abandoned simulator now finds that nobody listens, closes its waveform and ends.
    socket_ = {};
    if (process_->wait().status != harness::status_without_waveform && waveform_) waveform_->commit();
}

void Simulator::abandon(std::string fault) {
    status_.fault = std::move(fault);
    ended_ = true;
}

void Simulator::exchange() {
    pollfd state = {socket_.get(), static_cast<short>(outgoing_.empty() ? POLLIN : POLLIN | POLLOUT), 0};
    const std::chrono::milliseconds patience = options_.time_limit;
    const bool has_limit = patience.count() != 0 && patience.count() <= INT_MAX;
    const int ready = poll(&state, 1, has_limit ? static_cast<int>(patience.count()) : -1);
    if (ready == 0) {
        throw ToolError(fmt::format("the simulator has been silent for {} s; --time-limit gives it longer",
                                    options_.time_limit.count()));
    }
    if ((state.revents & ~POLLOUT) != 0) return receive();
    outgoing_.erase(0, send_without_waiting(socket_, outgoing_));
}

void Simulator::receive() {
    std::array<char, 1 << 16> buffer;
    const ssize_t count = recv(socket_.get(), buffer.data(), buffer.size(), 0);
    if (count < 0 && errno == EINTR) return;
    if (count <= 0) process_->fail(process_->wait());
    incoming_.append(buffer.data(), count);

    std::size_t at = 0;
    for (harness::Report report; !ended_ && at + sizeof report <= incoming_.size(); at += sizeof report) {
        std::memcpy(&report, incoming_.data() + at, sizeof report);
        switch (report.kind) {
            case harness::ReportKind::event:
                on_event_({record_, get(report.event, event::end),
                           static_cast<std::uint32_t>(get(report.event, event::rule)),
                           static_cast<std::int32_t>(get(report.event, event::score))});
                if (event::ends_record(report.event)) ++record_;
                break;
            case harness::ReportKind::clocks:
                status_.clocks = report.first;
                status_.refused_clocks = report.second;
                break;
            case harness::ReportKind::fault:
                abandon(fmt::format("{} (record {}, clock {})", describe_fault(harness::Fault{report.first}),
                                    record_, report.second));
                break;
            case harness::ReportKind::waveform_lost:
                throw std::system_error(static_cast<int>(report.first), std::generic_category(),
                                        "cannot write " + options_.waveform.string());
            case harness::ReportKind::done: ended_ = true;
        }
    }
    incoming_.erase(0, at);
}

}  // namespace weft
