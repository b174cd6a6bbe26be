"""A power system's form, which can start from the methodology's example."""

from typing import Any

from appraisal.editing import detours
from appraisal.editing.models import Document
from appraisal.editing.registers import RegisterEditor
from appraisal.plugins import registry


class PowerSystemEditor(RegisterEditor):
    template_name = "dispatch/system_editor.html"

    @property
    def _starts_from_example(self) -> bool:
        return not self.row.pk and "example" in self.request.GET

    def initial(self) -> Document:
        if self._starts_from_example:
            return {**registry.example("snip-dispatch")["benefit"]["system"], "is_example": True}
        return super().initial()

    def page_context(self) -> dict[str, Any]:
        if self.request.method != "GET" or self.initial():
            return {}
        here = detours.with_return(self.request.path, self.request.GET)
        return {"example_url": detours.with_query(here, example="1")}
