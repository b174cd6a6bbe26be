"""Between a saved scenario, which refers to registers, and a document that stands alone."""

from typing import Any

from appraisal.editing.models import Document
from appraisal.editing.references import map_references
from appraisal.inputs.base import InputField
from appraisal.inputs.series import SeriesInput, written_out
from appraisal.scenarios.document import model_of, upgraded
from appraisal.uploads.store import stored_series


def self_contained(run_inputs: Document) -> Document:
    """A run's inputs with its series written out, for `preinversion evaluate`."""

    def whole(field: InputField, content: Any) -> Document:
        if field.model is SeriesInput:
            return {**content, **written_out(stored_series(content["sha256"]))}
        return map_references(field.model, content, whole)

    document = upgraded(run_inputs)
    return map_references(model_of(document), document, whole)
