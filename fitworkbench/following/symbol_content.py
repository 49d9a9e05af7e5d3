"""What each kind of symbol says."""

from __future__ import annotations

from decimal import Decimal

from ..artwork import bodies
from ..artwork.bodies import Body
from ..callouts import links
from ..callouts.drawing import Drawing
from ..engine.callout import zone_text
from ..engine.geometric import CYLINDER, compartments
from ..engine.nominal import denoised
from ..engine.numbers import number
from ..engine.tapers import Taper
from ..engine.typed import BROKEN
from ..host import Object
from ..layout import labels
from ..model.records import GeometricSpec, Spec, TaperSpec, TextureSpec
from ..model.surface import Surface
from ..views import pages


def symbol_body(
    spec: Spec, surface: Surface | None, page: Object, axis: complex, height: float, drawing: Drawing
) -> Body:
    """The body of a symbol for a surface, or for the page."""
    notation = drawing.notation
    if isinstance(spec, GeometricSpec):
        rows = [(saved.characteristic, compartments(saved.frame, notation)) for saved in spec.frames]
        return bodies.frames_body(rows, spec.datum, spec.note, height)
    if isinstance(spec, TextureSpec):
        others = None if surface else any(isinstance(each, TextureSpec) for each in _specs_on_surfaces(page, drawing))
        return bodies.texture_body(spec.process, notation.local(f"Ra {spec.ra}") if spec.ra else "", height, others)
    if isinstance(spec, TaperSpec):
        assert surface is not None
        words = taper_of(surface).callout(Decimal(spec.angle_tolerance or 0), notation)
        return bodies.taper_body(words, axis, labels.reading_way(axis), height)
    return bodies.table_body(table_rows(page, drawing), height)


def taper_of(cone: Surface) -> Taper:
    """The figures of a conical surface."""
    large, small, length = (number(value) for value in (cone.size, cone.small_size, 2 * cone.spans[0].Length))
    tidy = [
        denoised(float(each)) if abs(denoised(float(each)) - each) < Decimal("2e-6") else each
        for each in (large, small, length)
    ]
    return Taper(tidy[0], tidy[1], tidy[2], "inner" if cone.kind == "hole" else "outer")


def table_rows(page: Object, drawing: Drawing) -> list[tuple[str, ...]]:
    """The heading, then each distinct size and class on a page."""
    notation, found = drawing.notation, set()
    for wanted in (each for each in drawing.callouts if pages.page_of(each.dimension) == page):
        members = wanted.records[0].record.members
        sign = "⌀" * (members[0].row.form == CYLINDER if members else "⌀" in wanted.text.format)
        for sized in (drawing.sizings[each.obj.Name] for each in wanted.records):
            for tolerance in (each for each in sized.tolerances if each.kind):
                figures: tuple[str, ...] = (BROKEN, "", "", "")
                if not wanted.problem:
                    zone = tolerance.at(sized.nominal)
                    deviations = zone_text(zone, notation)
                    halves = tuple(mark + deviations[0][1:] for mark in "+-")
                    figures = (*(deviations if len(deviations) == 2 else halves), *zone_text(zone, notation, True))
                size = "?" if wanted.problem else notation.size(sized.nominal)
                found.add((sized.nominal, sign + size, tolerance.text, *figures))
    unit = f" ({notation.unit})" * notation.marked
    heading = (f"Size{unit}", "Class", "Upper", "Lower", "Max", "Min")
    return [heading, *(tuple(map(str, row[1:])) for row in sorted(found))]


def _specs_on_surfaces(page: Object, drawing: Drawing) -> list[Spec]:
    own = (drawing.resolved.get(record.Name) for obj in page.Views for record in links.linked_records(obj))
    return [each.record.spec for each in own if each is not None and each.record.members]
