"""A case as a finite-element model: its mesh, supports and load, and the name of its mode."""
