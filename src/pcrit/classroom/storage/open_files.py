"""Files that a spreadsheet has open: Windows will not replace one, and elsewhere a save would undo it."""

import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from pcrit.errors import PcritError

_LOCKS = (("~$", ""), (".~lock.", "#"))
"""What Excel and LibreOffice put round a file's name, to name its lock file."""


class FileInUse(PcritError, PermissionError):
    """A file cannot be replaced until another program lets go of it."""


def check_closed(paths: Iterable[Path]) -> None:
    """A folder stands for all that is in it."""
    for path in paths:
        for file in path.rglob("*") if path.is_dir() else [path] * path.exists():
            for before, after in _LOCKS:
                if os.path.exists(lock := file.with_name(f"{before}{file.name}{after}")):
                    raise FileInUse(
                        f"{file} is open in Excel or LibreOffice, so nothing was changed. Close it, and run "
                        f"the command again. If it is not open anywhere, delete {lock}."
                    )


@contextmanager
def asking_to_close(path: Path) -> Iterator[None]:
    try:
        yield
    except PermissionError:
        what = f"a file in {path}" if path.is_dir() else path
        raise FileInUse(
            f"{what} is open in another program, such as Excel, or is not yours to change. "
            "Nothing was changed. Close it, and run the command again."
        ) from None
