"""A community's form."""

from appraisal.editing import detours
from appraisal.editing.models import Document
from appraisal.editing.registers import RegisterEditor
from appraisal.text import msg


class CommunityEditor(RegisterEditor):
    def initial(self) -> Document:
        """One that is added from a scenario starts with its project's name and currency."""
        document = super().initial()
        if not document and (project := detours.project_left(self.request)):
            name = msg("Community of “{project}”", project=project.name[:250])
            return {"name": str(name), "currency": project.currency}
        return document
