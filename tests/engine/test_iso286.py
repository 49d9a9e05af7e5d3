import csv
import random
from decimal import Decimal as D

import pytest
from shared_files import shared

import fitworkbench as fw
from fitworkbench.engine.designation import GRADES, LETTERS, read_designation
from fitworkbench.engine.deviations import RANGE_ENDS, standard_tolerance

CLASSES = [case(letter) + grade for letter in LETTERS for case in (str.lower, str.upper) for grade in GRADES]


def microns(size, name):
    zone = fw.limits(size, name)
    return zone.upper * 1000, zone.lower * 1000


def defined(size, name):
    try:
        return fw.limits(size, name)
    except fw.FitError:
        return None


def samples(count=3000):
    rng = random.Random(286)
    cases = ((round(10 ** rng.uniform(0, 3.49), 2), rng.choice(CLASSES)) for _ in range(count))
    return [(size, name, zone) for size, name in cases for zone in [defined(size, name)] if zone]


@pytest.mark.parametrize(
    "case",
    [
        "32 H7 25 0",
        "80 js15 600 -600",
        "100 g6 -12 -34",
        "90 F7 71 36",
        "90 f7 -36 -71",
        "28 P9 -22 -74",
        "20 K7 6 -15",
        "40 U6 -55 -71",
        "60 M6 -5 -24",
        "40 P7 -17 -42",
        "40 k7 27 2",
        "300 M6 -9 -41",
        "300 n6 66 34",
        "450 n6 80 40",
        "10 H7 15 0",
        "10.001 H7 18 0",
        "25 js7 10.5 -10.5",
        "2 N9 -4 -29",
        "25 N9 0 -52",
        "600 N9 -44 -219",
        "3 K9 0 -25",
    ],
)
def test_worked_values(case):
    size, name, upper, lower = case.split()
    assert microns(float(size), name) == (D(upper), D(lower))


@pytest.mark.parametrize(
    "size, name, least, most, kind",
    [
        (36, "H8/f7", 25, 89, "clearance"),
        (36, "H7/n6", -33, 8, "transition"),
        (36, "H7/s6", -59, -18, "interference"),
        (3, "H7/p6", -12, 4, "transition"),
        (4, "H7/p6", -20, 0, "interference"),
        (25, "H7/h6", 0, 34, "clearance"),
    ],
)
def test_fits(size, name, least, most, kind):
    found = fw.fit(size, name)
    assert (found.min_clearance * 1000, found.max_clearance * 1000, found.kind) == (least, most, kind)
    assert (found.span * 1000, found.designation) == (most - least, name)


def test_the_number_of_cells():
    cells = [name for name in CLASSES for size in RANGE_ENDS[1:] if defined(size, name)]
    assert (len(cells), len(set(cells))) == (30903, 1077)


def test_every_published_row():
    with open(shared("standards/published_deviations.csv")) as file:
        rows = list(csv.DictReader(file))
    assert len(rows) > 12000
    for row in rows:
        for size in (D(row["up_to"]), max(D(row["over"]), 1) + D("0.001")):
            assert microns(size, row["class"]) == (D(row["upper_um"]), D(row["lower_um"])), row


def test_the_width_is_the_grade():
    for size, name, zone in samples():
        grade = name.lstrip("".join(LETTERS) + "".join(LETTERS).upper())
        assert zone.tolerance * 1000 == standard_tolerance(grade, D(str(size)))
        assert zone.maximum - zone.minimum == zone.tolerance


def test_holes_mirror_shafts():
    for size, name, zone in samples():
        cls = read_designation(name).classes[0]
        if cls.letter in LETTERS[:12] or (cls.letter in LETTERS[16:] and cls.rank > 7):
            hole = fw.limits(size, name.upper())
            assert (hole.upper, hole.lower) == (-zone.lower, -zone.upper)


def test_delta_makes_both_bases_alike():
    for size in RANGE_ENDS[2:26]:
        for letter in ("p", "r", "s", "u", "zc"):
            one, other = fw.fit(size, f"H7/{letter}6"), fw.fit(size, f"{letter.upper()}7/h6")
            assert (one.min_clearance, one.max_clearance) == (other.min_clearance, other.max_clearance)


def test_text_round_trips():
    for _, _, zone in samples():
        assert fw.limits(str(zone)) == zone


@pytest.mark.parametrize(
    "size, name, reason",
    [
        (20, "t6", "t6 starts above 24 mm"),
        (600, "a11", "ends at 500"),
        (1, "a11", "starts above 1 mm"),
        (1, "H14", "starts above 1 mm"),
        (1, "N9", "starts above 1 mm"),
        (25, "j9", "grades 5 to 8"),
        (25, "J5", "grades 6 to 8"),
        (25, "K9", "ends at 3"),
        (25, "P2", "IT3"),
        (600, "H01", "ends at 500"),
        (25, "H19", "no grade 19"),
        (25, "W7", "no letter"),
        (25, "H7/g6", "is a fit"),
        (25, "30H7", "names the size 30"),
        (25, None, "as text"),
        (3150.1, "H7", "3150"),
        *[(size, "H7", "greater than zero") for size in (0, -1, 1e-9)],
        *[(size, "H7", "ordinary number") for size in (float("nan"), float("inf"), D("sNaN"), None, True, "x", [1])],
    ],
)
def test_refusals_say_why(size, name, reason):
    with pytest.raises(fw.FitError, match=reason):
        fw.limits(size, name)


@pytest.mark.parametrize(
    "typed, meant",
    [
        ("25H7", "25 H7"),
        ("Ø25 H7/g6", "25 H7/g6"),
        ("⌀12,5 js6", "12.5 js6"),
        ("25 H7-g6", "25 H7/g6"),
        ("25H7g6", "25 H7/g6"),
        ("Js7", "JS7"),
        ("30 H6 (E)", "30 H6 Ⓔ"),
        ("۲۵ H۷", "25 H7"),
        ("\u200f١٢٫٥ h٦", "12.5 h6"),
        ("25e8", "25 e8"),
        ("25 mm m6", "25 m6"),
    ],
)
def test_designations_as_people_type_them(typed, meant):
    assert str(read_designation(typed)) == meant


@pytest.mark.parametrize("typed", ["H7/G6", "g6/H7", "h7/g6"])
def test_wrong_case_suggests_the_fit(typed):
    with pytest.raises(fw.FitError, match="H7/g6"):
        fw.fit(25, typed)


def test_float_noise_does_not_change_the_range():
    assert fw.limits(10.0000001, "H7") == fw.limits(10, "H7")
    assert fw.limits(0.1 + 0.2, "H7").maximum == D("0.310")
