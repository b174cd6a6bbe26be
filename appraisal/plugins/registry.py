"""Every plug-in and example that the installed apps have registered."""

import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any, TypeVar

from appraisal.plugins.analyses import Calculator, Study
from appraisal.plugins.contract import Benefit, Plugin, Supply

PluginT = TypeVar("PluginT", bound=Plugin[Any])

supplies: dict[str, Supply[Any, Any]] = {}
benefits: dict[str, Benefit[Any, Any]] = {}
calculators: dict[str, Calculator[Any]] = {}
studies: dict[str, Study[Any]] = {}
example_files: dict[str, Path] = {}


def register(plugin: Plugin[Any]) -> None:
    kinds: dict[type, dict[str, Any]] = {
        Supply: supplies,
        Benefit: benefits,
        Calculator: calculators,
        Study: studies,
    }
    known = next(plugins for kind, plugins in kinds.items() if isinstance(plugin, kind))
    if type(known.setdefault(plugin.key, plugin)) is not type(plugin):
        raise RuntimeError(f"Two plug-ins are named {plugin.key}.")


def register_examples(folder: Path) -> None:
    example_files.update({path.stem: path for path in sorted(folder.glob("*.json"))})


def example(name: str) -> dict[str, Any]:
    return dict(json.loads(example_files[name].read_text(encoding="utf-8")))


def offered(plugins: Mapping[str, PluginT], typology: str) -> list[PluginT]:
    fitting = (plugin for plugin in plugins.values() if typology in plugin.typologies)
    return sorted(fitting, key=lambda plugin: typology not in plugin.usual_for)
