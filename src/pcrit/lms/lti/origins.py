"""Web addresses, reduced to the scheme, host and port by which they are trusted."""

import re

from pcrit.errors import PcritError, quoted

# Stricter than any parser, so that no two of them can disagree about the host.
_ADDRESS = re.compile(
    r"(https?)://([a-z0-9](?:[a-z0-9.-]*[a-z0-9])?)(?::(\d{1,5}))?(?:[/?][!-\[\]-~]*)?",
    re.IGNORECASE | re.ASCII,
)
_THIS_MACHINE = re.compile(r"localhost|127(\.\d{1,3}){3}")
_USUAL_PORTS = {"http": 80, "https": 443}
_LONGEST = 4000


def origin_of(address: str) -> str:
    """'https://lms.example.edu'. Empty unless it is an HTTPS address, or one on this machine."""
    found = _ADDRESS.fullmatch(address) if len(address) <= _LONGEST else None
    if not found:
        return ""
    scheme, host = found[1].lower(), found[2].lower()
    port = int(found[3] or _USUAL_PORTS[scheme])
    if not 0 < port < 2**16 or (scheme == "http" and not _THIS_MACHINE.fullmatch(host)):
        return ""
    return f"{scheme}://{host}" + f":{port}" * (port != _USUAL_PORTS[scheme])


def checked_origin(address: str, name: str) -> str:
    if origin := origin_of(address):
        return origin
    raise PcritError(
        f"{name} {quoted(address)} is not an address such as https://lms.example.edu. "
        "Plain http will do only on this machine."
    )
