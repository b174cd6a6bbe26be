"""One address for each kind of page, found by following links."""

import re
from collections import deque
from html import unescape
from urllib.parse import urlsplit

from django.urls import URLResolver, get_resolver, resolve

# Routes that act, or answer with a file or a redirect.
NOT_A_PAGE = re.compile(
    r"^(api:|cancel-)|-api:|-(archive|report|export|calculate|evaluate|document|file|script)$"
    r"|^(home|logout|language|healthz|revoke-token|project-copy|attach|attachment|adopt|download"
    r"|read-again|reevaluate)$"
)
# What these hold depends on a project's state and methods, so all of them are read.
READ_ALL = ("project", "submission", "scenario", "scenario-edit")


def route(address):
    return resolve(urlsplit(address).path).view_name


def family(name):
    """A register's empty form and its filled one are the same kind of page."""
    return name if name == "scenario-new" else re.sub("-new$", "-edit", name)


def page_routes(patterns=None, namespace=""):
    for pattern in get_resolver().url_patterns if patterns is None else patterns:
        if isinstance(pattern, URLResolver):
            inner = f"{pattern.namespace}:" if pattern.namespace else namespace
            yield from page_routes(pattern.url_patterns, inner)
        elif not NOT_A_PAGE.search(name := f"{namespace}{pattern.name}"):
            yield name


def _kind(address):
    name, parts = route(address), urlsplit(address)
    key = resolve(parts.path).kwargs.get("key") if name != "section" else None
    return family(name), key, name == "compare" and parts.query.startswith("scenario")


def _links(html):
    found = map(unescape, re.findall(r'<a [^>]*href="(/[^"#]*)', html))
    return [link for link in found if not NOT_A_PAGE.search(route(link))]


def crawl(page, start):
    """A scenario's form or result counts as a new kind if it has a heading not yet seen."""
    found, read, headings = [], set(), set()
    seen, waiting = {start}, deque([start])
    while waiting:
        address = waiting.popleft()
        if _kind(address) in read and route(address) not in READ_ALL:
            continue
        response = page.request.get(address)
        assert response.ok, address
        kind, html = _kind(response.url), response.text()
        has_methods = route(response.url) in ("run", "scenario-edit")
        own = {(kind, h) for h in re.findall("<h2>(.*?)</h2>", html) if has_methods}
        if kind not in read or own - headings:
            found.append(response.url)
        read.add(kind)
        headings |= own
        links = [link for link in dict.fromkeys(_links(html)) if link not in seen]
        seen.update(links)
        waiting.extend(links)
    return found
