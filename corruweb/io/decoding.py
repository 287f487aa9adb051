"""Text files as people save them."""

import codecs
import locale
import re
from pathlib import Path

from corruweb.errors import InputError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CODE_PAGES = ("cp1252", "cp1251", "gb18030", "cp932", "cp1253", "cp1256")


def read_text(path: Path) -> str:
    """The file's text, with newline line ends, from UTF-8, UTF-16 or a Windows code page."""
    try:
        data = path.read_bytes()
    except FileNotFoundError:
        raise InputError(f"{path} does not exist. Check the name and the folder.") from None
    except OSError as error:
        raise InputError(
            f"{path} cannot be read: {error.strerror}. Give a readable file."
        ) from None
    try:
        text = _decoded(data)
    except UnicodeError:
        text = "\0"
    if "\0" in text:
        raise InputError(f"{path} is not a text file. Save it as plain text.")
    return text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")


def _decoded(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return data.decode(encoding)
    if data.count(0) > len(data) // 4:
        return data.decode("utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be")
    text = data.decode("utf-8", errors="replace")
    damaged = text.count("\ufffd")
    if 8 * damaged <= sum(not character.isascii() for character in text):
        return text
    return data.decode(_code_page(data), errors="replace")


def _code_page(data: bytes) -> str:
    """Keys and numbers are ASCII in every code page; only free text depends on this guess."""
    own = locale.getencoding().lower()
    if own.startswith("cp") and own not in ("cp1252", "cp65001"):
        return own
    # Accents come singly; other scripts come in runs.
    lines = [line for line in data.splitlines() if re.search(rb"[\x80-\xff]{3}", line)]
    if not lines:
        return "cp1252"
    from charset_normalizer import from_bytes

    guess = from_bytes(b"\n".join(lines[:200]), cp_isolation=list(_CODE_PAGES), threshold=1).best()
    return guess.encoding if guess else "cp1252"
