#include <algorithm>
#include <utility>

#include "frontend/snort/variables/variable_files.hpp"

namespace weft::snort {
namespace {

struct LuaToken {
    enum class Kind : std::uint8_t { end, word, string, sign };

    Kind kind = Kind::end;
    std::string_view text;  ///< Of a string, without its quotes.
    std::uint32_t line = 0;

    [[nodiscard]] bool is(std::string_view list) const {
        return kind != Kind::string && is_listed(text, list);
    }
};

class LuaScanner {
public:
    explicit LuaScanner(const SourceText& source) : file_(source.name), rest_(source.text) {}

    LuaToken next() {
        skip_blanks();
        const std::uint32_t line = line_;
        if (rest_.empty()) return {};
        if (const std::optional<std::string_view> text = long_string())
            return {LuaToken::Kind::string, *text, line};
        if (contains("'\"", rest_[0])) return {LuaToken::Kind::string, short_string(), line};
        if (const std::size_t length = name_length(rest_); length > 0)
            return {LuaToken::Kind::word, take(length), line};
        return {LuaToken::Kind::sign, take(is_listed(rest_.substr(0, 2), ".. == ~= <= >=") ? 2 : 1), line};
    }

private:
    std::string_view take(std::size_t size) {
        const std::string_view taken = rest_.substr(0, size);
        line_ += static_cast<std::uint32_t>(std::ranges::count(taken, '\n'));
        rest_.remove_prefix(taken.size());
        return taken;
    }

    void skip_blanks() {
        for (take(rest_.find_first_not_of(" \t\r\n")); rest_.starts_with("--");
             take(rest_.find_first_not_of(" \t\r\n"))) {
            take(2);
            if (!long_string()) take(rest_.find('\n'));
        }
    }

    [[noreturn]] void fail() const {
        throw InputError("bad-variable", "this string or comment is never closed", {file_, line_});
    }

    /// As `[[text]]` or `[==[text]==]`.
    std::optional<std::string_view> long_string() {
        if (!rest_.starts_with('[')) return std::nullopt;
        const std::size_t second = rest_.find_first_not_of('=', 1);
        if (second == std::string_view::npos || rest_[second] != '[') return std::nullopt;
        const std::string close = "]" + std::string(second - 1, '=') + "]";
        const std::size_t end = rest_.find(close, close.size());
        if (end == std::string_view::npos) fail();
        return take(end + close.size()).substr(close.size(), end - close.size());
    }

    std::string_view short_string() {
        for (std::size_t i = 1; i < rest_.size() && rest_[i] != '\n'; i += rest_[i] == '\\' ? 2 : 1) {
            if (rest_[i] == rest_[0]) return take(i + 1).substr(1, i - 1);
        }
        fail();
    }

    std::string file_;
    std::string_view rest_;
    std::uint32_t line_ = 1;
};

class LuaReader {
public:
    LuaReader(const SourceText& source, const VariableSink& sink)
        : file_(source.name), sink_(sink), scanner_(source), next_(scanner_.next()) {}

    void read() {
        while (next_.kind != LuaToken::Kind::end) {
            const LuaToken token = take();
            blocks_ += static_cast<int>(token.is("if do function")) - static_cast<int>(token.is("end"));
            tables_ += static_cast<int>(token.is("{")) - static_cast<int>(token.is("}"));
            // A key may also be written as `['HOME_NET']`.
            const bool is_key = token.kind == LuaToken::Kind::string && !token.text.empty() && next_.is("]");
            if (is_key) take();
            if (token.kind != LuaToken::Kind::word && !is_key) continue;
            if (next_.is("=")) {
                // The keys of other tables, such as `ports`, are no variables.
                if (tables_ == 0 || is_capital(token.text[0])) read_value(token);
            } else if (token.is("include dofile")) {
                read_include();
            }
        }
    }

private:
    LuaToken take() { return std::exchange(next_, scanner_.next()); }

    void read_value(const LuaToken& name) {
        Variable variable = {.where = {file_, name.line}, .is_computed = blocks_ > 0};
        do {
            take();
            if (next_.kind == LuaToken::Kind::sign || next_.is("function")) {
                variable.is_computed = true;
                break;
            }
            const LuaToken part = take();
            const bool is_name = part.kind == LuaToken::Kind::word && !is_digit(part.text[0]);
            variable.value += is_name ? "$" + std::string(part.text) + " " : std::string(part.text);
        } while (next_.is(".."));
        variable.is_computed |= next_.is("( . [ : or and + - * /") || next_.kind == LuaToken::Kind::string;
        // Of `A, B = 'a', 'b'`, this is B with the value of A.
        variable.is_computed |= tables_ == 0 && next_.is(",");
        sink_.define(std::string(name.text), std::move(variable));
    }

    /// Of `dofile(dir .. '/snort_defaults.lua')`, the file is sought beside this one.
    void read_include() {
        if (next_.is("(")) take();
        const bool has_folder = next_.kind == LuaToken::Kind::word;
        if (has_folder) take();
        if (has_folder && next_.is("..")) take();
        if (next_.kind != LuaToken::Kind::string) return;
        const LuaToken name = take();
        if (name.text.ends_with(".lua") && (!has_folder || name.text.starts_with('/')))
            sink_.include(std::string(name.text.substr(has_folder ? 1 : 0)), {file_, name.line});
    }

    std::string file_;
    const VariableSink& sink_;
    LuaScanner scanner_;
    LuaToken next_;
    int blocks_ = 0;
    int tables_ = 0;
};

}  // namespace

void read_lua_variables(const SourceText& source, const VariableSink& sink) {
    LuaReader(source, sink).read();
}

}  // namespace weft::snort
