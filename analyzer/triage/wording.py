"""Warning codes, OAuth errors and TLS alerts in plain words."""

from analyzer.flows.model import Event

_BARRED = {
    106: "join this chat group",
    107: "make private calls",
    108: "make chat group calls",
    109: "make prearranged group calls",
    119: "start a call in this group",
    121: "join this call",
    125: "ask for automatic answer",
    126: "ask for manual answer",
    143: "force automatic answer",
    144: "call this user",
    151: "ask for a call-back",
    152: "cancel a call-back",
    153: "call any of these users first-to-answer",
    154: "make ambient calls",
    155: "change another user's selected group",
    156: "make first-to-answer calls",
    157: "start a group call remotely",
    158: "start a private call remotely",
    160: "create a regroup",
    161: "remove a regroup",
    170: "transfer a call",
    173: "forward a call",
    176: "bind a functional alias",
    185: "make ad hoc group calls",
    188: "call these ad hoc participants",
    190: "change the participants of an ad hoc call",
}
WARNINGS = {  # table 4.4.2-2 of TS 24.379 and TS 24.281, where the two agree or only one has the code
    **{code: f"the user may not {what}" for code, what in _BARRED.items()},
    100: "the function is not allowed",
    101: "service authorisation failed",
    102: "the user is affiliated to too many groups",
    103: "the user is in too many group calls",
    105: "nobody may subscribe to a broadcast call",
    110: "the callee declined",
    111: "the call goes on without some required members",
    112: "the call was abandoned because required members are missing",
    113: "the group's document does not exist",
    114: "the group's document cannot be fetched",
    115: "the group is disabled",
    116: "the user is not a member of the group",
    117: "the group is a prearranged one, and was called as another kind",
    118: "the group is a chat group, and was called as another kind",
    120: "the user is not affiliated to the group",
    122: "the call has too many participants",
    123: "the call already exists",
    124: "the user is in too many private calls",
    127: "the callee may not take private calls",
    136: "the MIKEY-SAKKE message failed its check",
    137: "there is no such call",
    138: "conference events are not allowed",
    139: "the integrity check of the XML failed",
    140: "the XML could not be decrypted",
    141: "the server does not know the user",
    142: "the server cannot find the controlling function",
    145: "the server cannot tell who is being called",
    146: "the server does not know the callee's settings",
    148: "the group has been regrouped",
    149: "an INFO with the outcome will follow",
    150: "the body combines values that do not go together",
    159: "the callee may not take calls from this user",
    163: "there is no such group",
    164: "the user is authorised on too many devices",
    165: "the regroup's ID is in use",
    166: "the user is authorised on too many devices",
    167: "the group is for preconfiguration only",
    169: "the regroup is in an emergency",
    175: "the call is forwarded",
    177: "the functional alias cannot be determined",
    178: "the functional alias is already bound",
    186: "ad hoc group calls are not supported",
    187: "the ad hoc participants cannot be determined",
    189: "the ad hoc call has too many participants",
}
_KEYS = "Check that the server has this client's current CSK and KMS certificate, and the clocks of both."
WARNING_REMEDIES = {
    101: "Check the access token's lifetime, scopes and MC service ID, and that the server trusts its issuer.",
    116: "Add the user to the group's document at the GMS.",
    120: "Affiliate to the group first, and wait for the NOTIFY that says affiliated.",
    141: "Check that service authorisation succeeded, and has not lapsed, before this request.",
    **dict.fromkeys((136, 139, 140), _KEYS),
}

OAUTH_ERRORS = {  # RFC 6749 4.1.2.1 and 5.2, RFC 6750 3.1
    "access_denied": "the user or the server denied access",
    "insufficient_scope": "the token lacks a scope",
    "invalid_client": "the client is unknown, or failed to authenticate",
    "invalid_grant": "the code or refresh token is wrong, used or expired, or the PKCE verifier does not fit",
    "invalid_request": "a parameter is missing or malformed",
    "invalid_scope": "a scope is unknown or not allowed",
    "invalid_token": "the token is expired, revoked or malformed",
    "unauthorized_client": "the client may not use this flow",
}

_UNTRUSTED = "it does not accept the other end's certificate"
_NOTHING_SHARED = "the two ends have no version, cipher suite or parameters in common"
TLS_ALERTS = {  # RFC 8446 6.2
    **dict.fromkeys(("bad_certificate", "certificate_unknown", "unsupported_certificate"), _UNTRUSTED),
    **dict.fromkeys(("handshake_failure", "insufficient_security", "protocol_version"), _NOTHING_SHARED),
    "bad_record_mac": "a record fails its check, as when the pre-shared keys differ",
    "certificate_expired": "the certificate is outside its validity, or a clock is off",
    "certificate_required": "it wants a client certificate",
    "certificate_revoked": "the certificate is revoked",
    "unknown_ca": "it does not trust the certificate's issuer",
    "unknown_psk_identity": "it does not know the pre-shared key's identity",
    "unrecognized_name": "it does not serve that host name",
}


def mc_warnings(response: Event) -> list[int]:
    """MC warning codes lie from 100 to 399; a higher number is some server's echo of a SIP status."""
    return [code for code in map(int, response.fields.texts("warning")) if 100 <= code < 400]


def explain_warnings(response: Event) -> str:
    """A code that the table lacks, as MCData's own do, is given in the server's words."""
    said = response.fields.texts("header.warning")
    parts = []
    for code in mc_warnings(response):
        quoted = next((line.partition(str(code) + " ")[2] for line in said if f'"{code} ' in line), "")
        words = WARNINGS.get(code) or quoted.partition('"')[0] or "no reason is given"
        parts.append(f"{words} (warning {code})")
    return "; ".join(parts)


def explained(name: str, meanings: dict[str, str]) -> str:
    return f"{meanings[name]} ({name})" if name in meanings else name
