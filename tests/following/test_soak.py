"""A short run of the soak, and proof that it can tell a wrong mark."""

import copy

import pytest
import soak_marks
import soak_runner


@pytest.mark.parametrize("seed", [0, 1, 2, 3, 4, 7])
def test_no_mark_goes_wrong(seed, tmp_path):
    outcome = soak_runner.run(seed, tmp_path, steps=2)
    assert outcome.tally["right"] and not outcome.tally["wrong"], "\n".join(outcome.steps)


def test_marks_that_stay_behind_are_wrong(tmp_path):
    series = soak_runner.Series(0, tmp_path)
    series.mark()
    larger = copy.deepcopy(series.design)
    larger.scale = 10
    assert {soak_marks.judge(mark, larger, series.doc)[0] for mark in series.marks} == {"wrong"}
