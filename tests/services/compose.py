"""Reads docker-compose.yml as Compose would, for the part of its syntax that the file uses."""

import re
from pathlib import Path

import yaml

ROOT = Path(__file__).resolve().parents[2]
COMPOSE_FILE = ROOT / "docker-compose.yml"
VARIABLE = re.compile(r"\$\$|\$\{(?P<name>\w+):(?P<kind>[-?])(?P<otherwise>[^}]*)\}")


class MissingVariable(Exception):
    pass


def read_services(variables, replacements=None):
    """`variables` stand for .env. `replacements` swap the containers' addresses and paths."""
    swaps = replacements or {}
    places = re.compile("|".join(map(re.escape, swaps)) or "(?!)")

    def value_of(match):
        if match[0] == "$$":
            return "$"
        if match["kind"] == "?" and not variables.get(match["name"]):
            raise MissingVariable(match["name"])
        return variables.get(match["name"]) or match["otherwise"]

    def resolved(node):
        if isinstance(node, dict):
            return {key: resolved(value) for key, value in node.items()}
        if isinstance(node, str):
            return places.sub(lambda place: swaps[place[0]], VARIABLE.sub(value_of, node))
        return node

    return resolved(yaml.safe_load(COMPOSE_FILE.read_text())["services"])
