"""The table of a page's fits."""

from __future__ import annotations

from ..host import Object
from ..model.records import TableSpec
from ..views import pages
from .put_symbol import put_on_page


def fit_table(page: Object) -> Object:
    """Put a table of each size and class, with its deviations and limits, on a page.

    Parameters
    ----------
    page : Object
        A TechDraw page. The table follows its callouts from then on.

    Returns
    -------
    Object
        The symbol. A page has one table at most.

    Raises
    ------
    FitError
        For anything but a page.

    Examples
    --------
    >>> import fitworkbench as fw
    >>> from fitworkbench.example import example_document
    >>> doc = example_document()
    >>> callouts = fw.annotate(doc.Dimension, "H7")
    >>> "+0.021" in fw.fit_table(doc.Page).Symbol
    True
    """
    return put_on_page(pages.require_page(page), TableSpec(), "Table")
