#pragma once

#include <cstdint>
#include <string_view>

namespace weft::regex {

/// `rest` follows a `(`. If it begins a form of PCRE2's that no option builds, throws a Refusal that names
/// the form and says what to write instead.
void refuse_unbuilt_form(std::string_view rest, std::uint32_t column);

}  // namespace weft::regex
