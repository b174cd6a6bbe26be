from typing import Any, NamedTuple

from django.apps import apps
from django.http import HttpRequest
from django.urls import reverse
from django_stubs_ext import StrOrPromise

from appraisal.plugins.config import PluginConfig
from appraisal.text import Text, msg


class Link(NamedTuple):
    label: Text | str
    url: StrOrPromise


def type_apps() -> list[PluginConfig]:
    return [
        app for app in apps.get_app_configs() if isinstance(app, PluginConfig) and app.section_title
    ]


def menu(request: HttpRequest) -> dict[str, Any]:
    user = getattr(request, "user", None)
    if not user or not user.is_authenticated:
        return {}
    routes = [
        (msg("Projects"), "projects"),
        *([(msg("Review"), "queue")] if user.is_reviewer else []),
        (msg("Compare"), "compare"),
        (msg("Portfolio"), "portfolio"),
        *((app.section_title, f"{app.label}:home") for app in type_apps() if app.section_title),
        (msg("Data"), "data"),
        (msg("Social prices"), "price-sets"),
        *([(msg("Administration"), "administration")] if user.is_administrator else []),
    ]
    links = [Link(label, reverse(route)) for label, route in routes]
    return {"menu": [(link, request.path.startswith(str(link.url))) for link in links]}
