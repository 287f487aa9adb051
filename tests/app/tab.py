"""The page as a user works it: by labels and by the names of buttons."""

import re
import shlex

import tomli_w
from playwright.sync_api import expect

PATIENCE_MS = 120_000  # the first collapse of a new install compiles
expect.set_options(timeout=PATIENCE_MS)


class Tab:
    def __init__(self, page, address, folder):
        self.page, self.folder, self.requests, self.errors = page, folder, [], []
        page.set_default_timeout(PATIENCE_MS)
        page.on("request", lambda request: self.requests.append(request.url))
        page.on("websocket", lambda socket: self.requests.append(socket.url))
        page.on("pageerror", lambda error: self.errors.append(str(error)))
        # A request that the page's policy blocks shows here.
        page.on("console", lambda line: line.type == "error" and self.errors.append(line.text))
        page.goto(address)
        self.value = page.locator(".answer .value")
        self.viewer = page.locator(".mode .viewer")
        self.status = page.locator(".status")
        self.shown = page.locator(".pane").filter(visible=True)
        expect(self.button("Open")).to_be_visible()

    def field(self, label):
        return self.page.get_by_label(label, exact=True).first

    def fill(self, texts):
        for label, text in texts.items():
            self.field(label).fill(text)

    def choose(self, label, option):
        self.page.get_by_role("combobox", name=label, exact=True).click()
        self.page.get_by_role("option", name=option, exact=True).click()
        expect(self.page.locator(".q-menu")).to_have_count(0)

    def mistake(self, label):
        return self.page.locator(".field", has=self.field(label)).locator(".mistake")

    def button(self, name):
        return self.page.get_by_role("button", name=name, exact=True)

    def text(self, text):
        return self.page.get_by_text(text).filter(visible=True).first

    def menu(self, name, item):
        self.button(name).click()
        self.page.locator(".q-menu .q-item:not(.disabled)", has_text=item).click()
        expect(self.page.locator(".q-menu")).to_have_count(0)
        # The button takes the focus back a little later, and would take the next key too.
        expect(self.button(name).and_(self.page.locator(":focus-within"))).to_be_visible()

    def pane(self, name):
        self.page.get_by_role("tab", name=name).click()

    def upload(self, name, content, button="Open"):
        content = content.encode() if isinstance(content, str) else content
        with self.page.expect_file_chooser() as chooser:
            self.button(button).click()
        chooser.value.set_files({"name": name, "mimeType": "text/plain", "buffer": content})

    def open(self, tables, pane):
        self.upload("case.toml", tomli_w.dumps(tables))
        self.pane(pane)

    def command(self):
        """Its words, with any file that it reads downloaded."""
        self.button("Command").click()
        expect(code := self.page.locator(".command code")).to_be_visible()
        for name in self.page.locator(".command button", has_text="Download ").all_inner_texts():
            self.download(name.partition("\n")[2])
        words = shlex.split(code.text_content())
        self.button("Close").click()
        expect(code).to_be_hidden()
        return words[1:]

    def drop(self, name, content):
        transfer = self.page.evaluate_handle(
            """([name, bytes]) => {
              const transfer = new DataTransfer();
              transfer.items.add(new File([new Uint8Array(bytes)], name));
              return transfer;
            }""",
            [name, list(content)],
        )
        self.page.dispatch_event("main", "drop", {"dataTransfer": transfer})

    def download(self, *names):
        """By a button, or by a menu and its item."""
        with self.page.expect_download() as download:
            self.menu(*names) if names[1:] else self.button(*names).click()
        download.value.save_as(path := self.folder / download.value.suggested_filename)
        return path

    def shows(self, stress):
        """As the number, and in a picture that has been drawn."""
        expect(self.value).to_have_text(stress)
        expect(self.viewer).to_have_attribute("data-drawn", re.compile(re.escape(stress)))
