"""Formulas against a table of results, and power-law corrections to them."""
