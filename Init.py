"""Run by FreeCAD at start-up, with or without its GUI."""

import fitworkbench.startup

fitworkbench.startup.install()
