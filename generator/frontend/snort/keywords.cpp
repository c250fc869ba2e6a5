#include "frontend/snort/keywords.hpp"

#include <array>
#include <utility>

namespace weft::snort {
namespace {

constexpr std::array<std::pair<Role, std::string_view>, 9> roles = {{
    {Role::note,
     "alert bypass config nfq_set_mark tls.store tls_store classtype enable gid logto metadata msg noalert "
     "prefilter priority react reference rem replace resp rev session sid soid tag target filestore "
     "requires file_meta"},
    {Role::content, "content uricontent"},
    {Role::content_modifier, "depth distance endswith fast_pattern nocase offset rawbytes startswith within"},
    {Role::pcre, "pcre"},
    {Role::sticky_buffer,
     "base64_data dce_stub_data dnp3_data dns_query file_data frame http_param js_data modbus_data "
     "pkt_data raw_data sip_body sip_header tls_sni vba_data ja3_hash ja3_string ssh_proto ssh_software "
     "tls_cert_fingerprint tls_cert_issuer tls_cert_serial tls_cert_subject ja4_hash krb5_cname krb5_sname "
     "ssh-hassh ssh-hassh-server ssh-hassh-server-string ssh-hassh-string"},
    {Role::http_buffer,
     "http_client_body http_cookie http_header http_host http_method http_raw_cookie http_raw_header "
     "http_raw_host http_raw_uri http_server_body http_stat_code http_stat_msg http_uri http_user_agent"},
    {Role::transform,
     "absent compress_whitespace domain dotprefix from_base64 gunzip header_lowercase luaxform pcrexform "
     "strip_pseudo_headers strip_whitespace tld to_lowercase to_md5 to_sha1 to_sha256 to_uppercase "
     "url_decode xor zlib_deflate"},
    {Role::test,
     "ack app-layer-event app-layer-protocol appid appids base64_decode bsize bufferlen byte_test cvs "
     "dataset datarep dce_iface dce_opnum decode-event detection_filter dsize file_type fileext filemagic "
     "filename filesize flags flow flowbits flowint fragbits fragoffset ftpbounce geoip hostbits "
     "http_encode icmp_id icmp_seq icode id ip_proto ipopts iprep isdataat itype rpc sameip seq service "
     "sip_method sip_stat_code ssl_state ssl_version stream-event stream_reassemble stream_size threshold "
     "tos ttl urilen window xbits cip_service dnp3_func dnp3_ind dnp3_obj engine-event enip_command "
     "filemd5 filesha1 filesha256 flowvar ftpdata_command icmpv4-csum icmpv6-csum ipv4-csum krb5_err_code "
     "krb5_msg_type l3_proto modbus nfs_procedure nfs_version pktvar tcpv4-csum tcpv6-csum template2 "
     "tls_cert_expired tls_cert_notafter tls_cert_notbefore tls_cert_valid udpv4-csum udpv6-csum"},
    {Role::move,
     "asn1 ber_data ber_skip byte_extract byte_jump byte_math lua luajit protected_content hash length "
     "regex sd_pattern so"},
}};

bool has_comma_modifiers(const Option& content) {
    const std::size_t quote = content.value.rfind('"');
    return quote != std::string::npos && content.value.find(',', quote) != std::string::npos;
}

}  // namespace

Role role_of(const Option& option) {
    for (const auto& [role, names] : roles) {
        if (is_listed(option.name, names)) return role;
    }
    // Suricata has hundreds of protocol fields. Those that take no value are buffers.
    if (contains(option.name, '.') || option.name.starts_with("http_")) {
        return option.value.empty() || option.name.starts_with("http_") ? Role::sticky_buffer : Role::move;
    }
    return Role::unknown;
}

Dialect dialect_of(const std::vector<Option>& options) {
    bool follows_content = false;
    bool buffer_is_unused = false;
    for (const Option& option : options) {
        const Role role = role_of(option);
        const bool names_field = role == Role::http_buffer && !option.value.empty();
        if (option.name == "service" || names_field ||
            (role == Role::content && has_comma_modifiers(option))) {
            return Dialect::sticky;
        }
        if (role == Role::content_modifier || option.name == "uricontent") return Dialect::modifiers;
        if (role == Role::http_buffer && !follows_content) return Dialect::sticky;
        if (role == Role::note) continue;
        follows_content = follows_content || role == Role::content;
        buffer_is_unused = role == Role::http_buffer;
    }
    return buffer_is_unused ? Dialect::modifiers : Dialect::unknown;
}

Ids ids_of(const std::vector<Option>& options) {
    for (const Option& option : options) {
        if (contains(option.name, '.') || is_listed(option.name, "bsize endswith startswith"))
            return Ids::suricata;
    }
    return dialect_of(options) == Dialect::sticky ? Ids::snort3 : Ids::unknown;
}

Sender sender_of(const std::vector<Option>& options) {
    for (const Option& option : options) {
        const std::string value = option.name == "flow" ? lower_case(option.value) : "";
        if (contains(value, "to_server") || contains(value, "from_client")) return Sender::client;
        if (contains(value, "to_client") || contains(value, "from_server")) return Sender::server;
    }
    return Sender::either;
}

}  // namespace weft::snort
