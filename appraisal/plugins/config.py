"""The `AppConfig` that a type app derives from."""

import inspect
from pathlib import Path

from django.apps import AppConfig
from django.utils.module_loading import import_string

from appraisal.plugins import registry
from appraisal.text import Text


class PluginConfig(AppConfig):
    default_auto_field = "django.db.models.BigAutoField"

    plugins: tuple[str, ...] = ()  # Dotted paths of plug-in classes.
    # With a title, the app's `urls` are mounted at /<label>/, its `api` at /api/v1/<label>/,
    # and the Methods page links to the route named "<label>:home".
    section_title: Text | None = None
    section_summary: Text | None = None  # What it is for. Without it, its plug-ins are listed.

    @classmethod
    def register_plugins(cls) -> None:
        """Needs neither settings nor a database, so the command line calls it directly."""
        for path in cls.plugins:
            registry.register(import_string(path)())
        registry.register_examples(Path(inspect.getfile(cls)).with_name("examples"))

    def ready(self) -> None:
        self.register_plugins()
