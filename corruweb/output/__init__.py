"""Pictures, mesh files and decks of a model, and the sections that reports share."""
