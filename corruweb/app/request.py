"""A study as the user asks for it."""

from dataclasses import dataclass

from corruweb import Case


@dataclass(frozen=True, kw_only=True)
class Request:
    """The bytes of a `table` with the user's `name` for it, and the arguments of `sweep`.

    A range `is_ours`: we wrote its table, with a row for each value.
    """

    name: str
    table: bytes
    analysis: str
    base: Case | None = None
    sheet: str = ""
    decimal: str = ""
    encoding: str = ""
    columns: tuple[tuple[str, str], ...] = ()
    keep: tuple[str, ...] = ()
    is_ours: bool = False

    def flags(self) -> list[str]:
        """Those of `corruweb sweep`, but for the base and the folder."""
        single = ("analysis", "sheet", "decimal", "encoding")
        pairs = [(name, getattr(self, name)) for name in single]
        pairs += [("column", f"{title}={key}") for title, key in self.columns]
        pairs += [("keep", title) for title in self.keep]
        return [word for name, value in pairs if value for word in (f"--{name}", value)]
