"""Fonts for scripts that the bundled ones lack: the instructor's choice, or one from the system."""

import os
import re
from functools import cache, lru_cache
from pathlib import Path

import uharfbuzz as hb

from grader.errors import GraderError
from grader.files.text import read_bytes
from grader.reports.typeset.faces import Face

MAX_FONT_BYTES = 128 * 1024 * 1024

_BROAD_COVERAGE = re.compile(r"wqy|msyh|droidsansfallback|arial ?uni|stheiti|malgun|nanumgothic|yugoth")
_NOT_REGULAR = re.compile(r"bold|bd\.|italic|oblique|light|thin|black|mono|condensed")
# These draw a placeholder for every character.
_PLACEHOLDERS = re.compile(r"lastresort|adobeblank|notdef")


@cache
def extra_face(file: str) -> Face:
    """The face in a .ttf file, or the first one in a .ttc collection."""
    face = Face(hb.Blob(read_bytes(Path(file), MAX_FONT_BYTES)), (extra_face, (file,)))
    if obstacle := face.obstacle():
        raise GraderError(f"{file}: cannot use this font: {obstacle}. Choose a TrueType font (.ttf or .ttc).")
    return face


@lru_cache(maxsize=4096)
def system_face(character: str) -> Face | None:
    """The first installed TrueType font that has the character."""
    return next((face for face in _system_faces() if face.glyph(character) and not face.obstacle()), None)


@cache
def _system_faces() -> tuple[Face, ...]:
    files = [
        file
        for folder in _font_folders()
        for file in folder.rglob("*.[tT][tT][fFcC]")
        if not _PLACEHOLDERS.search(file.name.lower())
    ]
    return tuple(face for file in sorted(files, key=_preference) if (face := _mapped(file)))


def _font_folders() -> list[Path]:
    windows = {"WINDIR": "Fonts", "LOCALAPPDATA": "Microsoft/Windows/Fonts"}
    personal = ("~/.fonts", "~/.local/share/fonts", "~/Library/Fonts")
    shared = ("/usr/share/fonts", "/usr/local/share/fonts", "/System/Library/Fonts", "/Library/Fonts")
    folders = [os.path.expanduser(folder) for folder in (*shared, *personal)]  # noqa: PTH111 (never raises)
    folders += [f"{os.environ[root]}/{inner}" for root, inner in windows.items() if root in os.environ]
    return [Path(folder) for folder in folders if os.path.isdir(folder)]  # noqa: PTH112 (never raises)


def _preference(file: Path) -> tuple[bool, bool, str, Path]:
    name = file.name.lower()
    return bool(_NOT_REGULAR.search(name)), not _BROAD_COVERAGE.search(name), name, file


@cache
def _mapped(file: Path) -> Face | None:
    """Mapping a file, unlike reading it, touches only the tables that are looked at."""
    try:
        return Face(hb.Blob.from_file_path(file), (_mapped, (file,)))
    except (hb.HarfBuzzError, UnicodeError):
        return None
