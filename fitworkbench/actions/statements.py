"""What a document says of the sizes of features, live or typed, as plain data that outlasts the document."""

from __future__ import annotations

from dataclasses import dataclass
from decimal import Decimal
from typing import Dict, Iterator, List, NamedTuple

from ..callouts import dimension_text, links
from ..callouts.drawing import Drawing
from ..callouts.sizing import size_spec
from ..engine.designation import HOLE
from ..engine.errors import FitError
from ..engine.nominal import denoised
from ..engine.numbers import number, text
from ..engine.tolerance import CLASS, DEVIATIONS, LIMITS, Tolerance, read_tolerance
from ..engine.typed import read_text, typed_count
from ..host import Document, Object
from ..model.features import SurfaceInstance, describe
from ..model.mates import mating
from ..model.parts import body_of
from ..model.patterns import equal_features
from ..model.surface import Row, Surface
from ..views import pages
from ..views.measures import DIAMETER, LINEAR, measure_of
from ..views.view_map import ViewMap
from .adopt import typed_fit
from .typed_text import mm_per_unit, printed_figures


class Address(NamedTuple):
    """A feature, by the names of its document and its part."""

    document: str
    part: str
    row: Row


@dataclass(frozen=True)
class Statement:
    """The tolerance that one record or typed dimension, named `giver`, gives one feature."""

    tolerance: str
    nominal: Decimal
    feature: str  # in words
    giver: str = ""
    is_typed: bool = False
    is_drawn: bool = True
    envelope: bool = False

    def __str__(self) -> str:
        return f"{text(self.nominal)} {self.tolerance}"

    @property
    def read(self) -> Tolerance | None:
        """The tolerance, unless it was typed in a way that cannot be read."""
        try:
            return read_tolerance(self.tolerance)
        except FitError:
            return None

    def agrees_with(self, other: Statement) -> bool:
        """Whether both ask for the same part. 20 H7 agrees with 20 +0.021/0, and with 20.021/20."""
        own, others = self.read, other.read
        if own is None or others is None:
            return str(self) == str(other)
        forms = {own.form, others.form}
        if forms == {CLASS} or not forms <= {CLASS, DEVIATIONS, LIMITS}:
            return (self.nominal, own.text) == (other.nominal, others.text)
        if self.nominal != other.nominal and LIMITS not in forms:
            return False
        try:
            first, second = own.at(self.nominal), others.at(other.nominal)
        except FitError:
            return False
        return (first.minimum, first.maximum) == (second.minimum, second.maximum)


Statements = Dict[Address, List[Statement]]


def address_of(part: Object, surface: Surface) -> Address:
    """Where a feature is. A link to a body's last feature leads to the same part as one to the body."""
    return Address(part.Document.Name, (body_of(part) or part).Name, surface.row)


def feature_words(part: Object, surface: Surface) -> str:
    """As "shaft ⌀20 of Pin"."""
    return f"{describe(surface)} of {part.Label}"


def statements(drawing: Drawing) -> Statements:
    """Every tolerance that a document gives a feature, of its own parts or of linked ones."""
    by_address: Statements = {}
    for address, statement in (*_live(drawing), *_typed(drawing)):
        said = by_address.setdefault(address, [])
        if statement not in said:
            said.append(statement)
    return by_address


def typed_dimensions(view: Object) -> list[Object]:
    """The lengths in a view that the author has typed a tolerance into."""
    authors = [dimension for dimension in pages.dimensions_of(view) if not links.is_ours(dimension)]
    lengths = [dimension for dimension in authors if dimension.Type in (DIAMETER, *LINEAR)]
    return [dimension for dimension in lengths if dimension_text.has_own_tolerance(dimension_text.text_of(dimension))]


def may_tolerance(doc: Document) -> bool:
    """Whether a document has any dimension or record. Quick, and it looks at no geometry."""
    return bool(doc.findObjects("App::FeaturePython", "FitRecord") or pages.of_type(doc, pages.DIMENSION))


def _live(drawing: Drawing) -> Iterator[tuple[Address, Statement]]:
    drawn = {record.obj.Name for callout in drawing.callouts if callout.is_drawn for record in callout.records}
    for name, sizing in drawing.sizings.items():
        resolved = drawing.resolved[name]
        for surface in resolved.surfaces:
            words = feature_words(resolved.part, surface)
            tolerance, envelope = sizing.tolerances[0].text, size_spec(resolved).envelope
            statement = Statement(tolerance, sizing.nominal, words, name, is_drawn=name in drawn, envelope=envelope)
            yield address_of(resolved.part, surface), statement
            # What is linked may be something later that was made from the record's part.
            for view in drawing.maps.all:
                if resolved.part not in view.parts:
                    for later in view.instances(resolved.part, surface):
                        yield address_of(later.part, later.surface), statement


def _typed(drawing: Drawing) -> Iterator[tuple[Address, Statement]]:
    for view in pages.views(drawing.doc):
        for dimension in typed_dimensions(view):
            instances = _measured(dimension, drawing.maps[view])
            if not instances:
                continue
            tolerances, nominal = _typed_tolerances(dimension, drawing, denoised(instances[0].surface.size))
            envelope = read_text(dimension.FormatSpec).envelope
            for instance, tolerance in _with_tolerances(instances, tolerances):
                words = feature_words(instance.part, instance.surface)
                statement = Statement(tolerance, nominal, words, dimension.Name, is_typed=True, envelope=envelope)
                for surface in _counted(dimension, instance):
                    yield address_of(instance.part, surface), statement


def _measured(dimension: Object, view: ViewMap) -> list[SurfaceInstance]:
    """The feature in front, and after it the one it mates, if the view shows that too."""
    measure = measure_of(dimension, view.linework)
    instances = view.measured_by(measure) if measure else []
    for hole, shaft in mating(instances, instances):
        if instances[0] in (hole, shaft):
            return [hole, shaft] if instances[0] == hole else [shaft, hole]
    return instances[:1]


def _typed_tolerances(dimension: Object, drawing: Drawing, size: Decimal) -> tuple[list[str], Decimal]:
    """The classes or the free tolerance in a dimension's text, and the size that they apply to."""
    typed = typed_fit(dimension, drawing)
    if typed is not None:
        return typed.classes.split("/"), typed.nominal
    printed = dimension_text.text_of(dimension)
    words = read_text(printed.format)
    per_unit = mm_per_unit(drawing.host_notation)
    if words.size[:1].isdigit():  # the size was typed too
        size = number(words.size) * per_unit
    figures = printed_figures(printed, per_unit)
    if len(figures) == 2:
        are_limits = min(figures) > size / 2
        return ["/".join(text(figure) if are_limits else _signed(figure) for figure in figures)], size
    other = words.figures or (f"{printed.over} {printed.under}".strip() if printed.has_stack else "")
    return [other] if other else [], size


def _signed(deviation: Decimal) -> str:
    return f"+{text(deviation)}" if deviation > 0 else text(deviation)


def _with_tolerances(instances: list[SurfaceInstance], tolerances: list[str]) -> list[tuple[SurfaceInstance, str]]:
    """A class is for the feature of its kind, and a free tolerance for the one in front."""
    paired = []
    for tolerance in tolerances:
        is_class = tolerance[0].isalpha() and tolerance[-1].isdigit()
        for instance in instances:
            if not is_class or tolerance[0].isupper() == (instance.surface.kind == HOLE):
                paired.append((instance, tolerance))
                break
    return paired


def _counted(dimension: Object, instance: SurfaceInstance) -> list[Surface]:
    """A dimension that says "4x" speaks for all its part's equal features, if there are no more than that."""
    words = read_text(dimension.FormatSpec)
    count = typed_count(words.prefix, words.suffix)
    equal = list(equal_features(instance.part, instance.surface)) if count > 1 else []
    return equal if 1 < len(equal) <= count else [instance.surface]
