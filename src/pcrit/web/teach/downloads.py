"""Files that are made for a download, and are gone after it."""

from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from zipfile import ZipFile

from fastapi.responses import FileResponse
from starlette.background import BackgroundTask

from pcrit.spreadsheets.table_writer import Value, write_csv


def made_download(name: str, write: Callable[[Path], object]) -> FileResponse:
    scratch = TemporaryDirectory(prefix="pcrit-", ignore_cleanup_errors=True)
    write(path := Path(scratch.name, "download"))
    return FileResponse(path, filename=name, background=BackgroundTask(scratch.cleanup))


def table_download(name: str, rows: Iterable[Sequence[Value]]) -> FileResponse:
    return made_download(name, lambda path: write_csv(path, rows))


def zip_download(name: str, files: Iterable[Path]) -> FileResponse:
    def write(path: Path) -> None:
        with ZipFile(path, "w", strict_timestamps=False) as archive:
            for file in files:
                archive.write(file, file.name)

    return made_download(name, write)
