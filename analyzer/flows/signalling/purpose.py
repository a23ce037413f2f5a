"""What an HTTP exchange is for, by its content alone."""

from analyzer.common.patterns import rare_pattern
from analyzer.flows.fields import Fields

IDMS, KMS, CMS, GMS = "IdM server", "KMS", "CMS", "GMS"
MC_HOST = rare_pattern(r"(?<![a-z])(idms|mcptt|mcvideo|mcdata|mcx)(?![a-z])")

_SIGN_IN = {
    "params": tuple(
        f"params.{name}" for name in ("response_type", "code_challenge", "grant_type", "code_verifier", "acr_values")
    ),
    "json": ("json.access_token", "json.id_token", "json.grant_type"),
    "redirect": ("redirect.query.code",),
}


def server_role(fields: Fields) -> str:
    """The MC server that this request or response is meant for or comes from; empty for other HTTP."""
    if fields.texts("kms.request") or (fields.first("xml") or "").startswith("Kms"):
        return KMS
    if usage := fields.first("xcap.auid"):
        return GMS if "group" in usage.lower() or "gktp" in usage.lower() else CMS
    document = fields.first("content_type") or ""
    if document.startswith("application/vnd.oma.poc.groups"):
        return GMS
    if document.startswith("application/vnd.3gpp.mc") and document.endswith(("-config+xml", "-profile+xml")):
        return CMS
    for family in filter(fields.resolves, _SIGN_IN):
        if any(map(fields.texts, _SIGN_IN[family])):
            return IDMS
    named = fields.resolves("params") and fields.texts("params.client_id") and fields.texts("params.redirect_uri")
    return IDMS if named else ""
