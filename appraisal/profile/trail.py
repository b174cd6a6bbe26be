from django.urls import reverse_lazy

from appraisal.profile.models import Project
from appraisal.text import msg
from appraisal.web.menu import Link

PROJECTS = Link(msg("Projects"), reverse_lazy("projects"))


def project_trail(project: Project) -> list[Link]:
    return [PROJECTS, Link(project.name, project.get_absolute_url())]
