#include "frontend/snort/certificate_names.hpp"

#include "support/text/lines.hpp"

namespace weft::snort {
namespace {

constexpr std::string_view if_clear_names =
    "certificates are sent in the clear, with names in ASCII or UTF-8 (--plain-buffers)";

}  // namespace

std::vector<Step> certificate_values(const Step& step) {
    const auto* const content = std::get_if<Content>(&step.what);
    if (content == nullptr ||
        !is_listed(step.buffer.name, "tls.cert_subject tls_cert_subject tls.cert_issuer tls_cert_issuer")) {
        return {};
    }
    std::vector<Step> steps;
    const std::string_view text = content->bytes;
    for (std::size_t start = 0; start < text.size();) {
        const std::size_t end = std::min(text.find_first_of(",+=", start), text.size());
        const std::string_view piece = trimmed(text.substr(start, end - start));
        // A piece with no `=` on either side may be part of a name, but names have no spaces or dots.
        const bool is_value =
            (start > 0 && text[start - 1] == '=') ||
            (!text.substr(end).starts_with('=') && piece.find_first_of(" .") != std::string::npos &&
             !has_only(piece, "0123456789."));
        if (is_value && !piece.empty()) {
            steps.push_back({.what = Content{std::string(piece), content->caseless},
                             .buffer = {step.buffer.name, {Layout::slice}, {}, if_clear_names},
                             .column = step.column});
        }
        start = end + 1;
    }
    return steps;
}

}  // namespace weft::snort
