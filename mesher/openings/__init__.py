"""Openings: the mapped mesh gives way to a free one, in a window around each."""
