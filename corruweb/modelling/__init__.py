"""From a case to a supported and loaded model, and from its displacements back to words."""
