"""Every route, and who may use it."""

from django.apps import apps
from django.urls import URLResolver, get_resolver

from appraisal.analyses.models import CalculatorRegister
from appraisal.editing.models import Register
from appraisal.web.menu import type_apps

ROLES = {"owner", "teammate", "reader", "administrator", "reviewer", "outsider", "stranger"}
ANYONE = ROLES
USERS = ROLES - {"stranger"}
READERS = USERS - {"outsider"}  # The institution's staff, and reviewers.
EDITORS = {"owner", "teammate"}
FORMULATORS = {*EDITORS, "outsider"}  # For what is made anew, in one's own institution.
REVIEWERS, ADMINISTRATORS = {"reviewer"}, {"administrator"}

# name: (who may use it, the attributes of `world` that fill its address)
ROUTES = {
    **dict.fromkeys(
        ["login", "language", "healthz", "chart-script", "api:schema", "api:docs"],
        (ANYONE, ""),
    ),
    "setup": (set(), "wrong_token"),
    **dict.fromkeys(
        ["home", "projects", "compare", "data", "originals", "price-sets"], (USERS, "")
    ),
    **dict.fromkeys(
        ["logout", "account", "change-password", "new-token", "api:api-root"], (USERS, "")
    ),
    "revoke-token": ({"owner"}, "token"),
    **dict.fromkeys(
        ["administration", "new-user", "new-institution", "price-set-new"], (ADMINISTRATORS, "")
    ),
    **dict.fromkeys(["edit-user", "reset-password"], (ADMINISTRATORS, "user")),
    "edit-institution": (ADMINISTRATORS, "institution"),
    **dict.fromkeys(["price-set", "api:priceset-detail"], (USERS, "prices")),
    **dict.fromkeys(["price-set-edit", "price-set-archive"], (ADMINISTRATORS, "prices")),
    **dict.fromkeys(["project-new", "project-import"], (FORMULATORS, "")),
    "project-export": (READERS, "project"),
    **dict.fromkeys(
        ["project", "history", "check-answers", "api:project-detail"], (READERS, "project")
    ),
    **dict.fromkeys(
        ["project-edit", "project-copy", "project-archive", "alternative-new"], (EDITORS, "project")
    ),
    "section": (READERS, "project section"),
    **dict.fromkeys(["section-edit", "attach"], (EDITORS, "project section")),
    "attachment": (READERS, "attachment"),
    "attachment-archive": (EDITORS, "attachment"),
    "api:alternative-detail": (READERS, "alternative"),
    **dict.fromkeys(
        ["alternative-edit", "alternative-archive", "scenario-new"], (EDITORS, "alternative")
    ),
    **dict.fromkeys(
        ["scenario", "api:scenario-detail", "api:scenario-result"], (READERS, "scenario")
    ),
    **dict.fromkeys(
        [
            "scenario-edit",
            "scenario-copy",
            "scenario-evaluate",
            "scenario-archive",
            "api:scenario-runs",
        ],
        (EDITORS, "scenario"),
    ),
    **dict.fromkeys(
        ["run", "run-document", "api:run-detail", "api:run-document"], (READERS, "run")
    ),
    **dict.fromkeys(["cancel-run", "api:run-cancel"], (EDITORS, "run")),
    **{
        f"api:{name}-list": (USERS, "")
        for name in ("project", "alternative", "scenario", "run", "priceset")
    },
    "study": (READERS, "scenario study"),
    "study-calculate": (EDITORS | REVIEWERS, "scenario study"),
    **dict.fromkeys(["study-edit", "adopt"], (EDITORS, "scenario study")),
    "cancel-analysis": (EDITORS, "analysis"),
    "hydro:variable-cost-use": (EDITORS, "variablecostregister"),
    **dict.fromkeys(["methods", "energy-costs", "api:energycostregister-list"], (USERS, "")),
    "energy-cost-new": (FORMULATORS, ""),
    **dict.fromkeys(["energy-cost", "api:energycostregister-detail"], (READERS, "energy_cost")),
    **dict.fromkeys(["energy-cost-edit", "energy-cost-archive"], (EDITORS, "energy_cost")),
    "wind:catalogue": (USERS, ""),
    **dict.fromkeys(["portfolio", "stale-results", "reevaluate", "reevaluated"], (USERS, "")),
    "chosen-portfolio": (READERS, "portfolio"),
    "cancel-portfolio": ({"owner"}, "portfolio"),
    "queue": (REVIEWERS, ""),
    "submission": (READERS, "submission"),
    **dict.fromkeys(["decide", "observe"], (REVIEWERS, "submission")),
    "observation-edit": (REVIEWERS, "open_observation"),
    "reply": (EDITORS, "returned_observation"),
    "upload": (FORMULATORS, "kind"),
    **dict.fromkeys(["reading", "read-again", "cancel-reading"], (EDITORS, "reading")),
    "series": (READERS, "series"),
    **dict.fromkeys(["series-edit", "series-archive"], (EDITORS, "series")),
    "download": (READERS, "original"),
    **{f"{name}-report": (READERS, name) for name in ("project", "submission", "run", "analysis")},
    **dict.fromkeys(["report", "report-file"], (READERS, "report")),
    "cancel-report": ({"owner"}, "report"),
}


def api_routes(basename, argument, who, *actions):
    return {f"api:{basename}-{action}": (who, argument) for action in actions}


ROUTES |= {
    **dict.fromkeys(["api:comparison", "api:inputs-list"], (USERS, "")),
    "api:inputs": (USERS, "schema_kind section"),
    **{
        f"api:{name}-{action}": (who, name if action == "detail" else "")
        for name in ("attachment", "analysis", "reading", "original", "submission", "report")
        for action, who in (("list", USERS), ("detail", READERS))
    },
    **api_routes("project", "project", READERS, "history", "export", "readiness", "reports"),
    **api_routes(
        "project", "project", EDITORS, "archive", "restore", "copy", "submit", "alternatives"
    ),
    "api:project-import": (FORMULATORS, ""),
    "api:project-section": (READERS, "project section"),
    "api:project-attach": (EDITORS, "project section"),
    **api_routes("alternative", "alternative", EDITORS, "archive", "restore", "scenarios"),
    **api_routes("attachment", "attachment", EDITORS, "archive", "restore"),
    "api:attachment-file": (READERS, "attachment"),
    **api_routes("scenario", "scenario", READERS, "history", "studies"),
    **api_routes("scenario", "scenario", EDITORS, "archive", "restore"),
    "api:scenario-study": (READERS, "scenario study"),
    "api:scenario-analyses": (EDITORS | REVIEWERS, "scenario study"),
    "api:scenario-adopt": (EDITORS, "scenario study"),
    "api:run-reports": (READERS, "run"),
    "api:analysis-reports": (READERS, "analysis"),
    "api:analysis-cancel": (EDITORS, "analysis"),
    **api_routes("reading", "reading", EDITORS, "answers", "keep", "cancel"),
    "api:original-file": (READERS, "original"),
    "api:series-list": (USERS, ""),
    **api_routes("series", "series", READERS, "detail", "history"),
    **api_routes("series", "series", EDITORS, "archive", "restore"),
    "api:priceset-history": (USERS, "prices"),
    **api_routes("priceset", "prices", ADMINISTRATORS, "archive", "restore"),
    "api:submission-reports": (READERS, "submission"),
    **api_routes("submission", "submission", REVIEWERS, "observations", "decision"),
    "api:observation-list": (USERS, ""),
    "api:observation-detail": (READERS, "open_observation"),
    "api:observation-reply": (READERS, "returned_observation"),
    "api:report-file": (READERS, "report"),
    "api:report-cancel": ({"owner"}, "report"),
    **api_routes("portfolio", "", USERS, "list", "footings"),
    **api_routes("portfolio", "portfolio", READERS, "detail", "ranking", "unranked"),
    "api:portfolio-cancel": ({"owner"}, "portfolio"),
    "api:energycostregister-history": (READERS, "energy_cost"),
    **api_routes("energycostregister", "energy_cost", EDITORS, "archive", "restore", "analyses"),
    "api:energycostregister-copy": (EDITORS, "energy_cost"),
    "api:priceset-copy": (ADMINISTRATORS, "prices"),
    "api:scenario-copy": (EDITORS, "scenario"),
    "api:project-figures": (READERS, "project section"),
    "api:project-starting-point": (EDITORS, "project derived_section"),
    "api:run-changes": (READERS, "run"),
    "api:run-table": (READERS, "run table"),
    "api:analysis-table": (READERS, "calculation calculation_table"),
    "api:submission-changes": (READERS, "submission"),
    **dict.fromkeys(["api:stale-results", "api:reevaluate", "wind-api:turbine-list"], (USERS, "")),
    "dispatch-api:powersystem-example": (USERS, ""),
    "wind-api:turbine-detail": (USERS, "turbine"),
    "api:read-table": (FORMULATORS | ADMINISTRATORS, "schema_kind section"),
    **{
        f"hydro-api:variablecostregister-{verb}": (EDITORS, "variablecostregister")
        for verb in ("use", "preview-use")
    },
}
# Who may PUT and PATCH, where that is not the editors.
REWRITTEN_BY = {"api:priceset-detail": ADMINISTRATORS, "api:observation-detail": REVIEWERS}
POSTED_BY_FEWER = {
    **dict.fromkeys(["api:project-list", "api:reading-list"], FORMULATORS),
    "api:energycostregister-list": FORMULATORS,
    "api:priceset-list": ADMINISTRATORS,
    **{
        f"{app.label}-api:{model._meta.model_name}-list": FORMULATORS
        for app in type_apps()
        for model in app.get_models()
    },
    "check-answers": EDITORS,
    **{
        model.route: EDITORS for model in apps.get_models() if issubclass(model, CalculatorRegister)
    },
}


def type_app_routes():
    """What `register_routes` and `type_routes` give each type app."""
    routes = {}
    for app in type_apps():
        routes[f"{app.label}:home"] = (USERS, "")
        for model in app.get_models():
            name = model._meta.model_name
            api = f"{app.label}-api:{name}"
            routes |= {f"{api}-list": (USERS, ""), f"{api}-detail": (READERS, name)}
            if issubclass(model, Register):
                routes |= {model.route: (READERS, name), f"{model.route}-new": (FORMULATORS, "")}
                routes |= {f"{model.route}-{verb}": (EDITORS, name) for verb in ("edit", "archive")}
                routes |= {
                    f"{api}-{verb}": (EDITORS, name) for verb in ("archive", "restore", "copy")
                }
                routes[f"{api}-history"] = (READERS, name)
            if issubclass(model, CalculatorRegister):
                routes[f"{api}-analyses"] = (EDITORS, name)
            core = model._meta.concrete_model._meta.model_name
            for verb in {"scenario": ("result", "runs"), "run": ("document", "cancel")}.get(
                core, ()
            ):
                routes[f"{api}-{verb}"] = (ROUTES[f"api:{core}-{verb}"][0], name)
    return routes


def route_names(resolver=None, namespace=""):
    for pattern in (resolver or get_resolver()).url_patterns:
        if isinstance(pattern, URLResolver):
            yield from route_names(
                pattern, f"{pattern.namespace}:" if pattern.namespace else namespace
            )
        else:
            yield f"{namespace}{pattern.name}"


KNOWN = ROUTES | type_app_routes()
