#include "fsa/core/word.hpp"

namespace weft::fsa {

Word word_of_bytes(std::string_view bytes) {
    Word word;
    for (const char byte : bytes) word.symbols.push_back(static_cast<unsigned char>(byte));
    return word;
}

Word regroup(const Word& word, unsigned symbol_bits) {
    if (word.symbol_bits == symbol_bits) return word;
    const std::size_t length = word.symbols.size() * word.symbol_bits - word.pad;
    Word result{symbol_bits, std::vector<Symbol>((length + symbol_bits - 1) / symbol_bits)};
    result.pad = static_cast<unsigned>(result.symbols.size() * symbol_bits - length);
    for (std::size_t i = 0; i < length; ++i) {
        const Symbol bit =
            (word.symbols[i / word.symbol_bits] >> (word.symbol_bits - 1 - i % word.symbol_bits)) & 1U;
        result.symbols[i / symbol_bits] |= bit << (symbol_bits - 1 - i % symbol_bits);
    }
    return result;
}

RuleIds rules_of_word(const Accepts& accepts, unsigned pad) {
    RuleIds rules;
    for (const Accept& accept : accepts) {
        const bool known = !rules.empty() && rules.back() == accept.rule;
        if (accept.pad == pad && accept.delay == 0 && !known) rules.push_back(accept.rule);
    }
    return rules;
}

}  // namespace weft::fsa
