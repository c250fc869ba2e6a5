#include "frontend/snort/offload/stock_phrases.hpp"

#include <algorithm>
#include <string>
#include <vector>

#include "support/text/lines.hpp"

namespace weft::snort {
namespace {

using namespace std::string_view_literals;

/// A part of a phrase counts if it is this long.
constexpr std::size_t shortest_stock_part = 4;

/// What the protocols' standards put in most messages, and the commonest words of the formats that they
/// carry. Each phrase ends with a bar.
constexpr std::string_view stock_phrases =
    // HTTP's start lines and headers
    "get|get /|post|post /|head|put| http/1.1\r\n| http/1.0\r\n|http/1.1 200 "
    "ok\r\n|200|204|206|301|302|304|404|"
    "\r\n\r\n|\r\nhost: www.|\r\nuser-agent: mozilla/5.0 (|mozilla/4.0 (compatible; msie |\r\naccept: "
    "*/*\r\n|"
    "*/*|\r\naccept-encoding: gzip, deflate\r\n|\r\naccept-language: en-us,en;q=0.|\r\naccept-charset: |"
    "\r\nconnection: keep-alive\r\n|\r\nconnection: close\r\n|\r\nreferer: http://|\r\norigin: https://|"
    "\r\ncookie: |\r\nset-cookie: |; path=/|; domain=|; expires=|\r\ncontent-length: |\r\ncontent-encoding: "
    "gzip|"
    "\r\ncontent-type: text/html; charset=utf-8\r\n|\r\ncontent-type: application/|\r\ncontent-type: image/|"
    "text/plain|text/css|text/xml|text/javascript|application/javascript|application/json|application/xml|"
    "application/octet-stream|application/x-www-form-urlencoded|multipart/form-data; boundary=|"
    "\r\ncontent-disposition: form-data; name=\"|attachment; filename=\"|\r\ncache-control: no-cache\r\n|"
    "max-age=|\r\npragma: no-cache\r\n|\r\nserver: apache|\r\nserver: nginx|\r\ndate: | gmt\r\n|\r\nexpires: "
    "|"
    "\r\nlast-modified: |\r\nif-modified-since: |\r\netag: \"|\r\nlocation: http|\r\naccept-ranges: bytes|"
    "\r\ntransfer-encoding: chunked\r\n|\r\nauthorization: basic |windows nt 10.0; win64; x64|windows nt "
    "6.1|windows nt 5.1|x11; linux x86_64|"
    "macintosh; intel mac os x |applewebkit/537.36 (khtml, like gecko) chrome/|safari/|firefox/|"
    // Names and paths
    "www.|.com/|.net/|.org/|/index.html|/index.php?|.php?id=|.aspx|.js|.css|.png|.jpg|.gif|.ico|.xml|.txt|"
    "/images/|/api/|id=|&id=|%20|%2f|%3a|"
    // HTML, scripts and styles
    "<!doctype html|<?xml version=\"1.0\"|<html|<head>|</head>|<title>|</title>|<meta name=\"|<meta "
    "http-equiv=\"|"
    " content=\"|<link rel=\"stylesheet\"|<body|</body>|</html>|<script type=\"text/javascript\"|<script "
    "src=\"|"
    "<script>|</script>|<style|</style>|<div class=\"|</div>|<span|</span>|<a href=\"http://|</a>|<img "
    "src=\"|"
    "<form| action=\"| method=\"|<input type=\"| name=\"| value=\"| id=\"| style=\"| title=\"| width=\"| "
    "height=\"|"
    "<table|<td|<tr|<li|<p>|<br|<!--|-->|function(|function |return |var |this.|new |if(|if "
    "(|for(|else|null|true|"
    "false|document.|window.|.length|.prototype.|.replace(|.push(|.indexof(|getelementbyid(|createelement(|"
    "display:none|background|color:|font-|margin|padding| the | and | of | to |"
    // Mail and file transfer
    "ehlo |helo |mail from:<|rcpt to:<|data\r\n|quit\r\n|220 |250 |250-|\r\nfrom: |\r\nto: |\r\nsubject: |"
    "\r\nreceived: |\r\nmessage-id: <|\r\nmime-version: 1.0|\r\ncontent-transfer-encoding: |user |pass |+ok|"
    // TLS, SSH, DNS and SMB
    "\x16\x03|\x17\x03|\x16\x03\x01|\x16\x03\x03|\x17\x03\x03|\x14\x03\x03\x00\x01\x01|\x30\x82|"
    "\x06\x03\x55\x04\x03|"
    "\x55\x04\x03|\x55\x04\x06|\x55\x04\x0a|\x06\x09\x2a\x86\x48\x86\xf7\x0d\x01\x01|ssh-|ssh-2.0-openssh_|"
    "\x01\x00\x00\x01\x00\x00\x00\x00\x00\x00|\x81\x80\x00\x01|\x00\x00\x01\x00\x01|\x03www|\x03"
    "com\x00|\xc0\x0c\x00\x01\x00\x01|\xffsmb|\xfesmb|\x00\x00\x00\x00\x00\x00\x00\x00|\xff\xff\xff\xff|"sv;

/// The phrases, and their ends that are long enough; sorted.
const std::vector<std::string_view>& stock_endings() {
    static const std::vector<std::string_view> endings = [] {
        std::vector<std::string_view> all;
        for (std::string_view rest = stock_phrases; !rest.empty();) {
            std::string_view phrase = take_field(rest, '|');
            all.push_back(phrase);
            while (phrase.size() > shortest_stock_part) all.push_back(phrase = phrase.substr(1));
        }
        std::sort(all.begin(), all.end());
        return all;
    }();
    return endings;
}

}  // namespace

std::size_t stock_prefix(std::string_view text) {
    const std::vector<std::string_view>& endings = stock_endings();
    std::size_t longest = 0;
    for (std::size_t length = 1; length <= text.size(); ++length) {
        const std::string_view start = text.substr(0, length);
        const auto found = std::ranges::lower_bound(endings, start);
        if (found == endings.end() || !found->starts_with(start)) break;
        if (length >= shortest_stock_part || *found == start) longest = length;
    }
    return longest;
}

}  // namespace weft::snort
