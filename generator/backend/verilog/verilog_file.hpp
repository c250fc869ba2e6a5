#pragma once

#include <string>
#include <string_view>

namespace weft {

/// One module, in the file that is named after it.
struct VerilogFile {
    std::string name;
    std::string text;
};

/// The name that the template `weft_NAME` has in a design: `TOP_NAME`.
[[nodiscard]] std::string template_module(std::string_view top, std::string_view name);

/// The file of a module whose text is `text`.
[[nodiscard]] VerilogFile generated_file(const std::string& module, const std::string& text);

/// `rtl_templates/weft_NAME.v`, with its module and those that it instantiates renamed for the design `top`.
[[nodiscard]] VerilogFile template_file(std::string_view top, std::string_view name);

}  // namespace weft
