#include "fsa/core/label.hpp"

#include <algorithm>
#include <deque>
#include <limits>
#include <map>
#include <mutex>

#include "fsa/core/numbering.hpp"

namespace weft::fsa {

/// Every node, and the results of operations on them. Recursion is as deep as a label is wide.
class Label::Store {
public:
    enum Operation : std::uint8_t { either, both, without, concatenation };

    /// Runs `action` on the one store, with its lock held.
    template <typename Action>
    static Label with(Action action) {
        Store& store = the_store();
        const std::scoped_lock lock(store.mutex_);
        return Label(action(store));
    }

    static Label apply(Operation operation, Label left, Label right) {
        return with([&](Store& store) { return store.combine(operation, left.node_, right.node_); });
    }

    const Node* branch(const Node* zero, const Node* one) {
        const std::uint32_t id = leaves + children_.number({zero->id, one->id});
        if (id == nodes_.size()) {
            const std::uint64_t room = std::numeric_limits<std::uint64_t>::max() - zero->size;
            nodes_.push_back({zero, one, zero->size + std::min(one->size, room), id,
                              static_cast<std::uint16_t>(zero->bits + 1), zero->full && one->full});
        }
        return &nodes_[id];
    }

    const Node* constant(bool full, unsigned bits) {
        std::vector<const Node*>& known = full ? full_ : empty_;
        while (known.size() <= bits) known.push_back(branch(known.back(), known.back()));
        return known[bits];
    }

private:
    static constexpr std::uint32_t leaves = 2;

    static Store& the_store() {
        static Store store;
        return store;
    }

    /// The result if it takes no descent, else null.
    const Node* shortcut(Operation operation, const Node* left, const Node* right) {
        switch (operation) {
            case either:
                if (left == right || left->full || right->size == 0) return left;
                return right->full || left->size == 0 ? right : nullptr;
            case both:
                if (left == right || right->full || left->size == 0) return left;
                return left->full || right->size == 0 ? right : nullptr;
            case without:
                if (left == right || right->full) return constant(false, left->bits);
                return left->size == 0 || right->size == 0 ? left : nullptr;
            case concatenation:
                if (left->size == 0) return constant(false, left->bits + right->bits);
                return left->bits == 0 ? right : nullptr;
        }
        return nullptr;
    }

    const Node* combine(Operation operation, const Node* left, const Node* right) {
        if (const Node* result = shortcut(operation, left, right)) return result;
        const std::uint32_t question = questions_.number({operation, left->id, right->id});
        answers_.resize(questions_.size());
        if (answers_[question] == nullptr) {
            const bool in_step = operation != concatenation;
            const Node* zero = combine(operation, left->zero, in_step ? right->zero : right);
            const Node* one = combine(operation, left->one, in_step ? right->one : right);
            answers_[question] = branch(zero, one);
        }
        return answers_[question];
    }

    std::mutex mutex_;
    std::deque<Node> nodes_ = {Node{}, Node{.size = 1, .id = 1, .full = true}};
    std::vector<const Node*> empty_ = {&nodes_[0]};
    std::vector<const Node*> full_ = {&nodes_[1]};
    Numbering children_;
    Numbering questions_;
    std::vector<const Node*> answers_;
};

Label Label::none(unsigned bits) {
    return Store::with([&](Store& store) { return store.constant(false, bits); });
}

Label Label::all(unsigned bits) {
    return Store::with([&](Store& store) { return store.constant(true, bits); });
}

Label Label::branch(Label zero, Label one) {
    return Store::with([&](Store& store) { return store.branch(zero.node_, one.node_); });
}

Label Label::single(Symbol symbol, unsigned bits) {
    Label label = all(0);
    for (unsigned bit = 0; bit < bits; ++bit) {
        label = ((symbol >> bit) & 1U) != 0 ? branch(none(bit), label) : branch(label, none(bit));
    }
    return label;
}

Label Label::of(const SymbolSet& set, unsigned bits) {
    return Store::with([&](Store& store) {
        std::vector<const Node*> level(std::size_t{1} << bits);
        for (unsigned byte = 0; byte < level.size(); ++byte)
            level[byte] = store.constant(set.contains(byte), 0);
        for (std::size_t count = level.size() / 2; count > 0; count /= 2) {
            for (std::size_t i = 0; i < count; ++i) level[i] = store.branch(level[2 * i], level[2 * i + 1]);
        }
        return level.front();
    });
}

Symbol Label::smallest() const {
    Symbol symbol = 0;
    for (Label rest = *this; rest.bits() > 0;) {
        const bool bit = rest.after(false).empty();
        symbol = symbol * 2 + (bit ? 1 : 0);
        rest = rest.after(bit);
    }
    return symbol;
}

Label Label::after(Symbol prefix, unsigned count) const {
    Label rest = *this;
    while (count-- > 0) rest = rest.after(((prefix >> count) & 1U) != 0);
    return rest;
}

Label Label::then(Label rest) const {
    return Store::apply(Store::concatenation, *this, rest);
}

Label Label::operator|(Label other) const {
    return Store::apply(Store::either, *this, other);
}

Label Label::operator&(Label other) const {
    return Store::apply(Store::both, *this, other);
}

Label Label::operator-(Label other) const {
    return Store::apply(Store::without, *this, other);
}

namespace {

using KnownSplits = std::map<Label, std::vector<LabelPart>>;

const std::vector<LabelPart>& split_once(Label label, unsigned bits, KnownSplits& known) {
    const auto [entry, added] = known.try_emplace(label);
    std::vector<LabelPart>& parts = entry->second;
    if (!added || label.empty()) return parts;
    if (bits == 0) return parts = {{Label::all(0), label}};

    const Label no_head = Label::none(bits - 1);
    std::map<Label, std::size_t> position;
    for (const LabelPart& part : split_once(label.after(false), bits - 1, known)) {
        position[part.rest] = parts.size();
        parts.push_back({Label::branch(part.head, no_head), part.rest});
    }
    for (const LabelPart& part : split_once(label.after(true), bits - 1, known)) {
        if (const auto twin = position.find(part.rest); twin != position.end()) {
            Label& head = parts[twin->second].head;
            head = Label::branch(head.after(false), part.head);
        } else {
            parts.push_back({Label::branch(no_head, part.head), part.rest});
        }
    }
    return parts;
}

void list_members(Label rest, Symbol prefix, std::vector<Symbol>& symbols) {
    if (rest.empty()) return;
    if (rest.bits() == 0) return symbols.push_back(prefix);
    list_members(rest.after(false), prefix * 2, symbols);
    list_members(rest.after(true), prefix * 2 + 1, symbols);
}

}  // namespace

std::vector<LabelPart> split(Label label, unsigned bits) {
    KnownSplits known;
    return split_once(label, bits, known);
}

std::vector<Symbol> members(Label label) {
    std::vector<Symbol> symbols;
    list_members(label, 0, symbols);
    return symbols;
}

SymbolSet to_symbol_set(Label label) {
    SymbolSet set;
    for (unsigned byte = 0; byte < SymbolSet::alphabet_size; ++byte) {
        if (label.contains(byte)) set.insert(byte);
    }
    return set;
}

}  // namespace weft::fsa
