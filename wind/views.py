from django.http import Http404, HttpResponse
from django.shortcuts import render
from django.urls import reverse, reverse_lazy

from appraisal.accounts.models import UserRequest
from appraisal.editing.registers import entry_context
from appraisal.inputs.validation import validate
from appraisal.results import Figure, Section
from appraisal.text import msg, qty, verbatim
from appraisal.web.menu import Link
from wind.models import PowerCurve
from wind.turbines.catalogue import Listed, all_credits, catalogue, credit, matching
from wind.turbines.inputs import RATED_POWER, ROTOR, CurveInputs
from wind.turbines.results import curve_chart, curve_notices, curve_table

HOME = Link(msg("Wind"), reverse_lazy("wind:home"))


def browse_catalogue(request: UserRequest) -> HttpResponse:
    """A turbine is chosen in the query, because its key may hold slashes."""
    if key := request.GET.get("turbine"):
        if key not in catalogue():
            raise Http404
        return _show_turbine(request, catalogue()[key])
    typed = request.GET.get("q", "")
    found = [
        (each, [qty(figure.value, decimals=figure.decimals) for figure in _figures(each)])
        for each in matching(typed)
    ]
    context = {"turbines": found, "typed": typed, "credits": all_credits(), "trail": [HOME]}
    return render(request, "wind/catalogue.html", context)


def show_curve(request: UserRequest, pk: int) -> HttpResponse:
    """Drawn, because a mistyped point is hard to see in a table."""
    entry = PowerCurve.rows().fetch(request.user, pk=pk)
    context = entry_context(request, entry, HOME)
    if not context["problems"]:
        turbine = validate(CurveInputs, entry.document, on_page=True).turbine
        context |= {"chart": curve_chart(turbine), "notices": list(curve_notices(turbine))}
    return render(request, "wind/curve.html", context)


def _show_turbine(request: UserRequest, listed: Listed) -> HttpResponse:
    turbine = listed.turbine
    section = Section(
        key="turbine",
        title=verbatim(turbine.name),
        figures=_figures(listed),
        charts=[curve_chart(turbine)],
        tables=[curve_table(turbine, None)],
    )
    trail = [HOME, Link(msg("Turbine catalogue"), reverse("wind:catalogue"))]
    context = {
        "listed": listed,
        "section": section,
        "credit": credit(listed.package),
        "trail": trail,
    }
    return render(request, "wind/turbine.html", context)


def _figures(listed: Listed) -> list[Figure]:
    turbine = listed.turbine
    return [
        Figure(key="rated_kw", label=RATED_POWER, value=turbine.rated_kw, unit="kW", decimals=1),
        Figure(key="rotor_m", label=ROTOR, value=turbine.rotor_m, unit="m", decimals=1),
        Figure(
            key="last_ms",
            label=msg("End of the curve"),
            value=turbine.speeds[-1],
            unit="m/s",
            decimals=1,
        ),
        Figure(key="best_cp", label=msg("Highest Cp"), value=turbine.best_cp, decimals=2),
    ]
