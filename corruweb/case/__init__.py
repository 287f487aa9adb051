"""The one case model behind TOML files, flags, table columns and Python."""

from corruweb.errors import require_own_packages

require_own_packages(solver=False)
