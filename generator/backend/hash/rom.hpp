#pragma once

#include <string>
#include <string_view>

#include "backend/table/memory.hpp"
#include "backend/verilog/verilog_file.hpp"

namespace weft::hash {

/// A memory of constants in block RAM, of any size, that takes an address on every clock.
///
/// The address's low bits choose a row, which runs through all the blocks. Its high bits then choose a word
/// of the row, in a tree with a register at each level.
class Rom {
public:
    /// It is all zeros at first. With `ports` above 1 it is for blocks that have as many.
    Rom(std::string name, std::size_t words, unsigned width, unsigned ports, const Target& target);

    /// ORs `value` into a word, from its bit `low` up.
    void put(std::size_t address, unsigned low, std::uint64_t value);
    /// Makes it no quicker than that.
    void slow_to(unsigned clocks);

    [[nodiscard]] const std::string& name() const { return rows_.shape().name; }
    [[nodiscard]] std::size_t words() const { return words_; }
    [[nodiscard]] unsigned width() const { return width_; }
    [[nodiscard]] unsigned ports() const { return ports_; }
    [[nodiscard]] unsigned address_bits() const;
    /// From an address to its word.
    [[nodiscard]] unsigned clocks() const { return clocks_to_row + levels_; }
    /// With the zeros that it begins with, if every block were needed.
    [[nodiscard]] std::size_t most_blocks() const { return tiling_.blocks(); }
    /// Of as many copies as serve `readers`.
    [[nodiscard]] Resources cost(unsigned readers, const Target& target) const;
    /// The module `TOP_NAME`, with the parameter PORTS and the ports `clk`, `address` and `data`.
    [[nodiscard]] VerilogFile write(std::string_view top) const;

private:
    static constexpr unsigned clocks_to_row = 3;

    [[nodiscard]] std::size_t words_in_row() const { return rows_.shape().width / width_; }

    std::size_t words_;
    unsigned width_;
    unsigned ports_;
    table::Tiling tiling_;
    table::Memory rows_;
    unsigned levels_;
};

/// How many reads one of the target's blocks can serve in a clock.
[[nodiscard]] unsigned read_ports(const Target& target);

}  // namespace weft::hash
