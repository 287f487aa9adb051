"""Collapse: the solve, its result, summary and report."""
