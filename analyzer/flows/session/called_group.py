"""What the document of a group says about the UE's call to it (TS 24.379 and TS 24.281 6.2.1)."""

from urllib.parse import unquote

from analyzer.flows.model import Event
from analyzer.protocols.message import Sdp
from analyzer.protocols.sdp import encodings

# TS 24.481 7.2.2: the elements that list the preferred encodings of each service, by media type.
_PREFERENCES = {
    "mcptt": {"audio": "preferred-voice-encodings"},
    "mcvideo": {"audio": "mcvideo-preferred-audio-encodings", "video": "mcvideo-preferred-video-encodings"},
}


def follow_called_groups(events: list[Event]) -> None:
    documents: dict[str, Event] = {}
    supported: set[str] = set()  # each encoding that the UE has listed in a description of its own
    unlisted: list[Sdp] = []  # those descriptions that have not yet been added to it
    for event in events:
        message, fields = event.message, event.fields
        if message is None:
            continue
        if event.protocol == "http":
            if message.status == 200 and fields.first("xcap.auid") == "org.openmobilealliance.groups":
                groups = fields.texts("xml.list-service/@uri")
                if len(groups) == 1:
                    documents[groups[0]] = event
                else:
                    documents.clear()  # it may have replaced any of them
        elif message.method == "NOTIFY" and documents:
            for selector in fields.texts("xcap-diff.document/@sel"):
                documents.pop(unquote(selector).rpartition("/")[2], None)
        elif event.sender == "ue" and event.sdp:
            if message.method == "INVITE" and documents and fields.first("initial") == "true":
                for service in _PREFERENCES:
                    if document := documents.get(fields.first(f"info.{service}-request-uri") or ""):
                        while unlisted:
                            earlier = unlisted.pop()
                            supported |= _listed(earlier, "audio") | _listed(earlier, "video")
                        _compare(event, event.sdp, document, service, supported)
            unlisted.append(event.sdp)


def _listed(sdp: Sdp, kind: str) -> set[str]:
    lines = (media for media in sdp.media if media.port and media.type.lower() == kind)
    return {name.partition("/")[0] for media in lines for name in encodings(media).values() if name}


def _compare(event: Event, sdp: Sdp, document: Event, service: str, supported: set[str]) -> None:
    only = document.fields.first("xml.list-service/preconfigured-group-use-only")
    event.fields.set("called_group.preconfigured_only", only in ("true", "1"))
    for kind, element in _PREFERENCES[service].items():
        preferred = {name.upper() for name in document.fields.texts(f"xml.{element}/encoding/@name")}
        if preferred.isdisjoint(_listed(sdp, kind)):
            for name in sorted(preferred):
                event.fields.add(
                    "called_group.omitted_supported" if name in supported else "called_group.omitted", name
                )
