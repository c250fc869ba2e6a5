#pragma once

#include <cstdint>
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>

#include "automaton/header_algebra.hpp"
#include "frontend/snort/variables/variables.hpp"

/// The addresses and ports of a header: lists, ranges, negation and variables.
namespace weft::snort {

enum class EndpointKind : std::uint8_t { address, port };

struct Endpoints {
    HeaderTest test;  ///< For a frame that has the field.
    /// Why it may hold more than the IDS's does, or empty.
    std::string_view widening;
};

class EndpointReader {
public:
    explicit EndpointReader(Variables variables) : variables_(std::move(variables)) {}

    /// `text` begins at `column`. Throws regex::Refusal for a fault in it, and InputError for one in a
    /// variable.
    [[nodiscard]] Endpoints read(std::string_view text, EndpointKind kind, AddressSide side,
                                 std::uint32_t column);

    [[nodiscard]] const Variables& variables() const { return variables_; }
    /// The variables of ports that were used, and have neither a value nor a usual list.
    [[nodiscard]] const std::set<std::string>& unknown_ports() const { return unknown_ports_; }

private:
    class ListParser;
    struct Items {
        std::vector<HeaderTest> plain;
        std::vector<HeaderTest> left_out;
        bool has_negating_variable = false;  ///< Among `plain`.
        std::string_view widening;
    };
    /// The last is whether it stands under a negation.
    using Use = std::tuple<std::string, EndpointKind, AddressSide, bool>;

    Variables variables_;
    std::map<Use, Items> known_;
    std::set<std::string> unknown_ports_;
};

}  // namespace weft::snort
