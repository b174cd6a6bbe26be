"""The forms of a project, its sections and its alternatives."""

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpResponse
from django.shortcuts import redirect

from appraisal.editing.editor import EditableT, Editor
from appraisal.editing.models import Document
from appraisal.profile.models import Alternative, ProfileSection, Project
from appraisal.profile.sections.catalogue import SECTIONS
from appraisal.profile.trail import PROJECTS, project_trail
from appraisal.scenarios.models import Scenario
from appraisal.text import Text, msg
from appraisal.web.menu import Link
from appraisal.web.plain_forms import SAVED


class InProject(Editor[EditableT]):
    project: Project

    def trail(self) -> list[Link]:
        return project_trail(self.project) if self.project.pk else [PROJECTS]

    def finish(self) -> HttpResponse:
        messages.success(self.request, str(SAVED))
        return redirect(self.project)


class ProjectEditor(InProject[Project]):
    def load(self) -> Project:
        user = self.request.user
        if "pk" in self.kwargs:
            self.project = Project.objects.fetch(user, "change", pk=self.kwargs["pk"])
        elif user.is_formulator:
            self.project = Project(institution=user.institution, created_by=user)
        else:
            raise PermissionDenied
        return self.project

    def title(self) -> Text:
        return msg("General data") if self.row.pk else msg("New project")

    def fixed(self) -> Document:
        """Another currency would silently relabel every amount."""
        has_amounts = (
            self.row.pk and Scenario.objects.filter(alternative__project=self.row).exists()
        )
        return {"currency": self.row.currency} if has_amounts else {}


class SectionEditor(InProject[ProfileSection]):
    offers_save = True

    def load(self) -> ProfileSection:
        self.project = Project.objects.fetch(self.request.user, "change", pk=self.kwargs["pk"])
        if self.kwargs["key"] not in SECTIONS:
            raise Http404
        return self.project.section(self.kwargs["key"])

    def title(self) -> Text:
        return self.row.kind.title

    def lead(self) -> Text:
        return self.row.kind.lead

    def fixed(self) -> Document:
        return {"typology": self.project.typology}


class AlternativeEditor(InProject[Alternative]):
    def load(self) -> Alternative:
        user = self.request.user
        if "project_pk" in self.kwargs:
            alternative = Alternative(
                project=Project.objects.fetch(user, "change", pk=self.kwargs["project_pk"])
            )
        else:
            alternative = Alternative.objects.fetch(user, "change", pk=self.kwargs["pk"])
        self.project = alternative.project
        return alternative

    def title(self) -> Text | str:
        return self.row.name if self.row.pk else msg("New alternative")

    def finish(self) -> HttpResponse:
        super().finish()
        return redirect(self.row)
