"""Shell mechanics on plain arrays. Internal to corruweb: its names may change."""
