"""How a paper's tables are reproduced.

A paper is a package with a `PAPER`. Each of its modules that has a `SECTION` is one section:
`jobs(full)` names the cases to solve, and `compare(solved, full)` yields paragraphs (plain
strings), comparisons, tables and plots in reading order.
"""

from validation_cases.framework.comparison import Comparison, Difference, Row
from validation_cases.framework.printed import read_table
from validation_cases.framework.section import Block, Paper, Plot, Section, Table
from validation_cases.framework.solving import Job, Solved

__all__ = [
    "Block",
    "Comparison",
    "Difference",
    "Job",
    "Paper",
    "Plot",
    "Row",
    "Section",
    "Solved",
    "Table",
    "read_table",
]
