from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render

from appraisal.text import Text, msg


def error_body(code: str, message: object, field: str | None = None) -> dict[str, str | None]:
    return {"code": code, "field": field, "message": str(message)}


def error_page(
    request: HttpRequest, status: int, code: str, title: Text, advice: Text
) -> HttpResponse:
    if request.path.startswith("/api/"):
        return JsonResponse({"errors": [error_body(code, title)]}, status=status)
    context = {
        "title": title,
        "advice": advice,
        "typed": _typed_into_editor(request) if status in (403, 507) else [],
    }
    return render(request, "web/error.html", context, status=status)


def _typed_into_editor(request: HttpRequest) -> list[str]:
    """To copy from, if a colleague submitted the project meanwhile, or the disk filled."""
    if "_revision" not in request.POST or not request.user.is_authenticated:
        return []
    fields = request.POST.dict().items()
    return [
        str(value)
        for name, value in fields
        if value and not name.startswith(("_", "csrf")) and not name.endswith(".key")
    ]


def bad_request(request: HttpRequest, exception: Exception | None = None) -> HttpResponse:
    advice = msg("It is malformed or too large. Go back: what you typed should still be there.")
    return error_page(request, 400, "bad_request", msg("The request could not be read"), advice)


def forbidden(request: HttpRequest, exception: Exception | None = None) -> HttpResponse:
    advice = msg(
        "Your role does not allow it, the project is closed to changes, or the page was open too "
        "long. Go back and reload it."
    )
    return error_page(request, 403, "permission_denied", msg("You cannot do this"), advice)


def not_found(request: HttpRequest, exception: Exception | None = None) -> HttpResponse:
    advice = msg("It does not exist, or it belongs to another institution.")
    return error_page(request, 404, "not_found", msg("Page not found"), advice)
