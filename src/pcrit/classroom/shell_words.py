"""Paths in the commands that messages suggest."""

import re
from pathlib import Path


def shell_word(path: Path) -> str:
    """Double quotes are the ones that every system's shell reads."""
    return str(path) if re.fullmatch(r"[\w./\\:+@-]+", str(path)) else f'"{path}"'
