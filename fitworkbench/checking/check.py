"""Checks a drawing before it leaves. Checking changes nothing; fixing is a separate step."""

from __future__ import annotations

from dataclasses import replace
from typing import Callable, Iterable, Iterator

from .. import host
from ..callouts.drawing import Drawing
from ..engine.errors import FitError
from ..following.observer import observer
from ..following.undo import require_document, undo_step, unobserved
from ..host import Document
from . import conflicts, datums, export, general_tolerances, part_files, readings, sizes, stale
from .finding import ERROR, Finding
from .review import Review

# Findings of one severity are reported in this order.
FAMILIES: list[Callable[[Review], Iterator[Finding]]] = [
    stale.findings,
    sizes.findings,
    conflicts.findings,
    readings.findings,
    part_files.findings,
    datums.findings,
    general_tolerances.findings,
    export.findings,
]


def check(doc: Document, *, dxf: bool = False) -> list[Finding]:
    """What is wrong or doubtful in a document's tolerances.

    It writes nothing of its own. If a recompute has yet to be followed, that is done first.

    Parameters
    ----------
    doc : Document
        An open document.
    dxf : bool, optional
        Whether the pages will go out by FreeCAD's DXF export, which drops stacked deviations.

    Returns
    -------
    list of Finding
        Errors first, then warnings. Each has `severity`, `code`, `object`, `message` and `fixable`;
        docs/commands.md explains the codes.

    Raises
    ------
    FitError
        If `doc` is not an open document.

    Examples
    --------
    ISO 286-2:2010 gives 25 H7 the upper deviation +0.021, so these typed figures are wrong:

    >>> import fitworkbench as fw
    >>> from fitworkbench.example import example_document
    >>> doc = example_document()
    >>> doc.Dimension.FormatSpec = "⌀%.2w H7 (+0.025/0)"
    >>> finding = fw.check(doc)[0]
    >>> finding.severity, finding.code, finding.object.Name, finding.fixable
    ('error', 'wrong-deviations', 'Dimension', True)
    """
    findings: list[Finding] = []
    with unobserved():
        require_document(doc)
        host.wait_for_views()
        observer().finish(doc)
        review = Review(Drawing(doc), dxf)
        for family in FAMILIES:
            findings.extend(replace(finding, _checked=doc) for finding in family(review))
    return sorted(findings, key=lambda finding: finding.severity != ERROR)


def fix(findings: Finding | Iterable[Finding]) -> int:
    """Mend the findings that have a safe fix, in one undo step.

    Parameters
    ----------
    findings : Finding, or a list or tuple of them
        What `check` returned for one document. Those that are not `fixable` are passed over.

    Returns
    -------
    int
        How many of them are mended.

    Raises
    ------
    FitError
        If given anything but findings.

    Examples
    --------
    >>> import fitworkbench as fw
    >>> from fitworkbench.example import example_document
    >>> doc = example_document()
    >>> doc.Dimension.FormatSpec = "⌀%.2w H7 (+0.025/0)"
    >>> fw.fix(fw.check(doc))
    1
    >>> [finding for finding in fw.check(doc) if finding.severity == "error"]
    []
    """
    fixable = [finding for finding in _require_findings(findings) if finding.fixable]
    mended = 0
    for doc in dict.fromkeys(finding._checked for finding in fixable):
        mended += _fix_in(require_document(doc), {_identity(finding) for finding in fixable if finding._checked is doc})
    return mended


def _fix_in(doc: Document, wanted: set[tuple[str, int]]) -> int:
    """Mend those of some findings that still stand and are still safe to mend, and count the ones that are gone."""
    standing = [finding for finding in check(doc) if finding.fixable and _identity(finding) in wanted]
    if not standing:
        return 0
    # Findings may share a fix, as all the stale ones share one refresh. It runs once.
    fixes = dict.fromkeys(finding._fix for finding in standing if finding._fix)
    with undo_step(doc, "Fix Drawing"):
        for mend in fixes:
            mend()
        left = set(map(_identity, check(doc)))
    return sum(_identity(finding) not in left for finding in standing)


def _identity(finding: Finding) -> tuple[str, int]:
    """What a finding is known by from one check to the next. A fix may delete its object, which then has no name."""
    return finding.code, id(finding.object)


def _require_findings(given: Finding | Iterable[Finding]) -> list[Finding]:
    if isinstance(given, Finding):
        return [given]
    if isinstance(given, (list, tuple)) and all(isinstance(item, Finding) for item in given):
        return list(given)
    raise FitError("Give fix() the findings that check() returned.")
