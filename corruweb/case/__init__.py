"""The one case model behind TOML files, flags, table columns and Python."""
