"""Run by FreeCAD's GUI at start-up."""

import fitworkbench.gui.workbench

fitworkbench.gui.workbench.install()
