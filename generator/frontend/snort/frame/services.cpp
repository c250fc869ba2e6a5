#include "frontend/snort/frame/services.hpp"

#include <algorithm>
#include <array>

namespace weft::snort {
namespace {

struct Service {
    std::string_view names;
    std::string_view transports;
    std::string_view ports;  ///< Besides what usual_ports() has for its variable.
};

constexpr auto known_services = std::to_array<Service>({
    {"http http1 http2 websocket", "tcp", ""},
    // With the ports where TLS begins after STARTTLS, or after a proxy's CONNECT.
    {"tls ssl", "tcp",
     "21 25 110 143 389 443 465 563 587 636 853 989:995 3128 3389 5061 5222 8080 8443 9443"},
    {"dns", "tcp udp", "53"},
    {"mdns", "udp", "5353"},
    {"quic", "udp", "80 443"},
    {"smtp", "tcp", "25 465 587"},
    {"pop3", "tcp", "110"},
    {"imap", "tcp", "143"},
    {"ftp", "tcp", ""},
    {"ftp-data", "tcp", "20"},
    {"tftp", "udp", "69"},
    {"ssh", "tcp", ""},
    {"telnet", "tcp", "23"},
    {"smb netbios-ssn", "tcp", "139 445"},
    {"netbios-ns", "tcp udp", "137"},
    {"netbios-dgm", "udp", "138"},
    {"dcerpc", "tcp udp", "135 139 445 593 1024:"},
    {"sunrpc", "tcp udp", "111 32770:32779"},
    {"nfs", "tcp udp", "2049"},
    {"krb5 kerberos", "tcp udp", "88"},
    {"ldap", "tcp udp", "389 3268"},
    {"snmp", "tcp udp", "161 162"},
    {"sip", "tcp udp", ""},
    {"dhcp", "udp", "67 68"},
    {"ntp", "udp", "123"},
    {"ike ikev2 isakmp", "udp", "500 4500"},
    {"ssdp", "udp", "1900"},
    {"rdp", "tcp", "3389"},
    {"rfb vnc", "tcp", "5900:5909"},
    {"irc ircd", "tcp", "194 6660:6669 7000"},
    {"nntp", "tcp", "119"},
    {"wins", "tcp udp", "42"},
    {"mysql", "tcp", "3306"},
    {"pgsql postgresql", "tcp", "5432"},
    {"mqtt", "tcp", "1883"},
    {"modbus", "tcp", ""},
    {"dnp3", "tcp udp", ""},
    {"enip cip", "tcp udp", "2222 44818"},
});

/// Snort 3 finds files in these.
constexpr std::string_view file_services = "http smtp pop3 imap ftp-data smb";

const Service* service_named(std::string_view name) {
    const auto* const found = std::ranges::find_if(
        known_services, [&](const Service& known) { return is_listed(name, known.names); });
    return found == known_services.end() ? nullptr : found;
}

std::string ports_variable(std::string_view service) {
    std::string name;
    for (const char byte : service) name += is_alphanumeric(byte) ? capital(byte) : '_';
    return name + "_PORTS";
}

}  // namespace

HeaderTest service_transports(std::string_view name) {
    const Service* const service = service_named(name);
    const std::string_view transports = service != nullptr ? service->transports
                                        : name == "file"   ? "tcp"
                                                           : "";
    if (transports.empty()) return field_in(FrameField::ip_version, {{4, 4}, {6, 6}});
    std::vector<HeaderTest> tests;
    for (const std::string_view transport : words_of(transports))
        tests.push_back(transport_is(transport == "tcp" ? Transport::tcp : Transport::udp));
    return any_of(std::move(tests));
}

HeaderTest service_ports(std::string_view name, Sender sender, EndpointReader& endpoints) {
    std::vector<HeaderTest> tests;
    if (name == "file") {
        for (const std::string_view carrier : words_of(file_services))
            tests.push_back(service_ports(carrier, sender, endpoints));
        return any_of(std::move(tests));
    }
    const Service* const service = service_named(name);
    std::string list(service != nullptr ? service->ports : "");
    for (const std::string_view alias : words_of(service != nullptr ? service->names : name)) {
        const std::string variable = ports_variable(alias);
        list.append(" ").append(usual_ports(variable));
        if (endpoints.variables().find(variable) != nullptr) list += " $" + variable;
    }
    if (trimmed(list).empty()) return {};
    const auto at = [&](AddressSide side, std::string_view ports) {
        return endpoints.read(ports, EndpointKind::port, side, 0).test;
    };
    // Either end may open FTP's data connection, and in passive mode both ports are chosen anew.
    const bool is_ftp_data = name == "ftp-data";
    if (is_ftp_data)
        tests.push_back(all_of({at(AddressSide::source, "1024:"), at(AddressSide::destination, "1024:")}));
    if (sender != Sender::server || is_ftp_data) tests.push_back(at(AddressSide::destination, list));
    if (sender != Sender::client || is_ftp_data) tests.push_back(at(AddressSide::source, list));
    return any_of(std::move(tests));
}

}  // namespace weft::snort
