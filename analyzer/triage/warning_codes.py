"""The MC warning codes of each service, in plain words (TS 24.379 4.4.2, TS 24.281 4.4.2, TS 24.282 4.9.2)."""

from typing import NamedTuple

from analyzer.flows.model import Event


class Meaning(NamedTuple):
    text: str
    remedy: str


_PROFILE = "Check this permission in the user's profile at the CMS."
_CALLEE = "Check the called user's profile at the CMS."
_GROUP = "Check the group's document at the GMS."
_KEYS = "Check that the server has this client's current CSK and KMS certificate, and the clocks of both."
_ROUTING = "Check how the servers are configured to find the controlling function of this group or call."
_MEMBERS = "Check which required members are affiliated and in reach, and what the group's document demands."
_GROUP_KIND = "Fetch the group's document again, and use the session type that it gives."
_PARTNER = "Check what the two MC systems are configured to allow each other."
_TARGET = "Check that the request has a resource list with exactly one entry."
_ALIAS = "Check which functional aliases the users' profiles let call each other."
_NONE = "None: the other user chose this."
_OTHER_GROUP = "Use a regroup that is based on this group, or another group."
_SUPPORTED = "Check the supported services in the group's document."
_GROUP_SIZE = "Send less, or raise the size limit in the group's document."
_SERVICE_SIZE = "Send less, or raise the size limit in the service configuration."


def _barred(rights: dict[int, str], remedy: str = _PROFILE) -> dict[int, Meaning]:
    return {code: Meaning(f"the user may not {what}", remedy) for code, what in rights.items()}


def _ad_hoc(*codes: int) -> dict[int, Meaning]:
    """Each service has these seven in this order."""
    meanings = (
        Meaning("the user may not use ad hoc groups", _PROFILE),
        Meaning("the user may not start this ad hoc communication", _PROFILE),
        Meaning("the system has no ad hoc groups", "Turn ad hoc groups on in the service configuration."),
        Meaning("the ad hoc participants cannot be determined", "Check the request's list or criteria."),
        Meaning("the user may not take part in the ad hoc group", "Check the user's profile, and the criteria."),
        Meaning("the ad hoc group has too many participants", "Invite fewer, or raise the configured limit."),
        Meaning("the user may not change the participants of an ad hoc group", _PROFILE),
    )
    return dict(zip(codes, meanings, strict=True))


_DEVICES = Meaning("the user is authorised on too many devices", "Log the user off elsewhere, or raise the limit.")
_MIKEY = Meaning(
    "the MIKEY-SAKKE message failed its check",
    "Check that both ends have the same KMS certificate and keys of the current period, and the clocks of both.",
)
_ALL_SERVICES = {
    **_barred({160: "create a regroup", 161: "remove a regroup", 176: "bind a functional alias to a group"}),
    101: Meaning(
        "service authorisation failed",
        "Check the access token's lifetime, scopes and MC service ID, and that the server trusts its issuer.",
    ),
    102: Meaning("the user is affiliated to too many groups", "Leave a group, or raise N2 in the user's profile."),
    104: Meaning("no controlling function was assigned", _ROUTING),
    110: Meaning("the callee declined", _NONE),
    113: Meaning("the group's document does not exist", "Check the group ID, and that the GMS has the group."),
    114: Meaning("the group's document cannot be fetched", "Check the link from the MC server to the GMS."),
    115: Meaning("the group is disabled", "Enable the group in its document at the GMS."),
    116: Meaning("the user is not a member of the group", "Add the user to the group's document at the GMS."),
    120: Meaning(
        "the user is not affiliated to the group",
        "Affiliate to the group first, and wait for the NOTIFY that says affiliated.",
    ),
    139: Meaning("the integrity check of the XML failed", _KEYS),
    140: Meaning("the XML could not be decrypted", _KEYS),
    141: Meaning(
        "the server does not know the user",
        "Check that service authorisation succeeded, and has not lapsed, before this request.",
    ),
    142: Meaning("the server cannot find the controlling function", _ROUTING),
    145: Meaning("the server cannot tell who is being called", _TARGET),
    148: Meaning("the group has been regrouped", "Use the temporary group, or remove the regroup."),
    149: Meaning("an INFO with the outcome will follow", "Read the INFO that follows in this dialog."),
    150: Meaning(
        "the body combines values that do not go together",
        "Check the emergency, imminent peril and alert indications of the request.",
    ),
    162: Meaning("the call was abandoned because required members are not affiliated", _MEMBERS),
    163: Meaning("there is no such regroup", "Check the group ID, and that the regroup has not been removed."),
    165: Meaning("the regroup's ID is in use", "Create the regroup under another ID."),
    167: Meaning("the group is for preconfiguration only, and takes no calls", _OTHER_GROUP),
    168: Meaning("the group is for preconfiguration only, and takes no alerts", _OTHER_GROUP),
    177: Meaning("the functional alias or group of a binding cannot be determined", "Check that the body names both."),
    178: Meaning("the group is already bound to another functional alias", "Remove that binding first."),
    179: Meaning("this system does not allow the service with the interconnected one", _PARTNER),
    180: Meaning("the interconnected system does not allow the service", _PARTNER),
}
_CALLS = {
    **_ALL_SERVICES,
    **_ad_hoc(*range(184, 191)),
    **_barred({106: "join this chat group", 119: "start a call in this group", 121: "join this call"}, _GROUP),
    **_barred(
        {
            107: "make private calls",
            108: "make chat group calls",
            109: "make prearranged group calls",
            125: "ask for automatic answer",
            126: "ask for manual answer",
            143: "force automatic answer",
            144: "call this user",
        }
    ),
    100: Meaning("the function is not allowed", "Read the reason in the Warning header field."),
    103: Meaning("the user is in too many group calls", "Leave a call, or raise the limit in the user's profile."),
    105: Meaning("nobody may subscribe to a broadcast call", "Do not subscribe to a broadcast call's state."),
    111: Meaning("the call goes on without some required members", _MEMBERS),
    112: Meaning("the call was abandoned because required members are missing", _MEMBERS),
    117: Meaning("the group is a prearranged one, and was called as another kind", _GROUP_KIND),
    118: Meaning("the group is a chat group, and was called as another kind", _GROUP_KIND),
    122: Meaning("the call has too many participants", "Raise the limit in the group's document."),
    123: Meaning("the call already exists", "None: the user joins the call that is going on."),
    124: Meaning("the user is in too many private calls", "End a private call, or raise the server's limit."),
    127: Meaning("the callee may not take private calls", _CALLEE),
    128: Meaning("another server already controls the call", "Check the mutual aid settings of the two servers."),
    137: Meaning("there is no such call", "The call has ended: start a new one, and do not rejoin."),
    138: Meaning("the user may not subscribe to conference events", _GROUP),
    146: Meaning("the server does not know the callee's settings", "Check that the callee published its settings."),
    147: Meaning("the user may start a call in the temporary group", "None: one server tells this to another."),
    159: Meaning("the callee may not take calls from this user", _CALLEE),
    171: Meaning("the caller's functional alias may not call that alias", _ALIAS),
    172: Meaning("the called functional alias may not take calls from this alias", _ALIAS),
}
_MCPTT = {
    **_CALLS,
    **_barred(
        {
            151: "ask for a call-back",
            152: "cancel a call-back",
            153: "call any of these users first-to-answer",
            154: "make ambient listening calls",
            155: "change another user's selected group",
            156: "make first-to-answer calls",
            157: "start a group call remotely",
            158: "start a private call remotely",
            170: "transfer a call",
            173: "forward a call",
        }
    ),
    136: _MIKEY,
    164: _DEVICES,
    166: Meaning("a constituent group is in an emergency", "End that emergency, or leave the group out."),
    169: Meaning("the user may not remove a regroup that is in an emergency", "End the emergency first."),
    174: Meaning("the call was forwarded too often", "Look for a loop in the users' forwarding settings."),
    175: Meaning("the call is forwarded", "None: the client calls the new target."),
    181: Meaning("the callee insists on floor control", "Call again with floor control."),
    182: Meaning("the callee insists on a call without floor control", "Call again without floor control."),
    183: Meaning("the call needs a codec that MCPTT defines", "Offer AMR-WB."),
}
_MCVIDEO = {**_CALLS, **_barred({154: "make ambient viewing calls"}), 166: _DEVICES}
_MCDATA = {
    **_ALL_SERVICES,
    **_ad_hoc(*range(237, 244)),
    **_barred({201: "send data to this group", 222: "start a short data session in this group"}, _GROUP),
    **_barred(
        {
            200: "send data",
            221: "start a one-to-one short data session",
            225: "set up a pre-established session",
            229: "send data to this user",
            233: "start an emergency communication",
            234: "turn storage in the message store on or off",
            236: "start an imminent peril communication",
        }
    ),
    110: Meaning("the recipient declined the file", _NONE),
    136: _MIKEY,
    198: Meaning("nobody is affiliated to the group", "Let a recipient affiliate first."),
    199: Meaning("the request lacks a body that it needs", "Check its info, signalling and payload bodies."),
    202: Meaning("the data is more than the user may send to one user at a time", "Send less, or raise that limit."),
    203: Meaning("the message is too large for a SIP MESSAGE", "Send it over the media plane."),
    204: Meaning("the server cannot tell whom the short data is for", _TARGET),
    205: Meaning("the server cannot tell whom the file is for", _TARGET),
    206: Meaning("short data is not allowed in the group", _GROUP),
    207: Meaning("the group does not support short data", _SUPPORTED),
    208: Meaning("the data is more than the user may send to the group at a time", _GROUP_SIZE),
    209: Meaning("the request has not exactly one file signalling message", "Send one such message in each request."),
    210: Meaning("the request has not exactly one file URL", "Send one payload in each request."),
    211: Meaning("the payload of the request is no file URL", "Give the payload the content type FILEURL."),
    212: Meaning("no file is at that URL", "Upload the file first, and send the URL of the response's Location."),
    213: Meaning("file distribution is not allowed in the group", _GROUP),
    214: Meaning("the group does not support file distribution", _SUPPORTED),
    215: Meaning("the server has queued the request", "None: the server sends it later."),
    216: Meaning("the notification fits no message", "Check its conversation ID and message ID."),
    217: Meaning("the short data is too large for the group", _GROUP_SIZE),
    218: Meaning("the short data is too large for one-to-one use", _SERVICE_SIZE),
    219: Meaning("the file is too large for the group", _GROUP_SIZE),
    220: Meaning("the file is too large for one-to-one use", _SERVICE_SIZE),
    223: Meaning("the request lacks its conversation ID or message ID", "Send the IDs of the transmission meant."),
    224: Meaning("there is no such transmission", "Check the conversation ID, the message ID and the file URL."),
    226: Meaning("the server has no pre-established sessions", "Use on-demand sessions."),
    227: Meaning("the server cannot tell whom the IP connectivity is for", _TARGET),
    228: _DEVICES,
    230: Meaning("the recipient may not take data from this user", _CALLEE),
    231: Meaning("the recipient put the file off", _NONE),
    232: Meaning("the data is stored for later delivery", "None: the server delivers it when it can."),
    235: Meaning("the server cannot tell whose storage to turn on or off", "Check that the body names user or group."),
}
WARNINGS = {"mcptt": _MCPTT, "mcvideo": _MCVIDEO, "mcdata": _MCDATA}


def mc_warnings(response: Event) -> list[int]:
    """MC warning codes lie from 100 to 399; a higher number is some server's echo of a SIP status."""
    warnings = response.fields.texts("warning")
    return [code for code in map(int, warnings) if 100 <= code < 400] if warnings else []


def meaning(code: int, services: tuple[str, ...]) -> Meaning | None:
    """By the tables of these services, or of all if none is known. None if they lack the code or disagree."""
    tables = [table for service, table in WARNINGS.items() if service in services or not services]
    found = [table[code] for table in tables if code in table]
    return found[0] if len({each.remedy for each in found}) == 1 else None


def explain_warnings(response: Event) -> str:
    """A code without a meaning is given in the server's words."""
    said, services = response.fields.texts("header.warning"), response.fields.texts("service")
    parts = []
    for code in mc_warnings(response):
        known = meaning(code, services)
        quoted = next((line.partition(f'"{code} ')[2] for line in said if f'"{code} ' in line), "")
        words = known.text if known else quoted.partition('"')[0] or "no reason is given"
        parts.append(f"{words} (warning {code})")
    return "; ".join(parts)


def warning_remedy(response: Event) -> str:
    meanings = (meaning(code, response.fields.texts("service")) for code in mc_warnings(response))
    return next((known.remedy for known in meanings if known), "")
