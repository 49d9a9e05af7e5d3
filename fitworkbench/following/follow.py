"""Brings a document's records, callouts and symbols in line with its model."""

from __future__ import annotations

from .. import host
from ..callouts import dimension_text, links
from ..callouts.drawing import Drawing, ExpectedCallout
from ..engine.typed import read_text
from ..host import Document, Object
from ..layout import snapping
from ..model import records
from ..model.records import SizeSpec
from ..model.resolve import PART_GONE, ResolvedRecord, saved_baselines
from ..model.saved import FORMAT, as_json
from ..views import pages
from ..views.readings import NOT_IN_VIEW, OF_THE_VIEW, repoint
from ..views.view_map import ViewMaps
from . import symbols
from .undo import unobserved

UNREADABLE = (
    "was saved by a newer FitWorkbench, or is damaged. It is left as it is and does not follow the model: "
    "update the workbench before you rely on its numbers."
)

_told: set[tuple[str, str]] = set()


def has_records(doc: Document) -> bool:
    """Whether anything in the document is ours. Quick, for it runs after every recompute."""
    return bool(doc.findObjects("App::FeaturePython", "FitRecord") or records.folders(doc))


def follow(doc: Document, maps: ViewMaps | None = None, doubt_views: bool = False) -> Drawing:
    """Write whatever differs, and nothing else. The views must have been delivered."""
    with unobserved():
        drawing = Drawing(doc, maps)
        if tidy(drawing):
            drawing = Drawing(doc, drawing.maps)
        wanted = symbols.expected_symbols(drawing)
        # A feature missing from a view may only mean that the view is behind the model.
        behind = [
            each.view.view for each in drawing.callouts if each.problem in OF_THE_VIEW and _new(each, doubt_views)
        ]
        behind += [each.view for each in wanted if each.problem == NOT_IN_VIEW and (doubt_views or each.is_news)]
        if behind:
            drawing.maps.reproject(behind)
            drawing = Drawing(doc, drawing.maps)
        if _write(drawing):
            drawing = Drawing(doc, drawing.maps)  # what the dimensions read on their new edges
            _write(drawing)
        for _ in range(2 if wanted else 0):
            wanted = symbols.expected_symbols(drawing)
            for each in wanted:
                symbols.write(each)
            if not any(each.references for each in wanted):
                break
        snapping.pin(each.symbol for each in wanted)
        for obj in drawing.unreadable:
            if (doc.Uid, obj.Name) not in _told:
                _told.add((doc.Uid, obj.Name))
                host.warn(f"{obj.Label} {UNREADABLE}")
        return drawing


def tidy(drawing: Drawing) -> bool:
    """Clear away what deleting a record, view, dimension or symbol has left without a purpose."""
    doc, changed = drawing.doc, False
    for dimension in drawing.orphans:
        symbols.release(dimension)
        changed = True
    for symbol in symbols.orphans(doc):
        symbols.delete(symbol)
        changed = True
    for each in drawing.resolved.values():
        spec, obj = each.record.spec, each.obj
        waits = isinstance(spec, SizeSpec) and each.record.members and not _part_deleted(each)
        if not waits and not any(map(links.is_ours, obj.InList)):
            doc.removeObject(obj.Name)
            changed = True
    if not records.record_objects(doc):
        for folder in records.folders(doc):
            if not folder.Group:
                doc.removeObject(folder.Name)
    return changed


def _part_deleted(resolved: ResolvedRecord) -> bool:
    return resolved.lost == PART_GONE and not hasattr(resolved.obj, "ExternalPart")


def _new(wanted: ExpectedCallout, doubt_views: bool) -> bool:
    before = dimension_text.state_of(wanted.dimension)
    return doubt_views or before is None or before.problem != wanted.state.problem


def _write(drawing: Drawing) -> bool:
    """Write records and callouts; say whether a dimension was put on other edges."""
    for each in drawing.resolved.values():
        if each.record != records.read(each.obj):
            records.write(each.obj, each.record)
    folder = records.folder(drawing.doc) if drawing.resolved else None
    if folder is not None and folder.FormatVersion == FORMAT:
        saved = saved_baselines(drawing.doc)
        # The parts of records we cannot read keep their baselines.
        baselines = {**(saved if drawing.resolution.unreadable else {}), **drawing.resolution.baselines}
        if baselines != saved:
            folder.FitBaselines = as_json(baselines)
            folder.purgeTouched()
    for wanted in drawing.callouts:
        _write_callout(wanted)
    return any(wanted.references for wanted in drawing.callouts)


def _write_callout(wanted: ExpectedCallout) -> None:
    dimension, before = wanted.dimension, dimension_text.state_of(wanted.dimension)
    current = dimension_text.text_of(dimension)
    if before == wanted.state and current == wanted.text and not wanted.references:
        return
    if wanted.problem and before is not None and before.problem != wanted.problem.words:
        host.warn(f"{_name(dimension)} is broken. {wanted.problem.message}")
    if before is not None and before.tail and not wanted.problem:
        figures = [current.over, current.under] * current.literal_tolerances + [read_text(current.format).figures]
        for typed in (each for each in figures if each not in before.tail + wanted.state.tail and "%" not in each):
            host.warn(f"{typed} in {_name(dimension)} is replaced by its fit's own figures. Change those with Add Fit.")
    if wanted.references:
        repoint(dimension, wanted.view.view, wanted.references)
    dimension_text.set_text(dimension, wanted.text)
    links.save_state(dimension, wanted.state)
    if pages.page_of(dimension) is not None and (wanted.references or not wanted.problem):
        dimension.recompute()
    dimension.purgeTouched()


def _name(dimension: Object) -> str:
    page = pages.page_of(dimension)
    return str(dimension.Label) + ("" if page is None else f" on {page.Label}")
