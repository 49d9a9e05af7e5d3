"""Marks a part through the public calls, and holds what each mark shows against the oracle."""

import json
import re
from dataclasses import dataclass

import Part
import soak_oracle as oracle

import fitworkbench as fw
import printed

FIT = re.compile(r"(?:(\d+)× ?)?⌀?([\d.]+) (\w+) \| \(\s*(\S+?)\s*\) \| \(\s*(\S+?)\s*\)")


@dataclass
class Mark:
    kind: str  # fit, datum, frame or texture
    feature: str  # as the oracle names it
    words: str  # the class, letter or value
    name: str = ""  # of its dimension or symbol

    def __str__(self):
        return f"{self.kind} {self.words} of {self.feature}"


def plan(design, rng):
    """A fit on every feature of size, and a datum, a frame and a texture on both those and the planes."""
    fits = []
    for item in design.of("step", "groove", "disc", "hole", "circle", "slot"):
        letter = "h" if item.shape in ("step", "groove", "disc") else "H"
        fits.append(Mark("fit", _fitted_part(item, rng), letter + rng.choice("789")))
    sized = rng.sample([mark.feature for mark in fits], 3)
    marks = [*fits, Mark("datum", sized[0], "A"), Mark("frame", sized[1], "0.02")]
    planes = [name for name, members in oracle.features(design).items() if isinstance(members[0], oracle.Wall)]
    if planes:
        marks += [Mark("datum", rng.choice(planes), "B"), Mark("frame", rng.choice(planes), "0.05")]
    singles = [name for name in sized + planes if len(oracle.features(design)[name]) == 1 and "Slot" not in name]
    return [*marks, Mark("texture", rng.choice(singles), "1.6")] if singles else marks


def _fitted_part(item, rng):
    if item.fitted == "first":
        return f"{item.name}#1"
    if item.fitted == "later":
        return f"{item.name}#{rng.randint(2, item.cells.get('count', 2))}"
    return item.name


def put(mark, design, part, view):
    members = oracle.features(design)[mark.feature]
    target = (part, [name for member in members for name in faces(part.Shape, member)])
    if isinstance(members[0], oracle.Seat):  # a groove cuts it in two, and one click picks one piece
        target = (part, max(target[1], key=lambda name: part.Shape.getElement(name).Area))
    if mark.kind == "fit":
        (made,) = fw.annotate(target, mark.words, view=view, group=len(members) > 1)
    elif mark.kind == "datum":
        made = fw.datum(target, mark.words, view=view)
    elif mark.kind == "frame":
        characteristic = "flatness" if isinstance(members[0], oracle.Wall) else "position"
        datums = ["A"] if characteristic == "position" else []
        made = fw.frame(target, characteristic, float(mark.words), datums, view=view)
    else:
        made = fw.texture(target, float(mark.words), view=view)
    mark.name = made.Name


def faces(shape, member):
    return [f"Face{number}" for number, face in enumerate(shape.Faces, 1) if _carries(face, member)]


def _carries(face, member):
    surface, centre = face.Surface, face.CenterOfMass
    if isinstance(member, (oracle.Wall, oracle.Slot)):
        is_across = isinstance(surface, Part.Plane) and abs(surface.Axis.x) > 0.999
        return is_across and member.holds(complex(centre.x, centre.y))
    if not isinstance(surface, Part.Cylinder) or abs(2 * surface.Radius - member.size) > 1e-5:
        return False
    if isinstance(member, oracle.Seat):
        return member.start < centre.x < member.end
    return abs(complex(surface.Center.x, surface.Center.y) - member.centre) < 1e-4


def is_built(design, part):
    """Whether FreeCAD made what was designed. If it did not, the oracle has nothing to say of the marks."""
    shape = part.Shape
    failed = [obj for obj in getattr(part, "Group", ()) if "Invalid" in obj.State]
    if failed or shape.isNull():
        return False
    members = {member for members in oracle.features(design).values() for member in members}
    found = [faces(shape, member) for member in members]
    cylinders = {f"Face{at}" for at, face in enumerate(shape.Faces, 1) if isinstance(face.Surface, Part.Cylinder)}
    return all(found) and cylinders <= {name for names in found for name in names}


def judge(mark, design, doc):
    """The verdict (right, gone, needless or wrong), and what was seen."""
    obj, members = doc.getObject(mark.name), oracle.features(design).get(mark.feature, [])
    text = printed.says(obj) if mark.kind == "fit" else " ".join(printed.symbol_texts(obj))
    if "BROKEN" in text:
        return "needless" if members else "gone", text
    points = [point + oracle.middle(design) for point in _points(obj)]
    if not any(_shows(member, points) for member in members or oracle.heirs(design, mark.feature)):
        return "wrong", f"{text} on {_name_at(design, points)}" + ("" if members else ", and its own is gone")
    if not (_is_fit_of(members, mark.words, text) if mark.kind == "fit" else mark.words in text):
        return "wrong", f"{text} for {len(members)} of {members[:1]}"
    return "right", text


def _is_fit_of(members, tolerance_class, text):
    read, size = FIT.fullmatch(text), members[0].size
    if not read or int(read[1] or 1) != len(members) or abs(float(read[2]) - size) > 1e-6:
        return False
    figures = [float(read[4]), float(read[5])]
    return read[3] == tolerance_class and figures == oracle.deviations(size, tolerance_class)


def _shows(member, points):
    return all(member.holds(point) for point in points)


def _name_at(design, points):
    names = [name for name, members in oracle.features(design).items() if _shows(members[0], points)]
    return names[0] if names else f"no feature, at {points[0]:.1f}"


def _points(obj):
    """What a dimension measures or a symbol points at, from the centre of the view."""
    dimension = obj if obj.isDerivedFrom("TechDraw::DrawViewDimension") else getattr(obj, "FitDimension", None)
    if dimension is None:
        arrow = complex(*json.loads(obj.FitState)["leader"][0])
        return [_position(obj) + arrow - _position(obj.FitView)]
    points = []
    for view, names in dimension.References2D:
        for name in names:
            points += _points_of(view, name)
    return [complex(point.x, point.y) for point in points]


def _points_of(view, name):
    if name.startswith("Vertex"):
        return [view.getVertexByIndex(int(name[len("Vertex") :])).Point]
    return view.getEdgeByIndex(int(name[len("Edge") :])).discretize(5)


def _position(obj):
    return complex(obj.X.Value, obj.Y.Value)
