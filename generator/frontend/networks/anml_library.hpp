#pragma once

#include <cstdint>
#include <deque>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "frontend/networks/anml.hpp"
#include "frontend/networks/xml_file.hpp"

namespace weft {

struct AnmlNode {
    const XmlFile* file = nullptr;
    pugi::xml_node xml;

    [[nodiscard]] std::string_view tag() const { return tag_of(xml); }
    [[nodiscard]] SourceLocation where() const { return file->locate(xml); }
    /// Its child elements, but for those that only describe it or lay it out.
    [[nodiscard]] std::vector<AnmlNode> children() const;
    /// Its first child with this tag, or a node that has no attributes and no children.
    [[nodiscard]] AnmlNode child(std::string_view tag) const;
    [[nodiscard]] std::string required(const char* attribute) const;
    [[noreturn]] void fail(const char* code, std::string_view message) const;
    [[noreturn]] void fail_as_unknown() const;
};

/// What a body comes to once its macros are written out. Each count stops far below the top of its type.
struct AnmlSize {
    std::uint64_t elements = 0;
    std::uint64_t tags = 0;   ///< The elements, and the links and reports within them.
    std::uint64_t bytes = 0;  ///< Of text, roughly.
};

/// An ANML file and all that it includes: its networks, and the macros that they may use.
class AnmlLibrary {
public:
    AnmlLibrary(const SourceText& source, const IncludeLoader& load);

    [[nodiscard]] const XmlFile& main_file() const { return files_.front(); }
    [[nodiscard]] const std::vector<AnmlNode>& networks() const { return networks_; }
    /// The `macro-definition` that a `macro-reference` uses.
    [[nodiscard]] AnmlNode definition(const AnmlNode& reference) const;
    /// Found without expanding any macro.
    /// Throws InputError for a macro that uses itself, and for nesting so deep that expansion could not
    /// recurse.
    [[nodiscard]] AnmlSize expanded_size(const AnmlNode& body, unsigned depth = 0);

private:
    void add(const AnmlNode& node, std::vector<AnmlNode>& unread);
    void include(const AnmlNode& node, std::vector<AnmlNode>& unread);

    const IncludeLoader& load_;
    std::deque<XmlFile> files_;
    std::set<std::string> included_;
    std::vector<AnmlNode> networks_;
    std::map<std::string, AnmlNode> macros_;
    std::map<std::string, AnmlNode> macros_by_file_;
    std::map<pugi::xml_node, AnmlSize> sizes_;
};

}  // namespace weft
