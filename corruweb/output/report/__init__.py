"""Self-contained HTML reports."""

from corruweb.output.report.document import Document

__all__ = ["Document"]
