"""Shows a symbol as it will print."""

from __future__ import annotations

from ...artwork.pen import Pen
from .qt import QtCore, QtGui, QtSvg, QtWidgets


class Picture(QtWidgets.QWidget):
    """Black on white in every theme, like the page."""

    def __init__(self) -> None:
        super().__init__()
        self.svg = ""
        self.setObjectName("picture")
        self.setMinimumHeight(6 * self.fontMetrics().height())

    def show_pen(self, pen: Pen | None) -> None:
        self.svg = pen.svg() if pen else ""
        self.update()

    def paintEvent(self, _: QtGui.QPaintEvent) -> None:
        painter = QtGui.QPainter(self)
        painter.fillRect(self.rect(), QtGui.QColor("white"))
        if self.svg:
            _render(
                painter, self.svg, QtCore.QRectF(self.rect().adjusted(4, 4, -4, -4)), self.fontMetrics().height() / 3.5
            )
        painter.end()


def icon_of(pen: Pen) -> QtGui.QIcon:
    """A sign as an icon, on white so that it reads in a dark list."""
    pixmap = QtGui.QPixmap(48, 48)
    pixmap.fill(QtGui.QColor("white"))
    painter = QtGui.QPainter(pixmap)
    _render(painter, pen.svg(), QtCore.QRectF(0, 0, 48, 48), 48)
    painter.end()
    return QtGui.QIcon(pixmap)


def _render(painter: QtGui.QPainter, svg: str, into: QtCore.QRectF, largest_scale: float) -> None:
    renderer = QtSvg.QSvgRenderer(QtCore.QByteArray(svg.encode()))
    box = renderer.viewBoxF()
    box.setSize(box.size() * min(into.width() / box.width(), into.height() / box.height(), largest_scale))
    box.moveCenter(into.center())
    painter.setRenderHint(QtGui.QPainter.RenderHint.Antialiasing)
    renderer.render(painter, box)
