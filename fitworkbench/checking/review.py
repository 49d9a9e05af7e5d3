"""What every family of findings is given."""

from __future__ import annotations

from ..actions.adopt import typed_fits
from ..actions.claims import TypedClaims
from ..callouts.drawing import Drawing
from ..engine.designation import HOLE, SHAFT
from ..host import Object
from ..model.features import SurfaceInstance
from ..views import pages
from ..views.measures import measure_of


class Review:
    """A drawing under check, with the fits typed into its dimensions. `dxf` says its pages will go out as DXF."""

    def __init__(self, drawing: Drawing, dxf: bool) -> None:
        self.drawing = drawing
        self.dxf = dxf
        self.typed_fits = typed_fits(drawing)
        self.claims = TypedClaims(drawing)

    def measured_by(self, dimension: Object) -> list[SurfaceInstance]:
        """The features whose size a dimension may give, the likeliest first."""
        view = self.drawing.maps[pages.view_of(dimension)]
        measure = measure_of(dimension, view.linework)
        return view.measured_by(measure) if measure else []


def kind_of_class(name: str) -> str:
    """Whether a class such as H7 or g6 is a hole's or a shaft's."""
    return HOLE if name[0].isupper() else SHAFT
