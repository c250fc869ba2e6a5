#include <map>
#include <new>
#include <utility>

#include <fmt/format.h>
#include <yaml.h>

#include "frontend/snort/variables/variable_files.hpp"

namespace weft::snort {
namespace {

constexpr std::size_t deepest_yaml = 128;

std::string yaml_text(const yaml_char_t* text) {
    return text == nullptr ? "" : reinterpret_cast<const char*>(text);
}

struct YamlEvent {
    yaml_event_type_t type = YAML_NO_EVENT;
    std::uint32_t line = 0;
    std::string value;
    std::string tag;
    std::string anchor;
};

class YamlEvents {
public:
    explicit YamlEvents(const SourceText& source) : file_(source.name) {
        if (yaml_parser_initialize(&parser_) == 0) throw std::bad_alloc();
        yaml_parser_set_input_string(&parser_, reinterpret_cast<const unsigned char*>(source.text.data()),
                                     source.text.size());
    }
    YamlEvents(const YamlEvents&) = delete;
    YamlEvents& operator=(const YamlEvents&) = delete;
    ~YamlEvents() { yaml_parser_delete(&parser_); }

    YamlEvent next() {
        yaml_event_t raw;
        if (yaml_parser_parse(&parser_, &raw) == 0) {
            throw InputError("bad-yaml", parser_.problem != nullptr ? parser_.problem : "this is not YAML",
                             {file_, static_cast<std::uint32_t>(parser_.problem_mark.line + 1),
                              static_cast<std::uint32_t>(parser_.problem_mark.column + 1)});
        }
        YamlEvent event = {raw.type, static_cast<std::uint32_t>(raw.start_mark.line + 1)};
        if (raw.type == YAML_ALIAS_EVENT) event.anchor = yaml_text(raw.data.alias.anchor);
        if (raw.type == YAML_SCALAR_EVENT) {
            event.value = yaml_text(raw.data.scalar.value);
            event.tag = yaml_text(raw.data.scalar.tag);
            event.anchor = yaml_text(raw.data.scalar.anchor);
        }
        yaml_event_delete(&raw);
        return event;
    }

private:
    std::string file_;
    yaml_parser_t parser_{};
};

class YamlReader {
public:
    YamlReader(const SourceText& source, const VariableSink& sink)
        : file_(source.name), sink_(sink), events_(source) {}

    void read() {
        for (YamlEvent event = events_.next(); event.type != YAML_STREAM_END_EVENT; event = events_.next()) {
            if (event.type == YAML_MAPPING_START_EVENT) read_node(event, "", 0);
        }
    }

private:
    /// The variable that the keys lead to, if any. A file that `!include` names begins further down.
    static std::string_view variable_at(std::string_view path) {
        if (path.starts_with("vars.")) path.remove_prefix(std::string_view("vars.").size());
        if (path.starts_with("address-groups.") || path.starts_with("port-groups."))
            take_field(path, '.');
        else if (path.empty() || !is_capital(path[0]))
            return {};
        return name_length(path) == path.size() ? path : std::string_view();
    }

    /// Gives a scalar, or a sequence of them as a list in brackets. `path` is the keys, with dots between.
    std::string read_node(const YamlEvent& event, const std::string& path, std::size_t depth) {
        if (depth > deepest_yaml) {
            throw InputError("bad-yaml", fmt::format("this nests more than {} deep", deepest_yaml),
                             {file_, event.line});
        }
        if (event.type == YAML_MAPPING_START_EVENT) return read_mapping(path, depth);
        if (event.type == YAML_SEQUENCE_START_EVENT) {
            std::string list;
            for (YamlEvent item = events_.next(); item.type != YAML_SEQUENCE_END_EVENT;
                 item = events_.next()) {
                const std::string value = read_node(item, path, depth + 1);
                if (list.size() <= max_variable_bytes) list.append(value).append(",");
            }
            return "[" + list + "]";
        }
        // Only scalars are remembered. Any other alias stays as it is written, and is no address or port.
        if (event.type == YAML_ALIAS_EVENT)
            return anchors_.try_emplace(event.anchor, "*" + event.anchor).first->second;
        if (path == "include" || (event.tag == "!include" && is_listed(path.substr(0, 5), "vars vars."))) {
            sink_.include(event.value, {file_, event.line});
            return {};
        }
        // Without quotes, YAML takes `!80` or `!$HOME_NET` for a tag.
        std::string value = event.tag.starts_with('!') ? event.tag + " " + event.value : event.value;
        if (!event.anchor.empty()) anchors_[event.anchor] = value;
        return value;
    }

    std::string read_mapping(const std::string& path, std::size_t depth) {
        for (YamlEvent key = events_.next(); key.type != YAML_MAPPING_END_EVENT; key = events_.next()) {
            const std::string inner = (depth == 0 ? "" : path + ".") + read_node(key, "?", depth + 1);
            std::string value = read_node(events_.next(), inner, depth + 1);
            if (const std::string_view name = variable_at(inner); !name.empty())
                sink_.define(std::string(name), {std::move(value), {file_, key.line}});
        }
        return {};
    }

    std::string file_;
    const VariableSink& sink_;
    YamlEvents events_;
    std::map<std::string, std::string> anchors_;
};

}  // namespace

void read_yaml_variables(const SourceText& source, const VariableSink& sink) {
    YamlReader(source, sink).read();
}

}  // namespace weft::snort
