"""Text files as people save them."""

import codecs
import locale
import re
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO

from corruweb.errors import InputError
from corruweb.io.table_limits import require_few_bytes

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CODE_PAGES = ("cp1252", "cp1251", "gb18030", "cp932", "cp1253", "cp1256")
_STRAY = re.compile("[\udc80-\udcff]")  # What a byte that is not UTF-8 is decoded to.
_SIGNS = "°²³µ±×·–—‘’“”…\u00a0"  # Most code pages agree on these.
# Hangul's doubled consonants, and the endings other than k, n, l, m, p and ng.
_RARE_SOUND = re.compile(
    "[\u1101\u1104\u1108\u110a\u110d]|(?![\u11ab\u11af\u11b7\u11b8\u11bc])[\u11a9-\u11c2]"
)
_SAMPLE = 2**16


def read_text(path: Path) -> str:
    """The file's text, with newline line ends, from UTF-8, UTF-16 or a Windows code page."""
    return decoded(path)[0]


def decoded(path: Path, encoding: str | None = None) -> tuple[str, str]:
    """The text, and a sentence on what was guessed, if anything was."""
    with _readable(path):
        require_few_bytes(path, path.stat().st_size)
        data = path.read_bytes()
    try:
        text, guess = _as_stated(data, encoding, path) if encoding else _as_found(data)
    except UnicodeError:
        text, guess = "\0", ""
    if "\0" in text:
        raise InputError(f"{path} is not a text file. Save it as plain text.")
    text = text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")
    return text, guess and f"{path} {guess}"


@contextmanager
def open_roughly(path: Path) -> Iterator[IO[str]]:
    """A stream in which only the ASCII characters are sure to be right."""
    with _readable(path):
        require_few_bytes(path, path.stat().st_size)
        with path.open("rb") as file:
            wide = _wide_encoding(file.read(_SAMPLE))
        with path.open(encoding=wide or "latin-1", errors="replace") as text:
            yield text


@contextmanager
def _readable(path: Path) -> Iterator[None]:
    try:
        yield
    except FileNotFoundError:
        raise InputError(f"{path} does not exist. Check the name and the folder.") from None
    except OSError as error:
        raise InputError(
            f"{path} cannot be read: {error.strerror}. Give a readable file."
        ) from None


def _as_stated(data: bytes, encoding: str, path: Path) -> tuple[str, str]:
    try:
        text = data.decode(encoding)
        text.encode()  # Some codecs, such as unicode_escape, can give what is not text.
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise InputError(
            f"{path}, line {line}, is not {encoding}. Name another --encoding, or leave it out."
        ) from None
    except (LookupError, ValueError):
        raise InputError(
            f"{encoding} is not an encoding. Give one such as utf-8, cp1250, cp949 or gbk."
        ) from None
    return text.removeprefix(codecs.BOM_UTF8.decode("latin-1")), ""


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    if data.count(0) > len(data) // 4:
        return "utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"
    return None


def _as_found(data: bytes) -> tuple[str, str]:
    if wide := _wide_encoding(data):
        return data.decode(wide), ""
    text = data.decode("utf-8", errors="surrogateescape")
    if text.isascii() or not (first := _STRAY.search(text)):
        return text, ""
    if data.startswith(codecs.BOM_UTF8) or _is_mostly_utf8(text):
        line = text.count("\n", 0, first.start()) + 1
        text = _STRAY.sub(lambda byte: _as_western(byte[0]), text)
        return text, (
            f"is UTF-8 but for stray bytes, first on line {line}. They are guessed to be cp1252, "
            f'as in "{_around(text, first.start())}".'
        )
    page = _code_page(data)
    text = data.decode(page, errors="replace")
    if letter := re.search(f"[^\0-\x7f{_SIGNS}]", text):
        sample = _around(text, letter.start())
        return text, f'is not UTF-8. Its encoding is guessed to be {page}, as in "{sample}".'
    return text, ""


def _is_mostly_utf8(text: str) -> bool:
    """Asian code pages form some valid UTF-8 by chance, but seldom a Western letter."""
    found = re.sub("[\0-\x7f]+", "", text)
    valid = _STRAY.sub("", found)
    strays = len(found) - len(valid)
    western = len(valid.encode("cp1252", errors="ignore"))
    in_runs = re.search("[\udc80-\udcff]{3}", text)
    return len(valid) >= 3 * strays or (western > len(valid) / 2 and not in_runs)


def _as_western(stray: str) -> str:
    return stray.encode(errors="surrogateescape").decode("cp1252", errors="replace")


def _around(text: str, index: int) -> str:
    """The cell, or the part of it, that holds this character."""
    before = re.split(r'[,;|"\0-\x1f]', text[max(index - 15, 0) : index])[-1]
    return before + re.split(r'[,;|"\0-\x1f]', text[index : index + 15])[0]


def _code_page(data: bytes) -> str:
    """Keys and numbers are ASCII in every code page; only free text depends on this guess."""
    own = locale.getencoding().lower()
    if own.startswith("cp") and own not in ("cp1252", "cp65001"):
        return own
    # Accents come singly; other scripts come in runs.
    lines = [line for line in data.splitlines() if re.search(rb"[\x80-\xff]{3}", line)]
    if not lines:
        return "cp1252"
    sample = b"\n".join(lines[:200])
    if _is_korean(sample):
        return "cp949"
    from charset_normalizer import from_bytes

    guess = from_bytes(sample, cp_isolation=list(_CODE_PAGES), threshold=1).best()
    return guess.encoding if guess else "cp1252"


def _is_korean(data: bytes) -> bool:
    """Chinese, read as Korean, gives Hanja, and syllables with rare sounds."""
    letters = re.sub(f"[\0-\x7f{_SIGNS}]", "", data.decode("euc-kr", errors="replace"))
    usual = sum(not _RARE_SOUND.search(unicodedata.normalize("NFD", c)) for c in letters)
    return bool(re.fullmatch("[가-힣]{3,}", letters)) and usual >= 0.85 * len(letters)
