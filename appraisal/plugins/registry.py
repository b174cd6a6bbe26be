"""Every supply, benefit and example that the installed apps have registered."""

import json
from pathlib import Path
from typing import Any

from appraisal.plugins.contract import Benefit, Supply

supplies: dict[str, Supply[Any, Any]] = {}
benefits: dict[str, Benefit[Any, Any]] = {}
example_files: dict[str, Path] = {}


def register(plugin: Supply[Any, Any] | Benefit[Any, Any]) -> None:
    known: dict[str, Any] = supplies if isinstance(plugin, Supply) else benefits
    if type(known.setdefault(plugin.key, plugin)) is not type(plugin):
        raise RuntimeError(f"Two plug-ins are named {plugin.key}.")


def register_examples(folder: Path) -> None:
    example_files.update({path.stem: path for path in sorted(folder.glob("*.json"))})


def example(name: str) -> dict[str, Any]:
    return dict(json.loads(example_files[name].read_text(encoding="utf-8")))
