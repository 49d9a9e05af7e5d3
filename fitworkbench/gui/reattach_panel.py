"""Reattach: one callout or symbol to another feature, or all of a part's to its next revision."""

from __future__ import annotations

from ..actions.reattach_part import is_model
from ..callouts import links
from ..checking.check import check
from ..engine.errors import FitError
from ..host import Object
from . import session
from .forms.qt import translate
from .panel import Panel


class Reattach(Panel):
    def __init__(self) -> None:
        prompt = translate("FitWorkbench", "Select the broken callout or symbol, or a part that has been replaced.")
        super().__init__(translate("FitWorkbench", "Reattach"), "Fit_Reattach", prompt)
        self.broken = ""

    def read(self) -> None:
        objects = [item for item in self.target if not isinstance(item, tuple)]
        ours = [obj for obj in objects if links.is_ours(obj)]
        if ours:
            self.broken = ours[0].Name
        elif objects and is_model(objects[0]) and self._broken() is None:
            self.broken = objects[0].Name
        obj = self._broken()
        self.target = [item for item in self.target if item not in (obj, *ours)]
        if obj is not None:
            new = self.target[0].Label if self._is_revision() else ""
            self.heading.setText(self._next_step(obj).format(label=obj.Label, new=new))

    def apply(self) -> None:
        obj = self._broken()
        if obj is None:
            raise FitError(self.prompt)
        is_revision = self._is_revision()
        session.call("reattach", obj, session.one_or_all(self.target or [obj]))
        left = [found.object.Label for found in check(self.doc) if found.code == "broken"] if is_revision else []
        if left:
            words = translate("FitWorkbench", "Still broken: {labels}. Reattach each to its feature.")
            session.tell(words.format(labels=", ".join(left)))

    def _next_step(self, obj: Object) -> str:
        if self._is_revision():
            return translate(
                "FitWorkbench", "OK moves all fits, symbols and boxed dimensions of the old part to {new}."
            )
        if is_model(obj):
            return translate("FitWorkbench", "Now select, in the tree, the part that replaces {label}.")
        if self.target:
            return translate("FitWorkbench", "OK attaches {label} to the selection.")
        return translate(
            "FitWorkbench",
            "Now select the face or edge that {label} belongs to, or in the tree the part that replaces its own.",
        )

    def _is_revision(self) -> bool:
        return len(self.target) == 1 and is_model(self.target[0])

    def _broken(self) -> Object | None:
        return self.doc.getObject(self.broken) if self.broken else None
