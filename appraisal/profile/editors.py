"""The forms of a project, its sections and its alternatives."""

from typing import Any

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpResponse
from django.shortcuts import redirect

from appraisal.editing.editor import EditableT, Editor
from appraisal.editing.models import Document
from appraisal.profile.models import Alternative, ProfileSection, Project
from appraisal.profile.overview import Overview
from appraisal.profile.pages import SectionPage
from appraisal.profile.sections.plan import framework_from
from appraisal.profile.sections.trees import objectives_from
from appraisal.profile.trail import PROJECTS, project_trail
from appraisal.review.models import observations_on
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

    def finish(self) -> HttpResponse:
        others = Project.objects.restrict(self.request.user).exclude(pk=self.row.pk)
        if self.row.code and (twin := others.filter(code=self.row.code).first()):
            messages.warning(self.request, str(msg("“{name}” has the same code.", name=twin.name)))
        return super().finish()

    def fixed(self) -> Document:
        """Another currency would silently relabel every amount."""
        has_amounts = self.row.pk and (
            Scenario.objects.filter(alternative__project=self.row).exists()
            or self.row.sections.filter(key__in=("demand", "supply")).exists()
        )
        return {"currency": self.row.currency} if has_amounts else {}


class SectionEditor(InProject[ProfileSection]):
    template_name = "profile/section_editor.html"
    offers_save = True

    def load(self) -> ProfileSection:
        self.project = Project.objects.fetch(self.request.user, "change", pk=self.kwargs["pk"])
        self.overview = Overview(self.project)
        if self.kwargs["key"] not in self.overview.dossier.sections:
            raise Http404
        return self.project.section(self.kwargs["key"])

    def title(self) -> Text:
        return self.row.kind.title

    def lead(self) -> Text:
        return self.row.kind.lead

    def fixed(self) -> Document:
        return self.project.setting

    def _starting_point(self) -> Document | None:
        written = self.overview.dossier.sections
        if self.row.key == "objectives":
            return objectives_from(written["problem"])
        if self.row.key == "framework":
            return framework_from(written["objectives"], written["schedule"])
        return None

    def initial(self) -> Document:
        starts = not self.row.pk or "restart" in self.request.GET
        return (self._starting_point() if starts else None) or self.row.document

    def page_context(self) -> dict[str, Any]:
        return {
            "section": SectionPage(self.row.kind, self.overview.dossier),
            "observations": observations_on(self.project).filter(topic=self.row.key, reply=None),
            "may_restart": self.row.pk and self._starting_point(),
        }

    def finish(self) -> HttpResponse:
        super().finish()
        return redirect(self.row)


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

    def initial(self) -> Document:
        if self.row.pk:
            return super().initial()
        number = self.project.alternatives.count() + 1
        return {**super().initial(), "name": str(msg("Alternative {number}", number=number))}

    def finish(self) -> HttpResponse:
        super().finish()
        return redirect(self.row)
