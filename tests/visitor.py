"""A logged-in user of a real server, with no browser."""

import requests

from tests.pages import fields, soup

PASSWORD = "tres tristes turbinas"


class Visitor:
    def __init__(self, address, username):
        self.address = address
        self._session = requests.Session()
        self._session.trust_env = False
        self._session.headers["Connection"] = "close"  # Servers are restarted under it.
        self._session.cookies["django_language"] = "en"
        self._session.headers["Accept-Language"] = "en"
        self.get("/login/").raise_for_status()
        entered = self.post("/login/", {"username": username, "password": PASSWORD})
        assert "sessionid" in self._session.cookies, entered.text

    def get(self, path):
        return self._session.get(self.address + path, timeout=60)

    def post(self, path, data=None, **options):
        token = {"csrfmiddlewaretoken": self._session.cookies["csrftoken"]}
        return self._session.post(self.address + path, token | (data or {}), timeout=60, **options)

    def post_json(self, path):
        token = {"X-CSRFToken": self._session.cookies["csrftoken"]}
        return self._session.post(self.address + path, json={}, headers=token, timeout=60)

    def submit(self, page, typed=None, action="save"):
        """Posts the editor that is on `page`."""
        path = soup(page).select_one("form.editor")["action"]
        return self.post(path, {**fields(page), **(typed or {}), "_action": action})

    def evaluate(self, scenario):
        """The id of the run."""
        started = self.post(f"/scenarios/{scenario}/evaluate/", allow_redirects=False)
        assert started.status_code == 302, started.text
        _, kind, run, _ = started.headers["Location"].split("/")
        assert kind == "runs"
        return run
