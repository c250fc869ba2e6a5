#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

namespace weft {

/// Pipelined ORs of vectors that have a bit for each lane, with one LUT between two registers: Yosys maps
/// deeper ORs to twice the LUTs that they need. It runs on every clock.
class OrNetwork {
public:
    using Id = std::uint32_t;

    struct Node {
        std::string name;        ///< A Verilog primary.
        unsigned stage = 0;      ///< The clocks by which it follows the sources.
        std::vector<Id> inputs;  ///< Of the stage before. A source has none.
        Id delayed = 0;          ///< Its copy one stage later, if that is not 0.
    };

    OrNetwork() = default;
    /// Its registers are named PREFIX_N.
    OrNetwork(std::string prefix, unsigned fan) : prefix_(std::move(prefix)), fan_(fan) {}

    [[nodiscard]] Id source(std::string name);
    [[nodiscard]] Id delayed(Id id, unsigned stage);
    /// Joins neighbours in `ids` first. There must be at least one.
    [[nodiscard]] Id any(std::span<const Id> ids);
    /// For `ids` of which at most one is high: whether one is, and then the bits of its place, from the
    /// lowest.
    [[nodiscard]] std::vector<Id> encode(std::span<const Id> ids);

    [[nodiscard]] const Node& operator[](Id id) const { return nodes_[id]; }
    [[nodiscard]] std::span<const Node> nodes() const { return nodes_; }

private:
    Id add(std::vector<Id> inputs);

    std::string prefix_;
    unsigned fan_ = 0;
    std::vector<Node> nodes_;
};

}  // namespace weft
