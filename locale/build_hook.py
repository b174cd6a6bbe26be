"""Compiles the translations on every install, and packs the top-level resources in a wheel."""

import runpy
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class PackResources(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        runpy.run_path(str(Path(self.root, "locale", "catalogues.py")))["compile_catalogues"]()
        if self.target_name == "wheel" and version != "editable":
            for folder in ("locale/es", "static", "templates"):
                build_data["force_include"][folder] = f"appraisal/resources/{folder}"
