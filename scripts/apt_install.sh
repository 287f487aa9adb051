#!/bin/sh
# Install those of the named Debian or Ubuntu packages that are missing, or print the line to run.
# On other systems it does nothing.
set -eu
command -v dpkg-query >/dev/null && command -v apt-get >/dev/null || exit 0

missing=
for package in "$@"; do
    dpkg-query -W -f '${Status}\n' "$package" 2>/dev/null | grep -q 'ok installed' ||
        missing="$missing $package"
done
[ -n "$missing" ] || exit 0

as_root() {
    if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

echo "Installing system packages:$missing" >&2
# One dead package source fails the update, yet the install may still work.
as_root apt-get update -qq || true
# shellcheck disable=SC2086
as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends \
    $missing >/dev/null && exit 0

echo "These system packages could not be installed. Run this, then try again:" >&2
echo "  sudo apt-get update && sudo apt-get install$missing" >&2
exit 1
