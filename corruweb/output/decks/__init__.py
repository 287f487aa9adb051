"""Input decks for other solvers, written from a `fem.Model`."""
