#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>
#include <utility>

namespace weft::regex {

/// Something to tell the user about a place in a rule.
struct Remark {
    std::string code;
    std::string message;
    std::uint32_t column = 0;  ///< 0 for the rule as a whole.
};

/// Why one rule cannot be built.
class Refusal : public std::runtime_error {
public:
    Refusal(std::string code, const std::string& message, std::uint32_t column)
        : std::runtime_error(message), code_(std::move(code)), column_(column) {}

    [[nodiscard]] Remark remark() const { return {code_, what(), column_}; }

private:
    std::string code_;
    std::uint32_t column_;
};

}  // namespace weft::regex
