// Order codes such as iCE40UP5K-SG48ITR50 and LFE5UM5G-85F-8BG756C.

#include <algorithm>
#include <array>

#include <fmt/format.h>

#include "estimate/parts/order_code.hpp"

namespace weft {
namespace {

struct Ecp5Package {
    std::string_view ordered;
    std::string_view placed;  ///< What the tools call it.
    bool has_transceivers = true;
};

constexpr std::array<Ecp5Package, 6> ecp5_packages = {{{"tg144", "tqfp144", false},
                                                       {"bg256", "cabga256", false},
                                                       {"mg285", "csfbga285"},
                                                       {"bg381", "cabga381"},
                                                       {"bg554", "cabga554"},
                                                       {"bg756", "cabga756"}}};

/// What comes before the size in a code. Families of one size have the same logic.
struct Ecp5Family {
    std::string_view name;
    std::string_view placer_prefix;  ///< Those that have one have transceivers.
    std::string_view grades;         ///< Slowest first.
};

/// Longer names come first, and the last is that of a code with no family.
constexpr std::array<Ecp5Family, 5> ecp5_families = {{{"lfe5um5g", "um5g-", "8"},
                                                      {"lfe5um", "um-", "678"},
                                                      {"lae5um", "um-", "67"},
                                                      {"lae5u", "", "67"},
                                                      {"lfe5u", "", "678"}}};

const Ecp5Family& take_ecp5_family(OrderCode& code) {
    code.take({"ecp5"});
    for (const Ecp5Family& family : ecp5_families) {
        if (!code.take({family.name}).empty() || !code.take({family.placer_prefix}).empty()) return family;
    }
    return ecp5_families.back();
}

const Ecp5Package& take_ecp5_package(OrderCode& code, const Device& device, const Ecp5Family& family,
                                     std::string_view shown) {
    const std::string given = code.take_package();
    std::vector<std::string> offered;
    for (const Ecp5Package& package : ecp5_packages) {
        if (std::ranges::count(device.packages, package.ordered) == 0) continue;
        if (!family.placer_prefix.empty() && !package.has_transceivers) continue;
        if (package.ordered == (given.empty() ? device.packages.front() : given) || package.placed == given)
            return package;
        offered.emplace_back(package.ordered);
    }
    code.refuse_package(offered, shown);
}

std::optional<DevicePart> ice40_part(OrderCode code, const Device& device) {
    const bool is_ultra = code.take({"ice40", "ice5lp"}) == "ice5lp";
    // nextpnr's u4k is the iCE5LP4K.
    const bool device_is_ultra = device.name.size() == 3 && device.name.starts_with('u');
    if (is_ultra && !device_is_ultra) return std::nullopt;
    if (!code.take_name(device.name.substr(is_ultra ? 1 : 0))) return std::nullopt;
    std::string package = code.take_package();
    if (package.empty()) package = device.packages.front();
    if (std::ranges::count(device.packages, package) == 0) code.refuse_package(device.packages, device.name);
    code.take({"ai", "a", "i"});
    code.take({"tr1k", "tr50", "tr"});  // On tape and reel.
    code.finish("iCE40UP5K-SG48ITR");

    DevicePart part = {
        &device, fmt::format("{}{}-{}", device_is_ultra ? "iCE5LP" : "iCE40",
                             in_capitals(device.name.substr(device_is_ultra ? 1 : 0)), in_capitals(package))};
    if (!device.placer_name.empty() && (!device_is_ultra || package == "sg48"))
        part.placer_flags = {"--" + device.placer_name, "--package",
                             package == "swg16" ? "swg16tr" : package};
    return part;
}

/// Rough ratios; only the 5G parts' has been compared with a routed design.
double grade_slowness(const Ecp5Family& family, std::string_view grade) {
    if (family.placer_prefix.starts_with("um5g")) return 0.6;
    return grade == "8" ? 0.79 : grade == "7" ? 0.89 : 1;
}

std::optional<DevicePart> ecp5_part(OrderCode code, const Device& device) {
    const Ecp5Family& family = take_ecp5_family(code);
    const std::string size = device.name.substr(device.name.find('-') + 1);
    if (!code.take_name(size) && !code.take_name(device.placer_name)) return std::nullopt;
    const std::string shown = in_capitals(fmt::format("{}-{}", family.name, size));
    if (size == "12f" && !family.placer_prefix.empty()) code.refuse("no 12F has transceivers");

    std::string_view grade = code.take({"6", "7", "8"});
    const Ecp5Package& package = take_ecp5_package(code, device, family, shown);
    if (grade.empty()) grade = code.take({"6", "7", "8"});
    if (grade.empty()) grade = family.grades.substr(0, 1);
    if (family.grades.find(grade) == std::string_view::npos)
        code.refuse(fmt::format("the {} has no speed grade {}", shown, grade));
    const std::string_view temperature = code.take({"c", "i", "e"});
    code.take({"es"});  // An engineering sample.
    code.finish("LFE5U-25F-6BG381C");

    const std::string_view usual_temperature = family.name.starts_with("lae") ? "e" : "c";
    return DevicePart{&device,
                      in_capitals(fmt::format("{}-{}{}{}", shown, grade, package.ordered,
                                              temperature.empty() ? usual_temperature : temperature)),
                      {fmt::format("--{}{}", family.placer_prefix, device.placer_name), "--package",
                       in_capitals(package.placed), "--speed", std::string(grade)},
                      false,
                      grade_slowness(family, grade)};
}

}  // namespace

std::optional<DevicePart> lattice_part(const OrderCode& code, const Device& device) {
    OrderCode name(device.name);
    if (!name.take({"lfe5u"}).empty() && !device.placer_name.empty()) return ecp5_part(code, device);
    if (!name.take({"hx", "lp", "up", "ul", "u"}).empty() &&
        !name.take({"640", "1k", "2k", "3k", "4k", "5k", "8k"}).empty())
        return ice40_part(code, device);
    return std::nullopt;
}

}  // namespace weft
