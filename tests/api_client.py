"""The API as a program uses it."""

from django.test import Client

from appraisal.accounts.tokens import make_token


class Api:
    def __init__(self, user, language="en", read_only=False):
        token = make_token(user, read_only=read_only)
        self.client = Client(
            headers={"Authorization": f"Bearer {token}", "Accept-Language": language}
        )

    def send(self, method, path, body=None, etag=None):
        address = path if path.startswith("http") else f"/api/v1/{path}"
        headers = {"If-Match": etag} if etag else {}
        if method == "get":
            return self.client.get(address, body)
        return getattr(self.client, method)(
            address, body or {}, content_type="application/json", headers=headers
        )

    def get(self, path, **query):
        return expect(200, self.send("get", path, query))

    def post(self, path, status=200, **body):
        return expect(status, self.send("post", path, body))

    def create(self, path, document):
        return self.post(path, 201, document=document)

    def put(self, path, document, status=200):
        return expect(status, self.send("put", path, {"document": document}, "*"))

    def patch(self, path, document, status=200):
        return expect(status, self.send("patch", path, {"document": document}, "*"))

    def upload(self, path, status, **form):
        return expect(status, self.client.post(f"/api/v1/{path}", form))

    def download(self, path):
        reply = self.send("get", path)
        assert reply.status_code == 200
        return reply.getvalue()


def expect(status, reply):
    assert reply.status_code == status, reply.text
    return reply.json()


def fields_in(refusal):
    return [error["field"] for error in refusal["errors"]]
