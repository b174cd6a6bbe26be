"""What every operation adds to its own description: refusals, and the ETag of a document."""

from typing import Any

from drf_spectacular.openapi import AutoSchema
from drf_spectacular.utils import OpenApiParameter

from appraisal.api.errors import RefusalSerializer

IF_MATCH = OpenApiParameter(
    "If-Match",
    location="header",
    required=True,
    pattern=r'^(\*|(W/)?"[0-9]{1,9}")$',
    description='The ETag that you read, such as "3", or * to write over whatever is there.',
)


class Operation(AutoSchema):
    def get_override_parameters(self) -> list[Any]:
        own = super().get_override_parameters()
        return [*own, IF_MATCH] if self.method in ("PUT", "PATCH") else own

    def _get_response_bodies(self, direction: Any = "response") -> Any:
        refusal = self._get_response_for_code(  # type: ignore[no-untyped-call]
            RefusalSerializer, "400", ["application/json"]
        )
        bodies = super()._get_response_bodies(direction)
        if getattr(self.view, "action", "") == "copy" and "200" in bodies:
            bodies = {"201": bodies["200"]}  # Each register's view has its own serializer.
        return {
            **bodies,
            "4XX": {**refusal, "description": "Refused. Nothing was changed."},
        }
