"""Elastic buckling: the solve, its result, summary and report."""
