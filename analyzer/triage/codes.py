"""What triage can find wrong with a device or the network."""

from analyzer.common.health import Code

# Reaching a server
NAME_NOT_RESOLVED = Code(
    "name-not-resolved",
    "error",
    "DNS gives no address for the name of a server. It is a warning if the UE gets through later, "
    "and information for another application's server.",
    "Check the name in the UE's configuration, and that the DNS server of this APN has a record for it.",
    "network",
)
SERVER_UNREACHABLE = Code(
    "server-unreachable",
    "error",
    "A server refuses or resets the connection, ICMP says that it cannot be reached, or it never answers, also in ESP. "
    "It is a warning if the UE gets through later, and information for another application's server.",
    "Check the address and port in the UE's configuration, that the server listens there, and the firewalls.",
    "network",
)
TLS_NOT_SPOKEN = Code(
    "tls-not-spoken",
    "error",
    "A port answers a ClientHello with something other than TLS. It is information for another application's server.",
    "Turn on TLS for that port at the server, or correct the scheme and port in the UE's configuration.",
    "network",
)

# Sign-in
SIGN_IN_REFUSED = Code(
    "sign-in-refused",
    "error",
    "The IdM server refuses the authentication, the credentials or the token request.",
    "Check the user's credentials, and the client ID, redirect URI and scopes registered at the IdM server.",
    "network",
)
TOKEN_EXPIRED = Code(
    "token-expired",
    "error",
    "A SIP or HTTP request carries an access token that has expired by the capture's clock.",
    "Have the client refresh its token before it expires. Check the clocks of the UE and the capturing host.",
    "ue",
)
TOKEN_REFUSED = Code(
    "token-refused",
    "error",
    "An MC server answers an HTTP request with 401 or 403: the access token is missing or not accepted.",
    "Check that the server trusts the IdM server's signing key, and the token's audience, scopes and lifetime.",
    "network",
)
TOKEN_SIGNATURE = Code(
    "token-signature-invalid",
    "error",
    "A token's signature does not verify with the key that verifies the IdM server's other tokens.",
    "Check the IdM server's signing key and algorithm.",
    "network",
)
SCOPE_MISSING = Code(
    "scope-missing",
    "warning",
    "An access token lacks the scope for the server that it is presented to (TS 33.180 B.4.2.2). "
    "The side is the network's if the UE had asked for that scope.",
    "Add the scope to the client's authentication request, and allow it for the user at the IdM server.",
    "ue",
)
TLS_ALERT = Code(
    "tls-alert",
    "error",
    "A fatal alert ends a TLS connection to an MC server. The side is the alert's sender.",
    "Compare the certificates, trust stores, TLS versions and cipher suites of both ends.",
    "network",
)
KMS_ERROR = Code(
    "kms-error",
    "error",
    "The KMS answers with an error, so the UE does not get its keys.",
    "Check that the user is provisioned at the KMS, and that both ends hold the same TrK and InK.",
    "network",
)
HTTP_ERROR = Code(
    "http-error",
    "warning",
    "A configuration or group server, or the HTTP proxy, answers with an error.",
    "Check that the document exists under that name, and read the server's log.",
    "network",
)

# SIP
REQUEST_REJECTED = Code(
    "request-rejected",
    "error",
    "A SIP 403 with an MC warning code refuses a request.",
    "Check the user's profile and the group's configuration for what the warning names.",
    "network",
)
REQUEST_FAILED = Code(
    "request-failed",
    "error",
    "A SIP request fails in another way than a 403 with an MC warning code. The side is the response's sender.",
    "Read the log of the side that answered, at this time.",
    "network",
)
CALL_NOT_TAKEN = Code(
    "call-not-taken",
    "info",
    "A call is cancelled or declined, or the callee is busy or out of reach.",
    "Nothing, unless the callee should have answered: then check its registration and answer mode.",
    "network",
)
SERVER_WARNING = Code(
    "server-warning",
    "info",
    "A request succeeds, but its response carries an MC warning code.",
    "Check whether the user expects what the warning says.",
    "network",
)
REQUEST_UNANSWERED = Code(
    "request-unanswered",
    "error",
    "An INVITE, Floor Request or Transmission Request is repeated and never answered. "
    "The side is the one that owes the answer.",
    "Capture at the other end too, to see whether the request arrives. Check coverage, firewalls and NAT bindings.",
    "network",
)
REQUEST_TIMED_OUT = Code(
    "request-timed-out",
    "warning",
    "Another SIP or HTTP request gets no final response, though it is repeated or the capture runs on for long enough. "
    "The side is the one that owes the answer.",
    "Capture at the other end too, to see whether the request arrives, and read the log there.",
    "network",
)
CHALLENGE_UNANSWERED = Code(
    "challenge-unanswered",
    "error",
    "The UE does not react to a SIP 401 or 407, or asks again without credentials, and nothing could hide an answer.",
    "Check that the UE has credentials for this realm and algorithm, and that the challenge reaches it.",
    "ue",
)
REQUEST_LOOP = Code(
    "request-loop",
    "warning",
    "The same request is sent 10 times within a minute, or is retransmitted though each copy is answered. "
    "The side is the sender's.",
    "Report it to the sender's vendor, with the answer: it does not accept that, or does not wait before trying again.",
    "ue",
)
ANSWER_NOT_CAPTURED = Code(
    "answer-not-captured",
    "warning",
    "A request is repeated and shows no answer, but the capture has a gap that could hide one.",
    "Capture both directions without loss, and supply every key.",
)
NOT_AFFILIATED = Code(
    "not-affiliated",
    "warning",
    "A group call is refused, and the UE is not affiliated to the group. "
    "The side is the network's if its last NOTIFY said that the UE is, "
    "or if it accepted the affiliation and never notified.",
    "Affiliate to the group first, and wait for the NOTIFY that says affiliated.",
    "ue",
)
DATA_UNDELIVERED = Code(
    "data-undelivered",
    "warning",
    "An MCData notification reports that a short data message was not delivered.",
    "Check that the recipient is registered for MCData and may receive from this sender.",
    "network",
)
CALL_DROPPED = Code(
    "call-dropped",
    "error",
    "A call ends without BYE: a request in it gets 408 or 481, or its session timer runs out. "
    "The side is the response's sender, or the refresher.",
    "Look for lost coverage, a restart of the client or the server, or an expired NAT binding.",
    "network",
)

# Floor and transmission control
SLOW_GRANT = Code(
    "slow-grant",
    "warning",
    "An explicit request is granted after more than the 300 ms of TS 22.179, or than `--access-time-limit`.",
    "Capture at the server too, to tell its delay from the path's. Check the bearer's QoS and the server's load.",
    "network",
)
FLOOR_DENIED = Code(
    "floor-denied",
    "info",
    "A request to talk, transmit or receive is denied. It is a warning if the server has a fault or no resources.",
    "Nothing, if this is ordinary arbitration. Otherwise check the user's priority and rights in the group.",
    "network",
)
FLOOR_REVOKED = Code(
    "floor-revoked",
    "info",
    "The permission to send is taken away. It is a warning if the server has no resources.",
    "Nothing, if this is ordinary arbitration. Otherwise check the group's talk time limit and the priorities.",
    "network",
)
MEDIA_WITHOUT_PERMISSION = Code(
    "media-without-permission",
    "error",
    "The UE sends RTP with no grant, or more than 3 s after a Deny, a Revoke or its own release.",
    "Report it to the client's vendor: the server discards this media, so the user talks and is not heard.",
    "ue",
)
GRANT_WITHOUT_MEDIA = Code(
    "grant-without-media",
    "warning",
    "The UE holds a grant for 2 s or more and no media of its is seen, though other media is.",
    "Capture at the UE, to see whether it got the grant and sends. Check its microphone, camera and media keys.",
    "ue",
)

# Media
NOT_FORWARDED = Code(
    "not-forwarded",
    "error",
    "The capture holds both legs of a proxy, which gets a final response or a request for the UE and keeps it.",
    "Read the proxy's log for this Call-ID. Check its route to the UE, and whether the message is too large for UDP.",
    "network",
)
TALKER_NOT_ANNOUNCED = Code(
    "talker-not-announced",
    "warning",
    "A user talks for 2 s or more, and another UE of the call is sent no Floor Taken or Media Transmission "
    "Notification (TS 24.380 6.3.4.4.2).",
    "Check that the server counts this UE among the call's participants, and has its control port from the SDP.",
    "network",
)
MEDIA_NOT_FORWARDED = Code(
    "media-not-forwarded",
    "warning",
    "The capture shows a talker's media, and for 2 s or more none of it goes to another UE of the call.",
    "Check that the server counts this UE among the call's participants, and has its media address from the SDP.",
    "network",
)
ONE_WAY_MEDIA = Code(
    "one-way-media",
    "warning",
    "Another user talks for 2 s or more and no media arrives, or a call without floor control has media one way only.",
    "Check the SDP addresses against NAT and firewalls, and whether the media goes by a multicast bearer.",
    "network",
)
MEDIA_LOSS = Code(
    "media-loss",
    "warning",
    "At least 10% of the sequence numbers of one downlink stream are absent.",
    "Check the radio conditions and the bearer's QoS. Capture at the server too: the talker's uplink may be at fault.",
    "network",
)
UPLINK_LOSS = Code(
    "uplink-loss",
    "warning",
    "At least 10% of the sequence numbers of a stream from the UE are absent: lost before the capture point, or by it.",
    "If the capture was made on the UE, it dropped the packets itself. Otherwise check the radio uplink.",
    "network",
)
MEDIA_JITTER = Code(
    "media-jitter",
    "warning",
    "The interarrival jitter of an audio stream (RFC 3550 6.4.1) is above 50 ms.",
    "Check that the media has its dedicated bearer, and look for congestion before the capture point.",
    "network",
)

# Keys. The side is the sender's.
KEY_PERIOD = Code(
    "key-period-wrong",
    "warning",
    "A key set or a MIKEY message belongs to another key period than the current one.",
    "Fetch fresh key sets from the KMS, and check the sender's clock and the certificate's key period and offset.",
    "ue",
)
KEY_IDENTITY = Code(
    "key-identity-wrong",
    "error",
    "A key set or a MIKEY message was made for another identity than the one that it names.",
    "Compare the user and KMS URIs of both ends letter by letter: they go into the UID.",
    "ue",
)
KEY_INVALID = Code(
    "key-material-invalid",
    "error",
    "A KMS certificate, a key set or encrypted content fails its check under keys that are known to be right.",
    "Check that both ends hold the same certificate and keys, and provision the user again.",
    "ue",
)
CLOCK_OFF = Code(
    "clock-off",
    "warning",
    "A time that a sender has just stamped is more than 5 minutes from the capture's clock. "
    "The side is the capture's if the UE and the network agree with each other.",
    "Synchronise the clock: tokens, key periods and MIKEY replay checks depend on it.",
    "ue",
)
SIGNATURE_INVALID = Code(
    "signature-invalid",
    "error",
    "An XML or ECCSI signature does not verify with a key that is known to be right.",
    "Check the sender's signing key, and whether anything on the path rewrites the body.",
    "ue",
)
UNKNOWN_MKI = Code(
    "unknown-mki",
    "warning",
    "Media or control names a key that no message of the capture delivered, though the other keys are at hand.",
    "Check that sender and receiver have the same, current key. If it was delivered before the capture, supply it.",
    "ue",
)
MEDIA_AUTHENTICATION = Code(
    "media-authentication-failed",
    "error",
    "SRTP or SRTCP fails authentication under the key that it names, which is known to be right.",
    "Compare the sender's key derivation (CS ID, RAND, MKI, rollover counter) with the receiver's.",
    "ue",
)
MEDIA_IN_CLEAR = Code(
    "media-in-clear",
    "error",
    "Media or control is sent in clear in a call that protects it. It is information if the call protects no media.",
    "Check the sender's security settings: the receiver will discard it, and anybody on the path can read it.",
    "ue",
)
KEY_VARIANT = Code(
    "key-variant",
    "info",
    "A sender reads TS 33.180 otherwise than most, as a tag or a signature proves.",
    "If the two ends do not understand each other, compare them on this point of docs/variants.md.",
    "ue",
)
KEY_REFUSED = Code(
    "supplied-key-wrong",
    "warning",
    "A supplied key is the one that a message names, and does not fit.",
    "Supply the keys of the run that was captured.",
)
CONTENT_CLOSED = Code(
    "content-closed",
    "warning",
    "Protected keys, XML, control or media stay closed, so faults in them cannot be found.",
    "Supply the key that the finding names with --keys.",
)
