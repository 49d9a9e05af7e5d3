"""Runs pytest in the interpreter it is started in, which is FreeCAD's."""

import sys

import pytest

sys.exit(int(pytest.main(["--capture=sys", "-q", "--tb=short", *sys.argv[1:]])))
