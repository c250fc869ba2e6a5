#pragma once

#include <string_view>
#include <vector>

#include <pugixml.hpp>

#include "support/error.hpp"
#include "support/source_text.hpp"

namespace weft {

/// A parsed XML file, and where its nodes are in the text.
class XmlFile {
public:
    /// Throws InputError for XML that is malformed, or that uses an entity of its own or from outside.
    explicit XmlFile(const SourceText& source);

    [[nodiscard]] const pugi::xml_document& document() const { return document_; }
    [[nodiscard]] const std::string& name() const { return name_; }
    [[nodiscard]] SourceLocation locate(pugi::xml_node node) const { return locate(node.offset_debug()); }

private:
    [[nodiscard]] SourceLocation locate(std::size_t offset) const;
    void refuse_entities(std::string_view text) const;

    std::string name_;
    std::vector<std::size_t> line_starts_ = {0};
    pugi::xml_document document_;
};

/// A node's name, without a namespace prefix.
[[nodiscard]] std::string_view tag_of(pugi::xml_node node);

}  // namespace weft
