"""The browser's Vega bundle, built once from vl-convert's own copy: no CDN, nothing vendored."""

from importlib.metadata import version
from pathlib import Path
from threading import Lock

from django.conf import settings
from django.contrib.auth.decorators import login_not_required
from django.http import FileResponse, HttpRequest
from django.views.decorators.cache import cache_control

from appraisal.uploads.store import write_whole

_building = Lock()


def chart_script_file() -> Path:
    path = Path(settings.DATA_FOLDER, "cache", f"vega-{version('vl-convert-python')}.js")
    with _building:
        if not path.exists():
            import vl_convert  # It starts threads, so it must not be imported before a fork.

            write_whole(path, vl_convert.javascript_bundle().encode())  # type: ignore[call-arg]
    return path


@login_not_required
@cache_control(public=True, max_age=86_400)
def chart_script(request: HttpRequest) -> FileResponse:
    return FileResponse(
        chart_script_file().open("rb"), content_type="text/javascript; charset=utf-8"
    )
