"""The examples in the docstrings of the calls that need FreeCAD."""

import doctest

import pytest

import fitworkbench as fw

ON_DOCUMENTS = [name for name in fw.__all__ if not getattr(fw, name).__module__.startswith("fitworkbench.engine")]


@pytest.mark.parametrize("name", ON_DOCUMENTS)
def test_the_example_runs(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    example = doctest.DocTestParser().get_doctest(getattr(fw, name).__doc__, {}, name, None, 0)
    result = doctest.DocTestRunner().run(example)
    assert result.attempted and not result.failed
