import doctest

from shared_files import ROOT


def test_the_tutorial():
    result = doctest.testfile(str(ROOT / "docs/tutorial.md"), module_relative=False, encoding="utf-8")
    assert result.attempted > 20 and not result.failed
