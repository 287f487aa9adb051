"""The five papers' tables, and their reproduction: a package for each paper."""

PAPERS = ("tong2024", "wang2018", "tohamy2025", "he2020", "barakat2015")
