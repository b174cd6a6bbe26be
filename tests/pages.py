"""Reads a page, and posts its form as a browser would."""

from bs4 import BeautifulSoup


def soup(response):
    return BeautifulSoup(response.content, "html.parser")


def words(response, selector="main"):
    return " ".join(
        " ".join(part.get_text(" ").split()) for part in soup(response).select(selector)
    )


def fields(response, form="form.editor"):
    found = {}
    for control in soup(response).select(f"{form} :is(input, select, textarea)[name]"):
        kind = control.get("type")
        if control.name == "select":
            option = control.select_one("[selected]") or control.option
            found[control["name"]] = option.get("value", option.text)
        elif control.name == "textarea":
            found[control["name"]] = control.text.removeprefix("\n")
        elif kind in ("checkbox", "radio"):
            if control.has_attr("checked"):
                found[control["name"]] = control.get("value", "on")
        elif control["name"].startswith("_columns_read"):
            found.setdefault(control["name"], []).append(control["value"])
        elif kind != "file":
            found[control["name"]] = control.get("value", "")
    return found


def submit(client, page, typed=None, action="finish", form="form.editor"):
    """`page` is an address, or a response whose form is posted again."""
    page = client.get(page, follow=True) if isinstance(page, str) else page
    address = soup(page).select_one(form).get("action") or page.request["PATH_INFO"]
    return client.post(
        address, {**fields(page, form), **(typed or {}), "_action": action}, follow=True
    )


def rows(table, *cells, start=0):
    """The fields of a table's rows, each given as a dict."""
    typed = {}
    for position, row in enumerate(cells, start):
        typed[f"{table}.{position}"] = ""
        typed |= {f"{table}.{position}.{name}": value for name, value in row.items()}
    return typed


def error_at(response, name):
    return words(
        response, f"[id='{name}-about'] .error, .error[id='{name}-about'], [id='{name}'] > .error"
    )
