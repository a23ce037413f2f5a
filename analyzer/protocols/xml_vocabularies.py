"""The XML documents of the MC services: their roots, their namespaces, and where their elements stand."""

from collections.abc import Mapping
from dataclasses import field

from analyzer.common.classes import dataclass

SERVICES = ("mcptt", "mcvideo", "mcdata")
EXTENSIONS = "anyExt"
KMS_REDIRECT = "application/vnd.3gpp.kmsredirectresponse+xml"
_POSITION = (
    "CurrentServingEcgi NeighbouringEcgi MbmsSaId MbsfnArea longitude latitude altitude horizontalaccuracy "
    "verticalaccuracy"
)


@dataclass(frozen=True, slots=True, eq=False)
class Vocabulary:
    family: str  # the fields under which rules find its paths
    roots: tuple[str, ...] = ()  # empty if the document is not known
    namespace: str = ""
    # Other namespaces whose elements belong to it. None admits all those of the standards bodies.
    imports: frozenset[str] | None = None
    parents: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    # Elements that carry the document's point, with their namespaces. One in another namespace is a fault,
    # whereas any other element there is a vendor's extension.
    essential: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    valued: frozenset[str] = frozenset()  # elements and @attributes that say nothing when they are empty
    sensitive: frozenset[str] = frozenset()  # elements, and element/@attribute, that confidentiality protection covers
    quoting: tuple[str, ...] = ()  # elements that hold an earlier document, which this one overrides
    mistaken: Mapping[str, str] = field(default_factory=dict)  # the wrappers of other services, each with the right one

    def admits(self, namespace: str) -> bool:
        if self.imports is None:
            return namespace.startswith(("urn:3gpp:", "urn:oma:", "urn:ietf:", "http://www.w3.org/"))
        return namespace == self.namespace or namespace in self.imports or namespace.startswith("http://www.w3.org/")


def _within(*parents: str, names: str) -> dict[str, tuple[str, ...]]:
    return dict.fromkeys(names.split(), parents)


def _info(service: str) -> Vocabulary:
    """TS 24.379 F.1, TS 24.281 F.1 and TS 24.282 D.1."""
    root, params, namespace = f"{service}info", f"{service}-Params", f"urn:3gpp:ns:{service}Info:1.0"
    own = ("access-token", "request-uri", "calling-user-id", "called-party-id", "calling-group-id", "client-id")
    texts = " ".join(f"{service}-{name}" for name in own) + " originated-by associated-group-id session-type"
    flags = "emergency-ind alert-ind imminentperil-ind broadcast-ind"
    if service == "mcdata":
        texts += " request-type"
    sensitive = [f"{service}-{name}" for name in own]
    sensitive += ["alert-ind", "originated-by", "functional-alias-URI", "called-functional-alias-URI"]
    sensitive += [f"partner-{service}-id", *(() if service == "mcdata" else ("emergency-ind", "imminentperil-ind"))]
    kinds = ("URI", "String", "Boolean")
    wrappers = [service + kind for kind in kinds]
    return Vocabulary(
        "info",
        (root,),
        namespace,
        frozenset({"urn:3gpp:ns:mcpttGKTP:1.0"}),
        {params: (root,)} | _within(params, names=f"{texts} {flags}"),
        {params: (namespace,)},
        # An empty indicator still tells what a message is meant to be, and its value is held against true or false.
        frozenset([*texts.split(), *wrappers, "request-type", "response-type", "functional-alias-URI"]),
        frozenset(sensitive),
        mistaken={other + kind: service + kind for other in SERVICES if other != service for kind in kinds},
    )


def _location(service: str) -> Vocabulary:
    """TS 24.379 F.3, TS 24.281 F.3 and TS 24.282 D.4."""
    namespace = f"urn:3gpp:ns:{service}LocationInfo:1.0"
    return Vocabulary(
        "location",
        ("location-info",),
        namespace,
        frozenset(),
        _within("location-info", names="Configuration Request Report") | {"CurrentLocation": ("Report",)},
        {"Report": (namespace,)},
        frozenset({"longitude", "latitude", "TriggerId", "@ReportID", "@RequestId"}),
        frozenset(_POSITION.split()),
    )


def _regroup(service: str) -> Vocabulary:
    """TS 24.379 F.7.2 and its twins, which share one namespace."""
    root = f"{service}regroup"
    return Vocabulary(
        "regroup",
        (root,),
        "urn:3gpp:ns:preconfiguredRegroup:1.0",
        frozenset(),
        {f"{root}-Params": (root,), "group": ("groups-for-regroup",), "user": ("users-for-regroup",)},
        valued=frozenset({"regroup-action", "preconfigured-group", f"{service}-regroup-uri", "group", "user"}),
    )


def _usage(service: str, cast: str) -> Vocabulary:
    """TS 24.379 and TS 24.281 F.2 and F.2A, and TS 24.282 D.5, which has no schema for MBS."""
    if (service, cast) == ("mcdata", "mbs"):
        return Vocabulary("usage")
    namespace = f"urn:3gpp:ns:{service}{cast.title()}Usage:1.0"
    return Vocabulary("usage", (f"{service}-{cast}-usage-info",), namespace, frozenset())


_POC = "urn:oma:params:xml:ns:poc:poc-settings"
_LISTS = "urn:ietf:params:xml:ns:resource-lists"
_PIDF = "urn:ietf:params:xml:ns:pidf"
_KMS = "urn:3gpp:ns:mcsecKMSInterface:1.0"
_KMS_VALUES = "UserUri KmsUri Time ClientReqUrl UserID KeyPeriodNo UserKeyPeriod UserKeyOffset PubEncKey PubAuthKey"

BY_MEDIA_TYPE = {
    **{f"application/vnd.3gpp.{service}-info+xml": _info(service) for service in SERVICES},
    **{f"application/vnd.3gpp.{service}-location-info+xml": _location(service) for service in SERVICES},
    **{f"application/vnd.3gpp.{service}-regroup+xml": _regroup(service) for service in SERVICES},
    **{
        f"application/vnd.3gpp.{service}-{cast}-usage-info+xml": _usage(service, cast)
        for service in SERVICES
        for cast in ("mbms", "mbs")
    },
    # RFC 4354 and TS 24.379 7.4.1.2.2, whose example has the extension in the namespace of the root.
    "application/poc-settings+xml": Vocabulary(
        "poc-settings",
        ("poc-settings",),
        _POC,
        frozenset({"urn:3gpp:mcsSettings:1.0"}),
        _within("entity", names="am-settings selected-user-profile-index")
        | {"entity": ("poc-settings",), "answer-mode": ("am-settings",)}
        | {"user-profile-index": ("selected-user-profile-index",)},
        {"entity": (_POC,)},
        frozenset({"answer-mode", "selected-user-profile-index", "user-profile-index", "@id"}),
    ),
    "application/resource-lists+xml": Vocabulary(
        "resource-lists",
        ("resource-lists",),
        _LISTS,
        None,
        {"list": ("resource-lists", "list"), "entry": ("list",)},
        {"list": (_LISTS,), "entry": (_LISTS,)},
        frozenset({"@uri"}),
        frozenset({"entry/@uri"}),
    ),
    "application/xcap-diff+xml": Vocabulary(
        "xcap-diff", ("xcap-diff",), "urn:ietf:params:xml:ns:xcap-diff", valued=frozenset({"@sel", "@xcap-root"})
    ),
    # RFC 3863, with the extensions of TS 24.379 9.3.1 and 9A.3.1.
    "application/pidf+xml": Vocabulary(
        "pidf",
        ("presence",),
        _PIDF,
        None,
        {"tuple": ("presence",), "status": ("tuple",), "affiliation": ("status",)},
        {
            "tuple": (_PIDF,),
            "affiliation": tuple(f"urn:3gpp:ns:{service}PresInfo:1.0" for service in SERVICES),
            "functionalAlias": tuple(f"urn:3gpp:ns:{service}PresInfoFA:1.0" for service in SERVICES),
        },
        frozenset({"@entity", "@id", "@group", "@functionalAliasID", "p-id", "p-id-fa"}),
        # The client ID in tuple/@id is named too, but example 8 of TS 24.379 4.8 leaves it in clear.
        frozenset({"presence/@entity", "affiliation/@group", "functionalAlias/@functionalAliasID"}),
    ),
    # RFC 4661, as TS 24.379 9.3.2 uses it.
    "application/simple-filter+xml": Vocabulary(
        "simple-filter", ("filter-set",), "urn:ietf:params:xml:ns:simple-filter", valued=frozenset({"@id", "include"})
    ),
    # TS 24.379 F.4, TS 24.281 F.4 and TS 24.282 D.3.
    **{
        f"application/vnd.3gpp.{service}-affiliation-command+xml": Vocabulary(
            "affiliation-command", ("command-list",), "urn:3gpp:ns:affiliationCommand:1.0", valued=frozenset({"group"})
        )
        for service in SERVICES
    },
    # TS 33.180 D.4.
    KMS_REDIRECT: Vocabulary(
        "kms-redirect",
        ("KmsRedirectResponse",),
        "urn:3gpp:ns:mcsecKMSKRR:1.0",
        quoting=("ReceivedKmsRedirectResponse",),
    ),
}
FAMILIES = tuple(dict.fromkeys(vocabulary.family for vocabulary in BY_MEDIA_TYPE.values()))

# TS 33.180 D.3.5.1. These go under any XML media type.
KMS = Vocabulary(
    "xml",
    ("SignedKmsRequest", "KmsRequest", "SignedKmsResponse", "KmsResponse"),
    _KMS,
    None,
    {"KmsRequest": ("SignedKmsRequest",)},
    {"KmsRequest": (_KMS,), "KmsResponse": (_KMS,)},
    frozenset([*_KMS_VALUES.split(), "UserDecryptKey", "UserSigningKeySSK", "UserPubTokenPVT", "@Id", "@Version"]),
)
OTHER_HTTP = Vocabulary("xml")


def meant(labelled: Vocabulary, root: str, namespace: str) -> Vocabulary:
    """The vocabulary in which a body is written, which under a wrong media type is another of its family."""
    for other in BY_MEDIA_TYPE.values():
        if other.family == labelled.family and root in other.roots and namespace == other.namespace:
            return other
    return labelled
