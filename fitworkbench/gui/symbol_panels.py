"""The panels for datums, frames, surface texture and tapers."""

from __future__ import annotations

from string import ascii_uppercase
from typing import Any

from ..actions import requirements
from ..actions.symbol_targets import SymbolTarget, read_symbol_target
from ..artwork import bodies
from ..engine.callout import Notation
from ..engine.errors import FitError
from ..engine.geometric import compartments, datum_letter
from ..engine.numbers import degrees_text, text
from ..engine.tapers import Taper
from ..engine.texture import PROCESSES, USUAL_RA, read_texture
from ..engine.tolerance import read_angle
from ..model.features import describe
from ..views import pages
from . import session
from .forms.frame_form import FrameForm
from .forms.picture import Picture
from .forms.qt import combo, label, line_edit, row, translate
from .panel import Panel

_HEIGHT = 3.5


class _MarkPanel(Panel):
    """A panel for a symbol on one target."""

    mark: SymbolTarget | None = None

    def read(self) -> None:
        self.mark = None
        if self.target:
            self.mark = mark = read_symbol_target(self.target)
            name = (
                describe(mark.instances[0].surface)
                if mark.instances
                else mark.dimension.Label
                if mark.dimension
                else ""
            )
            self.heading.setText(name[:1].upper() + name[1:])


class DatumPanel(_MarkPanel):
    def __init__(self) -> None:
        prompt = translate("FitWorkbench", "Select a face, an edge in a view, or the dimension of a feature.")
        super().__init__(translate("FitWorkbench", "Datum"), "Fit_Datum", prompt)
        self.letter, self.picture = line_edit("letter"), Picture()
        self.column.addLayout(row(translate("FitWorkbench", "Letter"), self.letter))
        self.column.addWidget(self.picture)
        self.letter.textChanged.connect(lambda _: self._preview())
        self.focus = self.letter

    def read(self) -> None:
        super().read()
        if self.mark is not None and not self.letter.isModified():
            taken = requirements.datums_of(self.mark)
            self.letter.setText(
                next((each for each in ascii_uppercase if each not in taken and each not in "IOQX"), "AA")
            )
            self.letter.selectAll()

    def apply(self) -> None:
        session.call("datum", self.require_target(), datum_letter(self.letter.text()))

    def _preview(self) -> None:
        self.picture.show_pen(None)
        self.say("")
        with self.refusals():
            self.picture.show_pen(bodies.frames_body([], datum_letter(self.letter.text()), "", _HEIGHT).pen)


class FramePanel(_MarkPanel):
    def __init__(self) -> None:
        prompt = translate("FitWorkbench", "Select a face, an edge in a view, or the dimension of a feature.")
        super().__init__(translate("FitWorkbench", "Tolerance Frame"), "Fit_Frame", prompt)
        self.fields = FrameForm(self._preview)
        self.column.addWidget(self.fields)
        self.focus = self.fields.characteristic

    def read(self) -> None:
        self.fields.setEnabled(False)
        super().read()
        if self.mark is not None:
            self.fields.setEnabled(True)
            self.fields.offer(self.mark.elements)

    def apply(self) -> None:
        target = self.require_target()
        read_symbol_target(target)  # its refusal comes before any about the fields
        frame, note = self.fields.frame(), self.fields.note.text().strip()
        given = {"datums": list(frame.datums), "diameter": frame.diameter, "modifier": frame.modifier, "note": note}
        session.call(
            "frame",
            target,
            frame.characteristic,
            frame.value,
            **{name: value for name, value in given.items() if value},
        )

    def _preview(self) -> None:
        fields = self.fields
        fields.picture.show_pen(None)
        fields.bonus.clear()
        if self.mark is None:
            return
        self.say("")
        with self.refusals():
            frame = fields.frame()
            requirements.element_for(self.mark, frame)
            rows = [(frame.characteristic, compartments(frame, self.mark.drawing.notation))]
            fields.picture.show_pen(bodies.frames_body(rows, "", fields.note.text(), _HEIGHT).pen)
            if frame.modifier in ("M", "L"):
                try:
                    found = requirements.bonus_of(self.mark, frame)
                    words = translate("FitWorkbench", "Bonus up to {bonus}, so at most {most}. Virtual size {virtual}.")
                    figures = map(text, (found.bonus, found.bonus + frame.value, found.virtual_size))
                    fields.bonus.setText(words.format(**dict(zip(("bonus", "most", "virtual"), figures))))
                except FitError as error:
                    fields.bonus.setText(str(error))


class TexturePanel(_MarkPanel):
    def __init__(self) -> None:
        prompt = translate("FitWorkbench", "Select a face or an edge in a view; or a page, for its general finish.")
        super().__init__(translate("FitWorkbench", "Surface Texture"), "Fit_Texture", prompt)
        words = (
            translate("FitWorkbench", "Any process"),
            translate("FitWorkbench", "Material removed"),
            translate("FitWorkbench", "Material not removed"),
        )
        self.ra, self.process, self.picture = (
            combo("ra", zip(USUAL_RA, USUAL_RA)),
            combo("process", zip(words, PROCESSES)),
            Picture(),
        )
        self.ra.setEditable(True)
        self.ra.setCurrentText("1.6")
        self.column.addLayout(row("Ra", self.ra, "µm"))
        self.column.addWidget(self.process)
        self.column.addWidget(self.picture)
        self.ra.editTextChanged.connect(lambda _: self._preview())
        self.process.currentIndexChanged.connect(lambda _: self._preview())
        self.focus = self.ra
        self._preview()

    def read(self) -> None:
        first = self.target[0] if self.target else None
        if first is None or isinstance(first, tuple) or not first.isDerivedFrom(pages.PAGE):
            super().read()
        else:
            self.heading.setText(translate("FitWorkbench", "General finish of {page}").format(page=first.Label))

    def apply(self) -> None:
        wanted = read_texture(self.ra.currentText().strip() or None, self.process.currentData())
        session.call("texture", self.require_target(), ra=wanted.ra, process=wanted.process)

    def _preview(self) -> None:
        self.picture.show_pen(None)
        self.say("")
        with self.refusals():
            wanted = read_texture(self.ra.currentText().strip() or None, self.process.currentData())
            value = "" if wanted.ra is None else f"Ra {text(wanted.ra)}"
            self.picture.show_pen(bodies.texture_body(wanted.process, value, _HEIGHT).pen)


class TaperPanel(Panel):
    def __init__(self) -> None:
        prompt = translate("FitWorkbench", "Select a conical face; add its mate to see how they seat.")
        super().__init__(translate("FitWorkbench", "Taper"), "Fit_Taper", prompt)
        self.tapers: list[Taper] = []
        self.spread = line_edit("angleTolerance", hint=translate("FitWorkbench", "none, or 0°2'"))
        self.friction, self.force = line_edit("friction", "0.1"), line_edit("force", "1000")
        self.picture, self.figures = Picture(), label(name="figures")
        self.column.addLayout(row(translate("FitWorkbench", "Half angle ±"), self.spread))
        self.column.addLayout(
            row(
                translate("FitWorkbench", "Friction"),
                self.friction,
                translate("FitWorkbench", "Axial force"),
                self.force,
                "N",
            )
        )
        self.column.addWidget(self.picture)
        self.column.addWidget(self.figures)
        for edit in (self.spread, self.friction, self.force):
            edit.textChanged.connect(lambda _: self._preview())
        self.focus = self.spread

    def read(self) -> None:
        self.tapers = []
        try:
            self.tapers = [requirements.taper(each) for each in self._faces()[:2]]
        finally:
            self._preview()

    def apply(self) -> None:
        self.require_target()
        session.call("taper_symbol", self._faces()[0], **self._tolerance())

    def _faces(self) -> list[Any]:
        pairs = (each if isinstance(each, tuple) else (each, "") for each in self.target)
        return [
            (obj, name) if name else obj
            for obj, names in pairs
            for name in ([names] if isinstance(names, str) else names)
        ]

    def _tolerance(self) -> dict[str, Any]:
        return {"angle_tolerance": round(read_angle(self.spread.text()), 6)} if self.spread.text().strip() else {}

    def _preview(self) -> None:
        self.picture.show_pen(None)
        self.figures.clear()
        for edit in (self.friction, self.force):
            edit.setEnabled(len(self.tapers) == 2)
        if not self.tapers:
            return
        self.say("")
        first = self.tapers[0]
        kinds = {"inner": translate("FitWorkbench", "Inner taper"), "outer": translate("FitWorkbench", "Outer taper")}
        self.heading.setText(f"{kinds[first.kind]} {first.designation}")
        large, small, length = (
            text(round(each, 3)) for each in (first.large_diameter, first.small_diameter, first.length)
        )
        words = translate("FitWorkbench", "⌀{large} to ⌀{small} over {length}, half angle {angle}")
        lines = [words.format(large=large, small=small, length=length, angle=degrees_text(first.half_angle))]
        with self.refusals():
            spread = self._tolerance().get("angle_tolerance")
            self.picture.show_pen(bodies.taper_body(first.callout(spread, Notation()), 1, 1, _HEIGHT).pen)
            if spread:
                lines.append(
                    translate("FitWorkbench", "Gauge step {step}").format(step=text(round(first.gauge_step(spread), 3)))
                )
            if len(self.tapers) == 2:
                pair = requirements.taper_pair(*self.tapers)
                holds, torque = (
                    pair.holds_itself(self.friction.text()),
                    pair.torque(self.force.text(), self.friction.text()),
                )
                lines += [
                    translate("FitWorkbench", "The half angles differ by {angle}").format(
                        angle=degrees_text(pair.mismatch)
                    ),
                    translate("FitWorkbench", "It holds itself")
                    if holds
                    else translate("FitWorkbench", "It does not hold itself"),
                    translate("FitWorkbench", "It carries {torque} N·m").format(torque=text(round(torque, 1))),
                ]
        self.figures.setText("\n".join(lines))
