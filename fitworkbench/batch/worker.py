"""Does one file's job inside FreeCAD. It writes only to the job's scratch folder."""

from __future__ import annotations

import json
import os
import re
import zipfile
import zlib
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import FreeCAD as App

from .. import host, startup
from ..actions.annotate import refresh
from ..callouts import dimension_text
from ..checking.check import ERROR, check
from ..engine.callout import Notation
from ..engine.errors import FitError
from ..host import Document
from ..views import pages
from .apply import apply_rules
from .job import RESULT, Job
from .printing import export_page


def start(job_file: str) -> None:
    """Run a job once FreeCAD is ready, leave its result beside it, and end the process."""

    def run() -> None:
        scratch = Path(job_file).parent
        try:
            result = _work(Job(**json.loads(Path(job_file).read_text(encoding="utf-8"))), scratch)
        except FitError as error:
            result = {"error": str(error)}
        except Exception as error:  # whatever a damaged file does to FreeCAD, the run goes on
            result = {"error": f"FreeCAD failed on this file: {error}"}
        (scratch / RESULT).write_text(json.dumps(result), encoding="utf-8")
        os._exit(0)  # closing documents properly could open a dialog

    if App.GuiUp:
        host.QtCore.QTimer.singleShot(0, run)
    else:
        run()


def _work(job: Job, scratch: Path) -> dict[str, Any]:
    if job.needs_gui and not App.GuiUp:
        raise FitError("Saving and printing need FreeCAD's main program. Give --freecad that, not freecadcmd.")
    startup.uninstall()
    host.mend_drawing_font()
    saved, scripted, shaped = _contents(job.file)
    doc = App.openDocument(job.file)
    App.setActiveDocument(doc.Name)
    host.wait_for_views()
    for obj in (each for each in doc.Objects if each.Name in shaped and "Shape" in each.PropertiesList):
        if obj.Shape.isNull():
            raise FitError(f"The shape of {obj.Label} cannot be read. Restore a backup, or use a newer FreeCAD.")
    _adopt_notation(doc)
    dropped = ", ".join(sorted(saved - {obj.Name for obj in doc.Objects}))
    version = ".".join(map(str, host.VERSION))
    if job.rules is None:
        findings = [
            (each.severity, each.code, each.object.Label, each.message) for each in check(doc, dxf="dxf" in job.formats)
        ]
        if dropped:
            findings.insert(
                0, (ERROR, "dropped", doc.Label, f"FreeCAD {version} cannot load {dropped}. Check with a newer one.")
            )
        return {"findings": [dict(zip(("severity", "code", "object", "message"), each)) for each in findings]}
    if dropped:
        raise FitError(f"FreeCAD {version} would drop {dropped} from this file. Use a newer FreeCAD (--freecad).")
    orphaned = sorted(name for name in scripted if getattr(doc.getObject(name), "Proxy", None) is None)
    notes = []
    if orphaned:
        loss = f"{len(orphaned)} objects, such as {orphaned[0]}, belong to missing add-ons and lose their behaviour"
        if job.in_place:
            raise FitError(f"{loss} when saved. Install those, or write a copy with --out.")
        notes.append(f"{loss} in the copy.")
    report = apply_rules(doc, job.rules, dry_run=job.dry_run)
    outputs = [] if job.dry_run else _write(doc, job, scratch)
    notes += [] if job.dry_run else [str(each) for each in check(doc) if each.severity == ERROR]
    results = [
        {"line": each.line, "rule": each.rule, "matched": each.matched, "text": str(each)} for each in report.results
    ]
    return {"rules": results, "notes": notes, "outputs": outputs}


def _contents(path: str) -> tuple[set[str], set[str], set[str]]:
    """The names of the objects in a file, of those that an add-on's Python class drives, and of those with a shape."""
    try:
        with zipfile.ZipFile(path) as archive:
            damaged = archive.testzip()
            # No shape is saved as no bytes, or as a bare header.
            small = (each for each in archive.infolist() if each.file_size < 1000)
            empty = {each.filename for each in small if not each.file_size or b"TShapes 0" in archive.read(each)}
            root = ElementTree.fromstring(archive.read("Document.xml"))
    except (FileNotFoundError, PermissionError):  # the runner has seen it, so a sandbox may be in the way
        raise FitError(
            "FreeCAD is not allowed to read this file. Check its permissions; "
            "for a Snap or Flatpak, move it to a folder of your home that is not hidden."
        ) from None
    except (OSError, KeyError, zipfile.BadZipFile, ElementTree.ParseError, zlib.error, EOFError) as error:
        raise FitError(f"This is not a readable FreeCAD file ({error}). Restore it from a backup.") from None
    if damaged:
        raise FitError(f"This file is damaged in {damaged}. Restore it from a backup.")
    proxy = "Properties/Property[@name='Proxy']/Python[@module]"
    scripted = {each.attrib["name"] for each in root.iterfind("ObjectData/Object") if each.find(proxy) is not None}
    shaped = {
        each.attrib["name"]
        for each in root.iterfind("ObjectData/Object")
        for shape in each.iterfind("Properties/Property[@name='Shape']/Part[@file]")
        if shape.attrib["file"] and shape.attrib["file"] not in empty
    }
    return {each.attrib["name"] for each in root.iterfind("Objects/Object")}, scripted, shaped


def _adopt_notation(doc: Document) -> None:
    """A file is judged and printed in the units and decimal sign it was drawn with."""
    states = filter(None, map(dimension_text.state_of, pages.of_type(doc, pages.DIMENSION)))
    written = next((state.notation for state in states if state.notation), None)
    if written:
        host.adopt_notation(Notation(*written))
    if hasattr(doc, "UnitSystem") and (host.saved_unit_schema(doc) or not written):
        App.Units.setSchema(host.saved_unit_schema(doc))


def _write(doc: Document, job: Job, scratch: Path) -> list[str]:
    refresh(doc)
    source, sheets = Path(job.file), pages.of_type(doc, pages.PAGE)
    names = [source.name]
    doc.saveCopy(str(scratch / "document.FCStd"))
    os.replace(scratch / "document.FCStd", scratch / "0")
    for number, page in enumerate(sheets, 1):
        label = re.sub(r"[^\w-]+", "_", page.Label).strip("_")
        stem = source.stem if len(sheets) == 1 else f"{source.stem}-{number}-{label}"
        for suffix in job.formats:
            export_page(page, scratch / f"page.{suffix}")
            os.replace(scratch / f"page.{suffix}", scratch / str(len(names)))
            names.append(f"{stem}.{suffix}")
    return names
