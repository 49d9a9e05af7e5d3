import sys

import pytest


@pytest.fixture
def doc():
    import FreeCAD as App

    made = App.newDocument("Test")
    made.UndoMode = 1
    return made


@pytest.fixture(autouse=True)
def clean_freecad():
    """In FreeCAD, leave no document, panel, unit or preference behind."""
    yield
    if "FreeCAD" not in sys.modules:
        return
    import FreeCAD as App
    from PySide import QtCore

    from builders import close, settle

    if App.GuiUp:
        import FreeCADGui as Gui
        from PySide import QtGui

        QtGui.QCursor.setPos(1599, 999)  # TechDraw crashes if a page closes with the pointer over a view
        settle()
        Gui.Control.closeDialog()
        Gui.Selection.clearSelection()
    App.closeActiveTransaction()
    while App.listDocuments():
        close(next(iter(App.listDocuments().values())))
    App.Units.setSchema(0)
    App.ParamGet("User parameter:BaseApp/Preferences/Mod/FitWorkbench").Clear()
    QtCore.QLocale.setDefault(QtCore.QLocale.c())


@pytest.fixture
def told(monkeypatch):
    """What the workbench says in the report view; it is still said there."""
    from fitworkbench import host

    messages = []
    for name, say in (("warn", host.warn), ("inform", host.inform)):
        monkeypatch.setattr(host, name, lambda text, say=say: (messages.append(text), say(text)))
    return messages
