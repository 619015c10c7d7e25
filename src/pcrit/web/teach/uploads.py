"""Files that are dropped on a page. They wait outside the course's folder until they are used."""

import re
import secrets
import shutil
import tempfile
import threading
from dataclasses import dataclass
from pathlib import Path, PureWindowsPath

from fastapi import HTTPException, Request
from starlette.concurrency import run_in_threadpool
from starlette.datastructures import UploadFile

from pcrit.classroom.students.file_names import FileNamer
from pcrit.errors import PcritError

MAX_TABLE_BYTES = 20_000_000
"""Of a roster, a gradebook or some answer sheets. The commands take larger ones."""
MAX_TABLES = 20
_REMEMBERED = 40
_FORM_BYTES = 100_000


@dataclass(frozen=True)
class Upload:
    id: str
    folder: Path
    files: tuple[Path, ...]
    """Each under a safe form of its own name."""
    fields: dict[str, str]


class Uploads:
    def __init__(self) -> None:
        self._home: tempfile.TemporaryDirectory[str] | None = None
        self._kept: dict[str, Upload] = {}
        self._lock = threading.Lock()

    async def receive(self, request: Request, most_bytes: int, most_files: int = 1) -> Upload:
        """The limit is on all its files together, and is checked before any is read."""
        if int(request.headers.get("content-length", 0)) > most_bytes + _FORM_BYTES:
            raise HTTPException(413, f"That is over the limit of {most_bytes / 1e6:,.0f} MB at a time.")
        async with request.form(max_files=most_files, max_fields=50) as form:
            files = [each for _, each in form.multi_items() if isinstance(each, UploadFile) and each.filename]
            if not files:
                raise PcritError("No file was chosen. Choose one, or drop it on the box.")
            fields = {name: each for name, each in form.multi_items() if isinstance(each, str)}
            return await run_in_threadpool(self._keep, files, fields)

    def find(self, id: str) -> Upload:
        if not (upload := self._kept.get(id)):
            raise PcritError("That file is no longer waiting here. Drop it in again.")
        return upload

    def discard(self, upload: Upload) -> None:
        self._kept.pop(upload.id, None)
        shutil.rmtree(upload.folder, ignore_errors=True)

    def shown(self, message: object) -> str:
        """With each file under its own name alone."""
        if not self._home:
            return str(message)
        return re.sub(re.escape(self._home.name) + r"[/\\]\w+[/\\]", "", str(message))

    def close(self) -> None:
        if self._home:
            self._home.cleanup()

    def _keep(self, files: list[UploadFile], fields: dict[str, str]) -> Upload:
        with self._lock:
            self._home = self._home or tempfile.TemporaryDirectory(
                prefix="pcrit-", ignore_cleanup_errors=True
            )
            for old in list(self._kept.values())[:-_REMEMBERED]:
                self.discard(old)
        folder, namer = Path(self._home.name, secrets.token_hex(16)), FileNamer()
        folder.mkdir()
        paths = []
        for file in files:
            name = PureWindowsPath(file.filename or "")
            ending = name.suffix if re.fullmatch(r"\.[A-Za-z0-9]{1,8}", name.suffix) else ""
            paths.append(folder / f"{namer.name(name.stem)}{ending}")
            with paths[-1].open("wb") as copy:
                shutil.copyfileobj(file.file, copy)
        upload = self._kept[folder.name] = Upload(folder.name, folder, tuple(paths), fields)
        return upload
