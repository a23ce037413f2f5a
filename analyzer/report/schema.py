"""The JSON Schema of a result, made from its classes."""

import json
from typing import Any, get_args

from pydantic import TypeAdapter

from analyzer.result.model import EXIT_STATUS, SCHEMA, Overall, Result


def render_schema() -> str:
    schema: dict[str, Any] = TypeAdapter(Result).json_schema()
    properties = schema["properties"]
    properties["schema"] = {"const": SCHEMA}
    properties["verdict"] = {"enum": list(get_args(Overall))}
    properties["exit_status"] = {"enum": list(EXIT_STATUS.values())}
    schema["required"] = ["schema", "counts", "cases", "keys", "findings", "timings"]
    for record in (schema, *schema["$defs"].values()):
        for member in record["properties"].values():
            member.pop("title", None)  # only the member's name again
    return json.dumps({"$schema": "https://json-schema.org/draft/2020-12/schema", **schema}, indent=1) + "\n"
