"""The apps that bring plug-ins. Adding a type of project is one more line here."""

from django.utils.module_loading import import_string

PLUGIN_APPS = [
    "appraisal.apps.AppraisalConfig",
    "dispatch.apps.DispatchConfig",
    "electrification.apps.ElectrificationConfig",
    "solar.apps.SolarConfig",
    "wind.apps.WindConfig",
    "hydro.apps.HydroConfig",
    "reliability.apps.ReliabilityConfig",
]


def register_plugins() -> None:
    """For commands that need the engines but neither settings nor a database."""
    for path in PLUGIN_APPS:
        import_string(path).register_plugins()
