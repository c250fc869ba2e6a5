#include "languages.hpp"

#include "fsa/basic/determinize.hpp"
#include "fsa/basic/minimize.hpp"
#include "fsa/io/wfa.hpp"

namespace weft::test {
namespace {

fsa::Label letter(unsigned index) {
    return fsa::Label::single('a' + index, 8);
}

fsa::Signature over_letters(unsigned letters) {
    return {fsa::Label::of(SymbolSet::range('a', 'a' + letters - 1))};
}

unsigned below(std::mt19937& random, unsigned bound) {
    return static_cast<unsigned>(random() % bound);
}

}  // namespace

fsa::Nfa language(const std::string& lines) {
    return std::get<fsa::Nfa>(fsa::read_wfa({"test", "wfa 1 language\n" + lines + "\nend\n"}));
}

fsa::ZDfa zipped(const std::string& lines) {
    return std::get<fsa::ZDfa>(fsa::read_wfa({"test", "wfa 1 zipped\n" + lines + "\nend\n"}));
}

fsa::Dfa finite_language(const std::vector<std::string>& words) {
    fsa::Nfa nfa{over_letters(2)};
    for (const std::string& word : words) {
        nfa.starts.push_back(nfa.add_state());
        for (const char symbol : word) {
            const StateId next = nfa.add_state();
            nfa.states[next - 1].edges.push_back({letter(symbol - 'a'), next});
        }
        nfa.states.back().accepts = {{}};
    }
    return minimize(determinize(nfa));
}

fsa::Nfa random_nfa(std::mt19937& random, unsigned states, unsigned letters, unsigned rules) {
    fsa::Nfa nfa{over_letters(letters), std::vector<fsa::NfaState>(states), {0}};
    if (states > 1 && below(random, 3) == 0) nfa.starts.push_back(1);
    for (fsa::NfaState& state : nfa.states) {
        for (unsigned edges = below(random, letters + 2) + 1; edges > 0; --edges) {
            state.edges.push_back(
                {letter(below(random, letters)) | letter(below(random, letters)), below(random, states)});
        }
        if (below(random, 3) == 0) state.accepts = {{1 + below(random, rules)}};
    }
    return nfa;
}

fsa::ZDfa random_zdfa(std::mt19937& random, unsigned states, unsigned letters, unsigned rules) {
    fsa::ZDfa zdfa{{over_letters(letters)}, {}, {{"", {below(random, 4) / 2, 0}}}};
    for (unsigned i = 0; i < letters; ++i) zdfa.table.classes.push_back(letter(i));
    zdfa.table.outputs = {{}};
    for (unsigned rule = 1; rule <= rules; ++rule) zdfa.table.outputs.push_back({{rule}});
    for (StateId state = 0; state < states; ++state) {
        // Sinks and states that only count are what the algorithms treat specially, so they are common here.
        const unsigned kind = below(random, 6);
        fsa::Position target{0, state};
        for (unsigned i = 0; i < letters; ++i) {
            if (kind > 2 || (kind > 0 && i == 0))
                target = {below(random, 2) * below(random, 4), below(random, states)};
            zdfa.push_cell(target);
        }
        zdfa.table.output.push_back(below(random, 3) == 0 ? 1 + below(random, rules) : 0);
    }
    return zdfa;
}

std::vector<std::string> all_words(unsigned length, unsigned letters) {
    std::vector<std::string> words = {""};
    for (std::size_t i = 0; words[i].size() < length; ++i) {
        for (unsigned next = 0; next < letters; ++next)
            words.push_back(words[i] + static_cast<char>('a' + next));
    }
    return words;
}

}  // namespace weft::test
