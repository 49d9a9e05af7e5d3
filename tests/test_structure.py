import ast
import doctest
import importlib
import re
import subprocess
import sys

import pytest
from graphlib import TopologicalSorter
from shared_files import ROOT

import fitworkbench as fw

PACKAGE = ROOT / "fitworkbench"
LAYERS = [
    "engine",
    "host",
    "model",
    "views",
    "artwork",
    "callouts",
    "layout",
    "following",
    "actions",
    "checking",
    "batch",
    "gui",
]
MODULES = {".".join(path.relative_to(PACKAGE).with_suffix("").parts): path for path in PACKAGE.rglob("*.py")}


def imports(name):
    """The package's own modules that one imports, and the outside packages."""
    own, outside = set(), set()
    for node in ast.walk(ast.parse(MODULES[name].read_text())):
        if isinstance(node, ast.ImportFrom) and node.level:
            base = name.split(".")[: -node.level] + (node.module.split(".") if node.module else [])
            own |= {".".join(base), *(".".join([*base, each.name]) for each in node.names)} & MODULES.keys()
        elif isinstance(node, (ast.Import, ast.ImportFrom)):
            outside |= {
                each.split(".")[0]
                for each in ([node.module] if hasattr(node, "module") else [n.name for n in node.names])
            }
    return own, outside


def test_imports_run_one_way():
    for name in MODULES:
        layer = name.split(".")[0]
        for other in imports(name)[0] if layer in LAYERS else ():
            assert other == "startup" or LAYERS.index(other.split(".")[0]) <= LAYERS.index(layer), (name, other)


def test_there_is_no_cycle():
    graph = {name: imports(name)[0] for name in MODULES}
    assert len(list(TopologicalSorter(graph).static_order())) == len(MODULES)


def test_the_engine_uses_the_standard_library_only():
    for name in (each for each in MODULES if each.startswith("engine")):
        assert imports(name)[1] <= sys.stdlib_module_names, name


def test_importing_loads_nothing():
    lines = (
        "import sys, fitworkbench; print([each for each in sys.modules if 'fitworkbench.' in each or 'PySide' in each])"
    )
    assert subprocess.run([sys.executable, "-c", lines], cwd=ROOT, capture_output=True, text=True).stdout == "[]\n"


def test_there_is_one_version_number():
    assert re.search("<version>(.*)</version>", (ROOT / "package.xml").read_text())[1] == fw.__version__


def test_the_public_names_are_those_in_the_manual():
    listed = re.findall(r"^\| `(\w+)[(`]", (ROOT / "docs/console.md").read_text().split("## Rules")[0], re.M)
    assert sorted(fw.__all__) == sorted(listed)


@pytest.mark.parametrize(
    "name", [name for name in MODULES if name.startswith("engine") and ">>>" in MODULES[name].read_text()]
)
def test_docstring_examples(name):
    result = doctest.testmod(importlib.import_module("fitworkbench." + name))
    assert result.attempted and not result.failed


def test_every_folder_is_a_layer_and_says_what_it_may_use():
    folders = [path.parent for path in PACKAGE.glob("*/__init__.py")]
    assert sorted(folder.name for folder in folders) == sorted(set(LAYERS) - {"host"})
    for folder in folders:
        assert "\n\nUses " in ast.get_docstring(ast.parse((folder / "__init__.py").read_text())), folder.name


def test_editors_see_every_public_name_where_it_is_loaded_from():
    tree = ast.parse((PACKAGE / "__init__.py").read_text())
    (for_editors,) = [node for node in tree.body if isinstance(node, ast.If)]
    seen = {(node.module, name.asname) for node in for_editors.body for name in node.names}
    assert seen == {(home, name) for home, names in fw._HOMES.items() for name in names}
