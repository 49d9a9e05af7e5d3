import doctest
import re

from shared_files import ROOT

from fitworkbench.batch.cli import main
from fitworkbench.batch.rules import read_rules

CONSOLE = (ROOT / "docs/console.md").read_text()


def block(language):
    return re.search(f"```{language}\n(.*?)```", CONSOLE, re.S)[1]


def test_python():
    result = doctest.testfile(str(ROOT / "docs/console.md"), module_relative=False, encoding="utf-8")
    assert result.attempted and not result.failed


def test_command_line(capsys):
    for example in block("console").split("$ fitworkbench ")[1:]:
        words, _, expected = example.partition("\n")
        main(words.split())
        assert capsys.readouterr().out == expected


def test_rules(tmp_path):
    (tmp_path / "rules.csv").write_text(block("csv"))
    assert [str(rule) for rule in read_rules(tmp_path / "rules.csv")] == [
        "⌀25 H7",
        "⌀25 g6 on Shaft*",
        "⌀35 H7/p6",
        "8 N9",
    ]


def test_links_lead_somewhere():
    for page in (ROOT / "README.md", *ROOT.glob("docs/*.md")):
        for target in re.findall(r'(?:\]\(|src=")([^)"]+)', page.read_text()):
            name, _, anchor = target.partition("#")
            linked = page.parent / name if name else page
            assert linked.exists(), (page, target)
            if anchor:
                assert f"# {anchor.replace('-', ' ')}\n" in linked.read_text().lower(), (page, target)


def test_every_finding_is_explained():
    paths = [*ROOT.glob("fitworkbench/checking/*.py"), ROOT / "fitworkbench/actions/adopt.py"]
    source = "".join(path.read_text() for path in paths)
    codes = set(re.findall(r'(?:ERROR,|WARNING,|return) "([a-z-]+)",', source))
    assert len(codes) > 12 and codes <= set(
        re.findall(r"^\| `([a-z-]+)`", (ROOT / "docs/commands.md").read_text(), re.M)
    )
