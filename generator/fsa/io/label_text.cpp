#include "fsa/io/label_text.hpp"

#include "fsa/io/escapes.hpp"
#include "support/error.hpp"

namespace weft::fsa {
namespace {

unsigned first_set_bits(unsigned bits) {
    return (bits - 1) % 8 + 1;
}

std::string spell_set(Label label) {
    if (label.full()) return ".";
    return to_string(to_symbol_set(label) & SymbolSet::range(0, (1U << label.bits()) - 1));
}

void spell_products(Label label, const std::string& prefix, std::string& text) {
    constexpr std::size_t longest_text = std::size_t{1} << 24U;
    if (label.bits() == 0) {
        text += text.empty() ? prefix : "|" + prefix;
        if (text.size() > longest_text)
            throw InputError("label-too-long", "a label takes more than 16 MiB to write");
        return;
    }
    for (const LabelPart& part : split(label, first_set_bits(label.bits()))) {
        spell_products(part.rest, prefix + spell_set(part.head), text);
    }
}

bool take_mark(std::string_view& text, char mark) {
    if (!text.starts_with(mark)) return false;
    text.remove_prefix(1);
    return true;
}

std::optional<unsigned> take_byte(std::string_view& text) {
    return text.find_first_of("[]|^-.") == 0 ? std::nullopt : take_escaped(text);
}

std::optional<Label> take_set(std::string_view& text, unsigned bits) {
    if (take_mark(text, '.')) return Label::all(bits);
    const bool bracketed = take_mark(text, '[');
    const bool negated = bracketed && take_mark(text, '^');
    SymbolSet set;
    do {
        const std::optional<unsigned> first = take_byte(text);
        const std::optional<unsigned> last = bracketed && take_mark(text, '-') ? take_byte(text) : first;
        if (!first || !last || *first > *last || (*last >> bits) != 0) return std::nullopt;
        set |= SymbolSet::range(*first, *last);
    } while (bracketed && !take_mark(text, ']'));
    return Label::of(negated ? ~set : set, bits);
}

}  // namespace

std::string to_string(Label label) {
    if (label.empty()) return "[]";
    std::string text;
    spell_products(label, "", text);
    return text;
}

std::string spell_bytes(const SymbolSet& bytes) {
    return bytes.full() ? "." : to_string(bytes);
}

std::optional<Label> parse_label(std::string_view text, unsigned bits) {
    Label label = Label::none(bits);
    if (text == "[]") return label;
    do {
        Label product = Label::all(0);
        while (product.bits() < bits) {
            const std::optional<Label> set = take_set(text, first_set_bits(bits - product.bits()));
            if (!set) return std::nullopt;
            product = product.then(*set);
        }
        label = label | product;
    } while (take_mark(text, '|'));
    return text.empty() ? std::optional(label) : std::nullopt;
}

}  // namespace weft::fsa
