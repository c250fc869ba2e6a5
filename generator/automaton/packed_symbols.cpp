#include "automaton/packed_symbols.hpp"

namespace weft {

std::string unpack_symbols(std::string_view bytes, unsigned bits) {
    const unsigned mask = (1U << bits) - 1;
    std::string symbols;
    symbols.reserve(bytes.size() * (8 / bits));
    for (const char byte : bytes) {
        for (unsigned used = bits; used <= 8; used += bits) {
            symbols += static_cast<char>((static_cast<unsigned char>(byte) >> (8 - used)) & mask);
        }
    }
    return symbols;
}

std::string pack_symbols(std::string_view symbols, unsigned bits) {
    const unsigned mask = (1U << bits) - 1;
    std::string bytes((symbols.size() * bits + 7) / 8, '\0');
    for (std::size_t i = 0; i < symbols.size(); ++i) {
        const unsigned shifted = (static_cast<unsigned char>(symbols[i]) & mask) << (8 - bits - i * bits % 8);
        char& byte = bytes[i * bits / 8];
        byte = static_cast<char>(static_cast<unsigned char>(byte) | shifted);
    }
    return bytes;
}

}  // namespace weft
