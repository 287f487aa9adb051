"""A shell that repeats without end, solved on one period by Bloch's theorem."""
