#include "frontend/snort/payload.hpp"

#include <algorithm>
#include <iterator>
#include <span>

#include <fmt/format.h>

#include "frontend/snort/certificate_names.hpp"
#include "frontend/snort/content_option.hpp"
#include "frontend/snort/pcre_option.hpp"
#include "frontend/snort/places.hpp"
#include "frontend/snort/probes.hpp"
#include "frontend/snort/values.hpp"
#include "support/printable.hpp"

namespace weft::snort {
namespace {

class PayloadReader {
public:
    PayloadReader(const PayloadReading& reading, Sender sender, std::string_view buffer)
        : reading_(reading),
          dialect_(reading.dialect),
          sender_(sender),
          sticky_(placed(buffer_named(buffer))),
          previous_(sticky_) {}

    Payload read(std::span<const Option> options) && {
        for (std::size_t i = 0; i < options.size(); ++i) read_option(options[i], options.subspan(i + 1));
        fold_sizes();
        if (reading_.plain_buffers) take_as_plain();
        return std::move(payload_);
    }

private:
    static std::string check_of(const Option& option) {
        return option.value.empty() ? option.name : option.name + ": " + option.value;
    }

    void leave_to_host(const Option& option) { payload_.host_checks.push_back(check_of(option)); }

    [[nodiscard]] bool has_places() const { return reading_.frames && reading_.plain_buffers; }

    [[nodiscard]] Buffer placed(Buffer buffer) const {
        const Place* const place = has_places() ? place_of(buffer.name) : nullptr;
        if (place == nullptr) return buffer;
        // Snort 3 lets a rule on a response look at the request, which another frame held.
        if (sender_ != Sender::either && place->sender != Sender::either && sender_ != place->sender)
            buffer.encoding.layout = Layout::opaque;
        if (!place->opening.empty() && (!place->service.empty() || reading_.files_follow_lines))
            buffer.place = place;
        return buffer;
    }

    /// The buffer of `http_uri` or its like, which has no place if it is only a field, or may not be meant.
    [[nodiscard]] Buffer http_buffer(const Option& option) const {
        const Buffer buffer = buffer_named(option.name);
        return dialect_ == Dialect::unknown || !option.value.empty() ? buffer : placed(buffer);
    }

    void take_as_plain() {
        std::vector<Step> further;
        for (Step& step : payload_.steps) {
            Buffer& buffer = step.buffer;
            buffer = when_sent_plainly(std::move(buffer));
            buffer.escapes_unsafe_bytes = buffer.taken_as_unescaped &&
                                          buffer.encoding.layout == Layout::slice &&
                                          buffer.place != nullptr && !buffer.place->line.empty();
            if (has_places()) std::ranges::move(certificate_values(step), std::back_inserter(further));
        }
        std::ranges::move(further, std::back_inserter(payload_.steps));
    }

    /// A buffer that is no longer than a content in it is that content.
    void fold_sizes() {
        const std::span<Step> steps = std::span(payload_.steps).subspan(first_in_buffer_);
        for (Step& size : steps) {
            const auto* const probe = std::get_if<Probe>(&size.what);
            const Room* const room = probe == nullptr ? nullptr : std::get_if<Room>(&probe->what);
            if (room == nullptr || size.relative || size.buffer.is_payload()) continue;
            const auto whole = std::ranges::find_if(steps, [&](const Step& step) {
                const auto* const content = std::get_if<Content>(&step.what);
                return content != nullptr && !step.relative && step.buffer.name == size.buffer.name &&
                       content->skip == 0 && std::ssize(content->bytes) == room->most;
            });
            if (whole == steps.end()) continue;
            std::get<Content>(whole->what).window = room->most;
            std::get<Content>(whole->what).at_end = true;
            size.what = Probe{Room(), false, probe->check};
        }
        first_in_buffer_ = payload_.steps.size();
    }

    void lose_cursor() { payload_.steps.push_back({.what = Move{}, .relative = true, .buffer = previous_}); }

    void switch_to(Buffer buffer) {
        // Snort 3 goes back to the buffer's start, and Suricata to the last match in it.
        fold_sizes();
        const auto has_used = [&](const Step& step) {
            return !std::holds_alternative<Move>(step.what) &&
                   place_of(step.buffer.name.substr(0, step.buffer.name.find(' '))) == buffer.place;
        };
        if (!payload_.steps.empty()) lose_cursor();
        if (buffer.place != nullptr && std::ranges::none_of(payload_.steps, has_used))
            payload_.steps.push_back({.what = Move{0, 0}, .buffer = buffer});
        sticky_ = previous_ = std::move(buffer);
    }

    /// `own` is the buffer that a modifier or a flag names.
    void add(Step step, const Option& option, const Buffer& own, bool is_read_exactly = false) {
        const bool has_own = !own.is_payload();
        step.buffer = has_own ? own : sticky_;
        if (has_own && dialect_ == Dialect::unknown && !sticky_.is_payload() &&
            sticky_.encoding != own.encoding) {
            step.buffer.encoding.layout = Layout::opaque;
        }
        if (step.relative && step.buffer.name != previous_.name) {
            // The engines disagree on which cursor, and even on which buffer, this goes on from.
            lose_cursor();
            if (step.buffer.is_payload()) step.buffer = previous_;
        }
        if (step.negated) {
            const std::string check = fmt::format("negated {}: {}", option.name, option.value);
            const bool leaves_buffer = step.buffer.name != previous_.name;
            if (reading_.frames && is_read_exactly && step.buffer.is_payload()) {
                payload_.steps.push_back(
                    {.what = Probe{std::get<Content>(step.what), true, check}, .relative = step.relative});
            } else {
                payload_.host_checks.push_back(check);
            }
            if (leaves_buffer) lose_cursor();
            return;
        }
        previous_ = step.buffer;
        payload_.steps.push_back(std::move(step));
    }

    void add_content(const Option& content, std::span<const Option> later) {
        std::vector<Option> modifiers;
        Buffer own = content.name == "uricontent" ? placed(buffer_named("http_uri")) : Buffer();
        for (const Option& option : later) {
            const Role role = role_of(option);
            if (role == Role::content || option.name == "protected_content") break;
            if (role == Role::content_modifier) modifiers.push_back(option);
            if (role == Role::http_buffer && dialect_ != Dialect::sticky) own = http_buffer(option);
        }
        has_content_ = true;
        const std::size_t checks = payload_.host_checks.size();
        Step step = read_content(content, std::move(modifiers), payload_);
        add(std::move(step), content, own, payload_.host_checks.size() == checks);
    }

    void add_test(const Option& option) {
        std::optional<Step> step = reading_.frames ? read_probe(option, reading_.ids) : std::nullopt;
        if (!step || (step->relative && sticky_.name != previous_.name)) return leave_to_host(option);
        std::get<Probe>(step->what).check = check_of(option);
        step->buffer = option.name == "urilen" ? placed(buffer_named("http_uri")) : sticky_;
        payload_.steps.push_back(*std::move(step));
    }

    void read_option(const Option& option, std::span<const Option> later) {
        switch (role_of(option)) {
            case Role::note: break;
            case Role::content: add_content(option, later); break;
            case Role::content_modifier:
                if (!has_content_ && is_listed(option.name, "nocase offset depth distance within")) {
                    bad_option(fmt::format("{} has no content before it to modify", option.name),
                               option.column);
                }
                break;
            case Role::pcre: {
                const Step step = read_pcre(option, payload_.warnings);
                add(step, option, placed(step.buffer));
                break;
            }
            case Role::http_buffer:
                if (dialect_ != Dialect::modifiers) switch_to(http_buffer(option));
                break;
            case Role::sticky_buffer:
                if (!option.value.empty()) leave_to_host(option);
                switch_to(option.value.empty() ? placed(buffer_named(option.name))
                                               : buffer_named(option.name));
                break;
            case Role::transform:
                leave_to_host(option);
                switch_to(transformed(sticky_, option.name));
                break;
            case Role::test: add_test(option); break;
            case Role::move:
                has_content_ = has_content_ || option.name == "protected_content";
                leave_to_host(option);
                add(read_move(option), option, {});
                break;
            case Role::unknown: add_unknown(option); break;
        }
    }

    void add_unknown(const Option& option) {
        if (option.name.empty() || option.name.find_first_of(" \t\"(") != std::string::npos) {
            bad_option("expected an option, as name; or name:value;", option.column);
        }
        payload_.warnings.push_back(
            {"unknown-option",
             fmt::format("Weft does not know the option '{}', and leaves it to the host{}",
                         printable(option.name, 40),
                         option.value.empty() ? " with the contents after it, as it may name a buffer" : ""),
             option.column});
        leave_to_host(option);
        lose_cursor();
        if (option.value.empty()) switch_to({option.name, {Layout::opaque}});
    }

    PayloadReading reading_;
    Dialect dialect_;
    Sender sender_;
    Buffer sticky_;
    Buffer previous_;  ///< The buffer that the cursor is in.
    bool has_content_ = false;
    Payload payload_;
    std::size_t first_in_buffer_ = 0;  ///< The first step since the last sticky buffer.
};

}  // namespace

Payload read_payload(const std::vector<Option>& options, const PayloadReading& reading,
                     std::string_view buffer) {
    return PayloadReader(reading, sender_of(options), buffer).read(options);
}

}  // namespace weft::snort
