"""JSON as people save it, read strictly."""

import json
from typing import Any

from appraisal.problems import InputError
from appraisal.text import msg


def read_json(content: bytes) -> Any:
    try:
        return json.loads(content, object_pairs_hook=_without_repeats)
    except json.JSONDecodeError as error:
        message = msg(
            "Not valid JSON at line {line}, column {column}: {cause}.",
            line=error.lineno,
            column=error.colno,
            cause=error.msg,
        )
    except UnicodeDecodeError:
        message = msg("The file is not UTF-8 text. Save it as UTF-8.")
    except InputError:
        raise
    except (RecursionError, ValueError):
        message = msg("The JSON is nested too deeply, or has a number that is too long.")
    raise InputError(message)


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """`json` would keep the last of two equal keys and say nothing."""
    seen: dict[str, Any] = {}
    for key, value in pairs:
        if key in seen:
            raise InputError(msg("The key {key} is given twice in one object.", key=key))
        seen[key] = value
    return seen
