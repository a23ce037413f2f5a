"""The control messages by what they do, with the names of TS 24.380 and TS 24.581 side by side."""

from analyzer.flows.model import Event

REQUESTS = ("Floor Request", "Transmission Request")
GRANTS = ("Floor Granted", "Transmission Granted")
DENIALS = ("Floor Deny", "Transmission Rejected")
QUEUEINGS = ("Floor Queue Position Info", "Queue Position Info")
REVOKES = ("Floor Revoke", "Transmission Revoked", "Transmission End Request")
RELEASES = ("Floor Release", "Transmission Release", "Transmission End Request", "Transmission Cancel Request")
IDLES = ("Floor Idle", "Transmission Idle")
ANNOUNCEMENTS = (*IDLES, "Floor Taken", "Transmission End Response")  # that the UE does not hold the floor

TRIES = 3  # the default of counters C100 and C101
RETRY_SECONDS = 3.0  # all tries together take less than 6 s (clause 11), so a later copy is a new press of the key


def shares_floor(event: Event) -> bool:
    return not {"dual-floor", "multi-talker"}.isdisjoint(event.fields.texts("indicator"))


def cancels_request(event: Event) -> bool:
    """A Queued Floor Requests may also give the result of the UE's own order (TS 24.380 6.2.4.7.6, 6.2.4.9.15)."""
    notifies = event.name == "Queued Floor Requests" and event.fields.first("field.queued_requests_purpose") == "2"
    return notifies or event.name == "Transmission Cancel Request Notify"


def refuses_reception(response: Event) -> bool:
    """Some servers leave the Result out of a Receive Media Response, and refuse by giving a cause."""
    result = response.fields.first("field.result")
    return result == "rejected" or (result is None and bool(response.fields.texts("field.reject_cause")))


def asks_implicitly(event: Event) -> bool:
    invite = event.sender == "ue" and event.message is not None and event.message.method == "INVITE"
    return invite and bool(event.fields.texts("sdp.fmtp.mc_implicit_request"))


def grants_in_sdp(event: Event) -> bool:
    answer = event.sender == "network" and event.message is not None and 100 < event.message.status < 300
    return answer and bool(event.fields.texts("sdp.fmtp.mc_granted"))


def offers_control(event: Event) -> bool:
    formats = {name.lower() for name in event.fields.texts("sdp.application.format")}
    wanted = "application" in event.fields.texts("sdp.media") and not event.fields.get("sdp.fmtp.mc_no_floor_ctrl")
    return wanted and bool(formats & {"mcptt", "mcvideo"})


def last_time(event: Event) -> float:
    return (event.until or (event.repeats[-1] if event.repeats else event.at)).time
