"""What Add Fit shows of the files of the selected parts, and the tolerance that it starts from."""

from __future__ import annotations

from dataclasses import dataclass, field

from ..callouts.drawing import Drawing
from ..callouts.sizing import size_spec
from ..engine.designation import HOLE
from ..engine.numbers import text
from ..engine.tolerance import read_request
from ..host import Object
from ..model.features import SurfaceInstance
from ..model.surface import Surface
from .part_files import PartFile, file_name, read_part_files
from .statements import Statement, address_of


@dataclass(frozen=True)
class LinkedParts:
    """`lines` tell what the files say. `tolerances` has one for each selected side, or none if the files are silent."""

    lines: tuple[str, ...] = ()
    tolerances: list[str] = field(default_factory=list)
    nominal: str = ""  # if it is not the modelled size
    files: tuple[tuple[str, str], ...] = ()  # each file's name, after the kind of its feature

    def files_for(self, tolerance: str) -> list[str]:
        """The files that a tolerance would go to."""
        kinds = {side.kind for side in read_request(tolerance).tolerances}
        return sorted({name for kind, name in self.files if kind in kinds or None in kinds})


def linked_parts(drawing: Drawing, leading: list[SurfaceInstance], instances: list[SurfaceInstance]) -> LinkedParts:
    """Read the files of some selected features. `leading` are the first hole and the first shaft among them."""
    features = [(instance.part, instance.surface) for instance in instances]
    mate = drawing.mate_of(instances)
    if mate is not None:
        features += [(mate.part, surface) for surface in mate.surfaces]
    features = [(part, surface) for part, surface in features if part.Document != drawing.doc]
    if not features:
        return LinkedParts()
    files = read_part_files(drawing.doc, [part for part, _ in features])
    lines = []
    for part, surface in features:
        lines += _lines(files[part.Document.Name], part.Label, _said(files, part, surface))
    said = [_first_readable(_said(files, instance.part, instance.surface)) for instance in leading]
    nominals = [text(one.nominal) for one, instance in zip(said, leading) if one and one.nominal != instance.size]
    return LinkedParts(
        lines=tuple(dict.fromkeys(lines)),
        tolerances=_starting_tolerances(drawing, leading, said),
        nominal=nominals[0] if nominals else "",
        files=tuple(dict.fromkeys((surface.kind, file_name(part.Document)) for part, surface in features)),
    )


def _said(files: dict[str, PartFile], part: Object, surface: Surface) -> list[Statement]:
    file = files.get(part.Document.Name)
    return file.statements.get(address_of(part, surface), []) if file else []


def _lines(file: PartFile, part_label: str, said: list[Statement]) -> list[str]:
    lines = [f"{file.name}: {statement}" + (", typed by hand" if statement.is_typed else "") for statement in said]
    if file.problem:
        lines.append(f"{file.name} cannot be read. {file.problem}")
    return lines or [f"{file.name}: no tolerance on this feature of {part_label}"]


def _first_readable(said: list[Statement]) -> Statement | None:
    return next((statement for statement in said if statement.read), None)


def _starting_tolerances(drawing: Drawing, leading: list[SurfaceInstance], said: list[Statement | None]) -> list[str]:
    """A side whose file is silent keeps what it has here, or else gets the basic hole or shaft."""
    if not any(said):
        return []
    tolerances = []
    for instance, statement in zip(leading, said):
        basic = "H7" if instance.surface.kind == HOLE else "h6"
        tolerances.append(statement.tolerance if statement else _recorded_tolerance(drawing, instance) or basic)
    return tolerances


def _recorded_tolerance(drawing: Drawing, instance: SurfaceInstance) -> str:
    for name in drawing.sizings:
        record = drawing.resolved[name]
        if record.part == instance.part and any(surface.row == instance.surface.row for surface in record.surfaces):
            return size_spec(record).tolerance
    return ""
