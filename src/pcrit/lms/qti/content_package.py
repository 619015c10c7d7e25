"""An IMS content package: a zip whose bytes depend on its content alone."""

from collections.abc import Iterable, Mapping
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from pcrit.lms.bank import Bank
from pcrit.lms.content.tags import Content, Markup, document, tag
from pcrit.seeded_random import derive_seed

QTI_12_QUIZ = "imsqti_xmlv1p2"
_UNIX, _READABLE_FILE = 3, 0o100644


def identifier_of(bank: Bank) -> str:
    """Importing replaces whatever has the same identifier, so each bank has its own."""
    digest = derive_seed(bank.quiz.settings.title, *(variant.code for variant in bank.variants))
    return f"pcrit{digest >> 64:016x}"


def resource(identifier: str, kind: str, paths: Iterable[str], needs: Iterable[str] = ()) -> Markup:
    """The first path is the resource's own. Canvas names a quiz by its file alone."""
    first, *others = paths
    return tag(
        "resource",
        (tag("file", href=path) for path in (first, *others)),
        (tag("dependency", identifierref=other) for other in needs),
        identifier=identifier,
        type=kind,
        href=None if kind == QTI_12_QUIZ else first,
    )


def manifest(identifier: str, namespace: str, schema: tuple[str, str], resources: Content) -> bytes:
    metadata = tag("metadata", tag("schema", schema[0]), tag("schemaversion", schema[1]))
    content = (metadata, tag("organizations"), tag("resources", resources))
    return document(tag("manifest", content, xmlns=namespace, identifier=f"{identifier}_manifest"))


def write_package(path: Path, index: bytes, files: Mapping[str, bytes]) -> None:
    with ZipFile(path, "w") as archive:
        for name, data in {"imsmanifest.xml": index, **files}.items():
            entry = ZipInfo(name)
            entry.create_system, entry.external_attr = _UNIX, _READABLE_FILE << 16
            archive.writestr(entry, data, ZIP_DEFLATED)
