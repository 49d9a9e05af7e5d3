"""Limits and fits, and the rest of an execution drawing, for FreeCAD.

Lengths are in mm. Results are `Decimal`; arguments may be any number. Importing this package loads
neither FreeCAD nor Qt: each name is loaded when first used, and those of the engine need no FreeCAD.
"""

from __future__ import annotations

import importlib as _importlib

__version__ = "1.0.0"

_HOMES = {
    "engine.errors": ("FitError",),
    "engine.fits": ("limits", "fit"),
    "engine.search": ("find_fits", "nearest_fits", "preferred_fits"),
    "engine.preferred": ("equivalent_fit", "fit_for", "processes"),
    "engine.general": ("general_tolerance",),
    "model.features": ("features",),
    "model.mates": ("mates",),
    "actions.annotate": ("annotate", "refresh"),
    "actions.remove": ("remove",),
    "actions.reattach": ("reattach",),
    "actions.action": ("set_decimal_sign",),
    "checking.check": ("check", "fix"),
    "actions.adopt": ("adopt",),
    "actions.general_class": ("general_class", "set_general_class"),
    "actions.datums_and_frames": ("datum", "frame", "bonus"),
    "actions.exact_dimensions": ("exact",),
    "actions.texture": ("texture",),
    "actions.tapers": ("taper", "taper_pair", "taper_symbol"),
    "actions.fit_table": ("fit_table",),
    "batch.apply": ("apply_rules",),
    "batch.inspection": ("export_fits",),
}
__all__ = [name for names in _HOMES.values() for name in names]

del annotations  # noqa: F821


def __getattr__(name: str) -> object:
    home = next((home for home, names in _HOMES.items() if name in names), None)
    if home is None:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    if not home.startswith("engine"):
        try:
            startup = _importlib.import_module(".startup", __name__)
        except ImportError:
            return _needs_freecad(name)
        startup.install()
    globals()[name] = getattr(_importlib.import_module("." + home, __name__), name)
    return globals()[name]


def __dir__() -> list[str]:
    return [*__all__, "__version__"]


def _needs_freecad(name: str) -> object:
    def refuse(*_: object, **__: object) -> None:
        from .engine.errors import FitError

        raise FitError(f"{name}() works on FreeCAD documents. Call it from FreeCAD's console, or use the command line.")

    return refuse
