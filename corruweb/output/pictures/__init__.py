"""Pictures of deformed shapes."""
