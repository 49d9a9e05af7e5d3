"""Surface texture, of one face or of a whole page."""

from __future__ import annotations

from typing import Any

from ..engine.numbers import Number, text
from ..engine.texture import read_texture
from ..host import Object
from ..model.records import TextureSpec
from ..views import pages
from . import size_targets
from .put_symbol import put_on_page, put_symbol
from .symbol_targets import read_symbol_target


def texture(target: Any, ra: Number | None = None, process: str = "any", view: Object | None = None) -> Object:
    """Require a surface texture (ISO 1302:2002) of a face, or of a page's other surfaces.

    Parameters
    ----------
    target : target
        A face, an edge of a view, or a page.
    ra : number, optional
        The greatest roughness Ra, in µm.
    process : str
        Whether material is to be "removed", "not-removed", or "any".
    view : Object, optional
        The view to draw it in. Without it, the best one is chosen.

    Returns
    -------
    Object
        The symbol. One that is on the target already is changed.

    Raises
    ------
    FitError
        If neither `ra` nor a process is given, the target is a slot or key and not one of its faces, or no view
        shows the face edge-on.

    Examples
    --------
    >>> import fitworkbench as fw
    >>> from fitworkbench.example import example_document
    >>> doc = example_document()
    >>> symbol = fw.texture((doc.Pin, "Face1"), 1.6)
    >>> fw.texture((doc.Pin, "Face1"), 0.8, "removed") == symbol
    True
    >>> fw.texture(doc.Page, 6.3) in doc.Page.Views
    True
    """
    required = read_texture(ra, process)
    spec = TextureSpec(required.process, "" if required.ra is None else text(required.ra))
    objects = size_targets.objects_of(size_targets.items(target))
    if objects and objects[0].isDerivedFrom(pages.PAGE):
        return put_on_page(objects[0], spec, "Texture")
    return put_symbol(read_symbol_target(target, view), spec, "Texture")
