"""Shell elements, each computed for a whole batch of cells at once."""
