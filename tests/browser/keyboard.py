"""Someone who has no mouse: every control is reached with Tab, and worked with keys."""

from playwright.sync_api import expect

MOST_STOPS = 400
_FOCUSED = """() => {
    const control = document.activeElement, box = control.getClientRects()[0];
    const onTop = box && document.elementFromPoint(box.left + 4, box.top + 8);
    return {
        name: control.getAttribute("name"),
        kind: control.type,
        words: control.textContent.replace(/\\s+/g, " ").trim(),
        is_control: control.matches("a, button, summary"),
        is_empty: !control.value,
        is_covered: Boolean(onTop?.closest(".sticky") && !control.closest(".sticky")),
        ends_form: control.value === "finish",
    };
}"""


class Keyboard:
    def __init__(self, page):
        self.page, self.keys = page, page.keyboard

    def stops(self):
        for _ in range(MOST_STOPS):
            self.keys.press("Tab")
            focused = self.page.evaluate(_FOCUSED)
            assert not focused["is_covered"], focused
            yield focused
        raise AssertionError(f"Tab never reached it on {self.page.url}")

    def reach(self, **wanted):
        return next(stop for stop in self.stops() if wanted.items() <= stop.items())

    def press(self, words):
        self.reach(words=words, is_control=True)
        self.keys.press("Enter")

    def follow(self, words):
        """To another page, where the first stop skips the menus."""
        self.reach(words=words, is_control=True)
        self.enter()

    def enter(self):
        with self.page.expect_navigation():
            self.keys.press("Enter")
        expect(self.page.locator("#job")).to_have_count(0)

    def to_content(self):
        self.press("Saltar al contenido")

    def work(self, stop, value):
        """A drop-down takes the first letters of its option, and a box the space bar."""
        if stop["kind"] == "checkbox":
            self.keys.press("Space")
        elif stop["kind"] == "select-one":
            self.keys.type(value)
        else:
            self.keys.press("Control+a")
            self.keys.insert_text(value)

    def fill(self, values):
        for name, value in values.items():
            self.work(self.reach(name=name), value)

    def finish(self, values=None):
        """Through the rest of the form, with some words in every empty paragraph."""
        left = dict(values or {})
        for stop in self.stops():
            if stop["ends_form"]:
                break
            if stop["name"] in left:
                self.work(stop, left.pop(stop["name"]))
            elif stop["kind"] == "textarea" and stop["is_empty"] and stop["name"][0] != "_":
                self.work(stop, "Texto de prueba.")
        assert not left
        self.enter()

    def choose_file(self, name, file):
        self.reach(name=name)
        with self.page.expect_file_chooser() as chooser:
            self.keys.press("Space")
        chooser.value.set_files(file)
