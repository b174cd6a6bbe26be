from typing import Any, NamedTuple

from django.apps import apps
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.module_loading import import_string
from django_stubs_ext import StrOrPromise

from appraisal.energy_cost.plugin import EnergyCost
from appraisal.plugins.config import PluginConfig
from appraisal.text import Text, listing, msg


class Link(NamedTuple):
    label: Text | str
    url: StrOrPromise


class Method(NamedTuple):
    title: Text
    summary: Text
    url: str


def type_apps() -> list[PluginConfig]:
    return [
        app for app in apps.get_app_configs() if isinstance(app, PluginConfig) and app.section_title
    ]


def methods() -> list[Method]:
    """Each type app's section of the site, and the core's own calculator."""
    sections = (
        Method(app.section_title, _summary(app), reverse(f"{app.label}:home"))
        for app in type_apps()
        if app.section_title
    )
    return [*sections, Method(EnergyCost.label, EnergyCost.summary, reverse("energy-costs"))]


def _summary(app: PluginConfig) -> Text:
    return app.section_summary or listing((import_string(p).label for p in app.plugins), " · ")


def show_methods(request: HttpRequest) -> HttpResponse:
    return render(request, "web/methods.html", {"methods": methods()})


def menu(request: HttpRequest) -> dict[str, Any]:
    user = getattr(request, "user", None)
    if not user or not user.is_authenticated:
        return {}
    routes = [
        (msg("Projects"), "projects"),
        *([(msg("Review"), "queue")] if user.is_reviewer else []),
        (msg("Portfolio"), "portfolio"),
        (msg("Compare"), "compare"),
        (msg("Methods"), "methods"),
        (msg("Data"), "data"),
        (msg("Social prices"), "price-sets"),
        *([(msg("Administration"), "administration")] if user.is_administrator else []),
    ]
    in_a_method = request.path.startswith(tuple(method.url for method in methods()))
    place = reverse("methods") if in_a_method else request.path
    links = [Link(label, reverse(route)) for label, route in routes]
    return {"menu": [(link, place.startswith(str(link.url))) for link in links]}
