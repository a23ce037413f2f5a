"""The role of a server that was never reached: from the UE's other traffic, its configuration, names and ports."""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from ipaddress import ip_address
from urllib.parse import urlsplit

from analyzer.common.patterns import rare_pattern
from analyzer.common.values import Endpoint
from analyzer.flows.model import Event, Timeline
from analyzer.flows.signalling.purpose import CMS, GMS, IDMS, KMS, MC_HOST
from analyzer.flows.timelines.peers import HTTP_PROXY, HTTP_SERVER, MEDIA_SERVER, SIP_CORE, ends

MC_SERVER, UNKNOWN = "MC server", "server"
_SIP_PORTS = (5060, 5061)
_WEB_PORTS = (80, 443, 8080, 8443)
# The fields of the network's messages that name a server. The XML is the initial configuration of TS 24.484 7.2.
_NAMED_BY = {
    **dict.fromkeys(("xml.idms-auth-endpoint", "xml.idms-token-endpoint"), IDMS),
    **dict.fromkeys(("json.authorization_endpoint", "json.token_endpoint"), IDMS),
    **dict.fromkeys(("xml.kms", "xml.KmsUri", "kms-redirect.KmsUri"), KMS),
    **dict.fromkeys(("xml.cms", "xml.CMS-XCAP-root-URI"), CMS),
    **dict.fromkeys(("xml.gms", "xml.GMS-XCAP-root-URI"), GMS),
    "xml.http-proxy": HTTP_PROXY,
    "xcap-diff.@xcap-root": MC_SERVER,
}
_PIXIT = {
    **{f"tsc_MCX_IdMS_{endpoint}_UriPath": IDMS for endpoint in ("auth", "userauth", "token")},
    "tsc_MCX_KMS_Hostname": KMS,
    "tsc_MCX_CMSXCAPRootURI": CMS,
    "tsc_MCX_GMSXCAPRootURI": GMS,
    "tsc_MCX_HTTP_ProxyAddress": HTTP_PROXY,
}
_SURE_WORDS = {"idms": IDMS, "pcscf": SIP_CORE}
# Other applications' servers have such names too, so these count only in the UE's own domains.
_WORDS = {
    **dict.fromkeys(("idm", "idp", "auth", "oauth", "oidc", "sso", "login", "keycloak"), IDMS),
    **dict.fromkeys(("sip", "cscf", "sbc"), SIP_CORE),
    "kms": KMS,
    "cms": CMS,
    "gms": GMS,
}
_OTHER_SERVICES = rare_pattern(r"(wpad|isatap|ntp|time|stun|turn|epdg|bsf|mmsc?|supl|xcap|config|www|ocsp|crl)[\d.-]")
_MSRP_PATH = re.compile(rb"a=path:(msrps?://\S+)")


class Servers:
    """What one UE's traffic says of its servers. With no timeline, only names and ports speak."""

    def __init__(self, timeline: Timeline | None, pixit: Mapping[str, str], sip_hosts: set[str]) -> None:
        self._sip_hosts = sip_hosts
        self._by_endpoint: dict[Endpoint, str] = {}
        self._by_host: dict[str, dict[int | None, str]] = {}  # by name or address, then by port
        events = timeline.events if timeline else []
        for name, role in _PIXIT.items():
            self._name(pixit.get(name, ""), role)
        for event in events:
            if event.peer_role not in (HTTP_SERVER, MEDIA_SERVER):
                self._by_endpoint.setdefault(ends(event)[1], event.peer_role)
                self._name(event.fields.first("url") or "", event.peer_role)
            for url, role in _named_in(event):
                self._name(url, role)
        self._addresses = {endpoint.address: role for endpoint, role in self._by_endpoint.items()}
        self._subnets = set(map(_subnet, self._addresses))
        self._homes = {identity.rpartition("@")[2].lower() for identity in (timeline.identities if timeline else ())}
        self._domains = {_parent(host) for host in (*self._homes, *self._by_host)}
        self._awaits_sign_in = bool(timeline and timeline.services) and not any(
            event.fields.get("token") or event.fields.texts("json.access_token") for event in events if event.message
        )

    def role(self, server: Endpoint | None, name: str) -> str:
        """Empty for another application's server."""
        if server and server in self._by_endpoint and not (name and server.port in _WEB_PORTS):
            return self._by_endpoint[server]
        for host in (name, server.address if server else ""):
            if (ports := self._by_host.get(host)) and (server is None or server.port in ports or None in ports):
                return ports.get(server.port if server else None) or next(iter(ports.values()))
        if server and server.port == 0:  # ESP
            return SIP_CORE if self._addresses.get(server.address) == SIP_CORE else ""
        if name in self._sip_hosts or name in self._homes or (server and server.port in _SIP_PORTS):
            return SIP_CORE if server is None or server.port not in _WEB_PORTS else self._perhaps(server, name)
        return self._by_words(name) or self._perhaps(server, name)

    def udp_role(self, server: Endpoint) -> str:
        """Of UDP, only SIP goes to a server by its name or a known port."""
        ports = self._by_host.get(server.address, {})
        is_sip = SIP_CORE in (self._by_endpoint.get(server), ports.get(server.port)) or server.port in _SIP_PORTS
        return SIP_CORE if is_sip else ""

    def _by_words(self, name: str) -> str:
        words = re.findall("[a-z]+", name.replace("p-cscf", "pcscf"))
        if role := next((_SURE_WORDS[word] for word in words if word in _SURE_WORDS), ""):
            return role
        is_mc = bool(MC_HOST.search(name))
        if is_mc or self._is_in(name, self._domains):
            first = re.findall("[a-z]+", name.partition(".")[0])
            # A search domain puts its words behind any name, so only the first label makes it an MC server.
            otherwise = MC_SERVER if MC_HOST.search(name.partition(".")[0]) else ""
            return next((_WORDS[word] for word in first if word in _WORDS), otherwise)
        return ""

    def _perhaps(self, server: Endpoint | None, name: str) -> str:
        """Until the user has signed in, a web server close to the SIP core may be the IdM server."""
        if not self._awaits_sign_in or (server and server.port not in _WEB_PORTS) or _OTHER_SERVICES.match(name):
            return ""
        if name:
            return UNKNOWN if self._is_in(name, self._homes) or MC_HOST.search(name) else ""
        return UNKNOWN if server and _subnet(server.address) in self._subnets else ""

    @staticmethod
    def _is_in(name: str, domains: set[str]) -> bool:
        labels = name.split(".")
        return any(".".join(labels[at:]) in domains for at in range(len(labels) - 1))

    def _name(self, url: str, role: str) -> None:
        with suppress(ValueError):
            url = url.strip()
            parts = urlsplit(url if "://" in url else "//" + re.sub(r"^sips?:|;.*", "", url))
            if parts.hostname:
                port = parts.port or {"https": 443, "http": 80}.get(parts.scheme)
                self._by_host.setdefault(parts.hostname, {}).setdefault(port, role)


def _named_in(event: Event) -> Iterator[tuple[str, str]]:
    fields, message = event.fields, event.message
    if message is None or event.sender != "network" or event.peer_role == HTTP_SERVER:
        return
    for name, role in _NAMED_BY.items() if message.body else ():
        yield from ((url, role) for url in fields.texts(name))
    # The redirect that ends a sign-in goes to the client itself.
    if not (fields.texts("redirect.query.code") or fields.texts("redirect.query.error")):
        role = IDMS if fields.texts("redirect.query.client_id") else event.peer_role
        yield from ((url, role) for url in fields.texts("redirect.uri") if url.startswith("http"))
    if event.protocol == "sip":
        yield from ((path.decode("latin-1"), MEDIA_SERVER) for path in _MSRP_PATH.findall(message.body))
        host = str(Endpoint(event.src.address, 0)).removesuffix("0")
        for name in ("port-s", "port-c"):  # the protected ports of the P-CSCF
            yield from ((host + port, SIP_CORE) for port in fields.texts(f"param.security-server.{name}"))
        if 300 <= message.status < 400:
            yield from ((uri.strip("<>"), SIP_CORE) for uri in fields.texts("value.contact"))


def _parent(host: str) -> str:
    return host.partition(".")[2] if host.count(".") > 1 else host


def _subnet(address: str) -> bytes:
    try:
        return ip_address(address).packed[: 8 if ":" in address else 3]
    except ValueError:  # a log may name its hosts
        return address.encode()
