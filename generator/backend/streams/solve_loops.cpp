#include "backend/streams/solve_loops.hpp"

#include <algorithm>
#include <map>
#include <optional>

#include "backend/streams/carry_network.hpp"

namespace weft {
namespace {

/// Composing two lanes takes up to the cube of the number of bits that pass between lanes.
constexpr std::int32_t max_carried_bits = 8;
constexpr std::size_t max_terms = 16;

/// The equation of each variable, which is a forward node.
using LinearSystem = std::map<std::uint32_t, Recurrence>;

/// Adds `coefficient & form`, with the form `delay` positions late, to `sum`.
void accumulate(StreamGraph& graph, Recurrence& sum, Stream coefficient, const Recurrence& form,
                std::int32_t delay) {
    const auto add = [&](Stream& total, Stream part) {
        total = graph.any_of({total, graph.all_of({coefficient, part.delayed(delay)})});
    };
    add(sum.generate, form.generate);
    for (const auto& [past, factor] : form.terms) add(sum.terms[{past.variable, past.back + delay}], factor);
}

/// The equations of the forwards in a component, whose nodes are in ascending order; empty if they are not
/// linear.
std::optional<LinearSystem> linear_system(StreamGraph& graph, const std::vector<std::uint32_t>& component) {
    std::map<Stream, Recurrence> forms;  // of undelayed nodes, in either polarity
    const auto is_inside = [&](Stream stream) { return std::ranges::binary_search(component, stream.node); };
    const auto add_to = [&](Recurrence& sum, Stream coefficient, Stream stream) {
        const auto form = forms.find(stream.delayed(-stream.delay));
        if (form != forms.end()) accumulate(graph, sum, coefficient, form->second, stream.delay);
        return form != forms.end() && sum.terms.size() <= max_terms;
    };
    for (const std::uint32_t id : component) {
        const StreamNode::Kind kind = graph.nodes[id].kind;
        if (kind == StreamNode::Kind::forward) forms[{id}] = {.terms = {{{id, 0}, !Stream{}}}};
        if (kind != StreamNode::Kind::all_of) continue;

        std::vector<Stream> inside;
        std::vector<Stream> outside;
        for (const Stream operand : graph.nodes[id].function.inputs)
            (is_inside(operand) ? inside : outside).push_back(operand);
        const Stream rest = graph.all_of(outside);
        if (Recurrence product; inside.size() == 1 && add_to(product, rest, inside[0])) forms[{id}] = product;
        Recurrence sum{.generate = !rest};
        if (std::ranges::all_of(inside, [&](Stream operand) { return add_to(sum, !Stream{}, !operand); })) {
            forms[!Stream{id}] = sum;
        }
    }
    LinearSystem system;
    for (const std::uint32_t id : component) {
        if (graph.nodes[id].kind != StreamNode::Kind::forward) continue;
        if (!add_to(system[id], !Stream{}, graph.nodes[id].function.inputs[0])) return std::nullopt;
    }
    return system;
}

/// Replaces the terms of `form` that `select` accepts by their equations, until none is left.
template <typename Select>
void expand(StreamGraph& graph, const LinearSystem& system, Recurrence& form, Select select) {
    const auto selected = [&](const auto& term) { return select(term.first); };
    for (auto term = form.terms.begin();
         (term = std::ranges::find_if(form.terms, selected)) != form.terms.end();) {
        const auto [past, coefficient] = *term;
        form.terms.erase(term);
        accumulate(graph, form, coefficient, system.at(past.variable), past.back);
    }
}

/// Leaves only variables that depend on their own past, and only terms that look back. False if that grows
/// too large.
bool eliminate(StreamGraph& graph, LinearSystem& system) {
    for (auto equation = system.begin(); equation != system.end();) {
        const std::uint32_t variable = equation->first;
        const auto is_variable = [&](PastValue past) { return past.variable == variable; };
        if (std::ranges::any_of(equation->second.terms,
                                [&](const auto& term) { return is_variable(term.first); })) {
            ++equation;
            continue;
        }
        for (auto& [other, form] : system) {
            expand(graph, system, form, is_variable);
            if (form.terms.size() > max_terms) return false;
        }
        equation = system.erase(equation);
    }
    for (auto& [variable, form] : system)
        expand(graph, system, form, [](PastValue past) { return past.back == 0; });
    return true;
}

bool is_worth_solving(const LinearSystem& system) {
    if (system.size() == 1 && system.begin()->second.terms.size() == 1) return true;
    std::map<std::uint32_t, std::int32_t> reach;
    for (const auto& [variable, form] : system) {
        for (const auto& [past, coefficient] : form.terms)
            reach[past.variable] = std::max(reach[past.variable], past.back);
    }
    std::int32_t bits = 0;
    for (const auto& [variable, back] : reach) bits += back;
    return bits <= max_carried_bits;
}

void replace_by_network(StreamGraph& graph, const LinearSystem& system) {
    std::vector<Recurrence> numbered;
    for (const auto& [variable, form] : system) {
        numbered.push_back({form.generate});
        for (const auto& [past, coefficient] : form.terms) {
            const auto index = std::distance(system.begin(), system.find(past.variable));
            numbered.back().terms[{static_cast<std::uint32_t>(index), past.back}] = coefficient;
        }
    }
    const std::vector<Stream> results = carry_network(graph, numbered);
    auto result = results.begin();
    for (const auto& [variable, form] : system) graph.nodes[variable] = graph.nodes[(result++)->node];
}

}  // namespace

void solve_loops(StreamGraph& graph, std::span<const Stream> roots) {
    const PackedLists components = needed_components(graph, roots);
    for (std::size_t index = 0; index < components.size(); ++index) {
        const auto is_forward = [&](std::uint32_t id) {
            return graph.nodes[id].kind == StreamNode::Kind::forward;
        };
        const auto forwards = static_cast<std::size_t>(std::ranges::count_if(components[index], is_forward));
        if (forwards == 0 || forwards > max_terms) continue;

        std::vector<std::uint32_t> component(components[index].begin(), components[index].end());
        std::ranges::sort(component);
        graph.current_label = graph.nodes[*std::ranges::find_if(component, is_forward)].label;
        std::optional<LinearSystem> system =
            component.size() > 1 ? linear_system(graph, component) : LinearSystem();
        if (!system || !eliminate(graph, *system)) continue;
        if (!system->empty()) {
            if (!is_worth_solving(*system)) continue;
            replace_by_network(graph, *system);
        }
        // The forwards that are left close no cycle now.
        for (const std::uint32_t id : component) {
            StreamNode& node = graph.nodes[id];
            if (!is_forward(id)) continue;
            node.kind = StreamNode::Kind::all_of;
            if (node.function.inputs[0].node == id) node.function.inputs = {Stream{}};
        }
    }
}

}  // namespace weft
