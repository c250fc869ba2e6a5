#pragma once

#include <string_view>

#include "frontend/regex/syntax/tree.hpp"
#include "frontend/snort/keywords.hpp"
#include "frontend/snort/step.hpp"

/// Where a buffer lies in a plainly sent message, so that a search can keep to its positions.
namespace weft::snort {

struct Place {
    std::string_view names;  ///< Of the options that name the buffer.
    std::string_view service;
    Sender sender = Sender::either;
    /// Regexes for what is sent right before the buffer, and right after it; empty if that is not known.
    std::string_view opening;
    std::string_view closing;
    /// For a buffer that lies in one line, a regex for something before it there.
    std::string_view line;
    std::string_view earlier;  ///< For another, a regex for something before it in the payload.
};

/// Null if nothing is known of the option's buffer.
[[nodiscard]] const Place* place_of(std::string_view option);

/// How many bytes of the buffer lie before a chain, and after it.
struct Margins {
    Room before;
    Room after;
};

/// `sent`, which is a chain as it is sent, with what must stand around it. The payload may begin or end
/// within the buffer.
[[nodiscard]] regex::NodeId in_place(regex::Tree& tree, regex::NodeId sent, const Buffer& buffer,
                                     const Margins& margins);

/// An assertion that holds at the buffer's end, if there is one that as_sent() leaves as it is.
[[nodiscard]] std::optional<regex::NodeId> buffer_end(regex::Tree& tree, const Buffer& buffer);

/// A node for any buffer of such a size; nothing if the payload cannot show that.
[[nodiscard]] std::optional<regex::NodeId> of_size(regex::Tree& tree, const Buffer& buffer, const Room& size);

}  // namespace weft::snort
