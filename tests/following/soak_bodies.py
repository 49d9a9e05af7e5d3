"""Builds a design as a PartDesign body that a spreadsheet drives, and edits that body into the next design."""

import FreeCAD as App
import Part
import Sketcher

import builders as b

CAN_SUPPRESS = b.NEWER
FACTORS = ("scale", "stretch", "offset")
# The constraints that fix an element of a sketch: their kind, and the point they hold.
LINE = (("DistanceX", 1), ("DistanceY", 1))
CIRCLE = (("DistanceX", 3), ("DistanceY", 3), ("Diameter",))


def build(doc, design):
    doc.addObject("Spreadsheet::Sheet", "Sheet")
    doc.addObject("PartDesign::Body", "Body")
    edit(doc, design)
    doc.recompute()
    return doc.Body


def edit(doc, design):
    """Change only what differs, as a designer would. The caller recomputes."""
    _fill_sheet(doc.Sheet, design)
    for feature in reversed(_features(doc)):
        if feature.Name not in design.features:
            _delete(doc, feature)
    for name in design.features:
        item = next(item for item in design.items if name in (item.feature, item.pattern_feature))
        shape = SHAPERS[item.shape] if name == item.feature else _pattern
        shape(doc, design, item)
        _set(doc.getObject(name), "Suppressed", name in design.suppressed)
    _set(doc.Body, "Tip", doc.getObject(design.tip or design.features[-1]))


def recompute(doc):
    """FreeCAD loses a chamfer's edge in some edits. The designer then picks it again."""
    doc.recompute()
    for chamfer in doc.findObjects("PartDesign::Chamfer"):
        if "Invalid" in chamfer.State:
            chamfer.Base = _left_rim(chamfer.BaseFeature)
            doc.recompute()


def errors(doc):
    return {obj.Name: obj.getStatusString() for obj in doc.Objects if "Invalid" in obj.State}


def exported(design, folder):
    """The design as a supplier would send it: built afresh, and read back from STEP."""
    doc, path = App.newDocument("Supplier"), str(folder / "revision.step")
    build(doc, design).Shape.exportStep(path)
    b.close(doc)
    return Part.read(path)


def _features(doc):
    return [obj for obj in doc.Body.Group if obj.isDerivedFrom("PartDesign::Feature")]


def _last_computed(doc):
    """The last feature. It is only recomputed if it has no shape at all to build on."""
    last = _features(doc)[-1]
    if last.Shape.isNull():
        doc.recompute()
    return last


def _set(obj, name, value):
    if getattr(obj, name, value) != value:
        setattr(obj, name, value)


def _delete(doc, feature):
    for obj in filter(None, (feature, doc.getObject(feature.Name + "Sketch"))):
        doc.Body.removeObject(obj)
        doc.removeObject(obj.Name)


def _fill_sheet(sheet, design):
    for column, factor in zip("ABC", FACTORS):
        _put(sheet, f"{column}1", factor, str(getattr(design, factor)))
    formulas = {"count": "={}", "size": "=scale * ({} + offset)"}
    formulas.update(dict.fromkeys(("x", "length", "pitch"), "=scale * stretch * {}"))
    for item in design.items:
        for column, (cell, number) in zip("ABCDEF", item.cells.items()):
            _put(sheet, f"{column}{item.row}", f"{item.name}_{cell}", formulas.get(cell, "=scale * {}").format(number))


def _put(sheet, address, alias, content):
    if sheet.getContents(address) != content:
        sheet.set(address, content)
    if sheet.getAlias(address) != alias:
        sheet.setAlias(address, alias)


def _cell(item, cell):
    return f"Sheet.{item.name}_{cell}"


def _drive(obj, path, formula):
    present = {key.lstrip("."): value for key, value in obj.ExpressionEngine}
    if present.get(path.lstrip(".")) != formula:
        obj.setExpression(path, formula)


def _sketch(doc, feature, elements):
    """`elements` gives formulas by name: x, y and diameter for a circle, or where a line of an outline starts."""
    sketch = doc.getObject(feature + "Sketch") or doc.Body.newObject("Sketcher::SketchObject", feature + "Sketch")
    for name in _drawn(sketch):
        if name not in elements:
            _erase(sketch, name)
    for name, formulas in elements.items():
        if name not in _drawn(sketch):
            _draw(sketch, name, CIRCLE if len(formulas) == len(CIRCLE) else LINE)
        for number, formula in enumerate(formulas):
            _drive(sketch, f"Constraints.{name}_{number}", formula)
    _join(sketch, [name for name, formulas in elements.items() if len(formulas) == len(LINE)])
    return sketch


def _join(sketch, names):
    """End each line where the next one starts."""
    lines = [_drawn(sketch)[name] for name in names]
    joints = list(zip(lines, lines[1:] + lines[:1]))
    for number, rule in reversed(list(enumerate(sketch.Constraints))):
        if rule.Type == "Coincident" and (rule.First, rule.Second) in joints:
            joints.remove((rule.First, rule.Second))
        elif rule.Type == "Coincident":
            sketch.delConstraint(number)
    for line, following in joints:
        sketch.addConstraint(Sketcher.Constraint("Coincident", line, 2, following, 1))


def _drawn(sketch):
    return {rule.Name[:-2]: rule.First for rule in sketch.Constraints if rule.Name.endswith("_0")}


def _erase(sketch, name):
    """Its constraints go first, or the sketcher would hand them on to the line that it touches."""
    index = _drawn(sketch)[name]
    for number, rule in reversed(list(enumerate(sketch.Constraints))):
        if rule.Name.startswith(name + "_"):
            sketch.setExpression(f"Constraints.{rule.Name}", None)
            sketch.delConstraint(number)
    sketch.delGeometry(index)


def _draw(sketch, name, rules):
    """Anywhere: the formulas put it in its place."""
    place = b.V(sketch.GeometryCount + 1, sketch.GeometryCount**2 + 2, 0)
    rough = Part.Circle(place, b.Z, 1.5) if rules is CIRCLE else Part.LineSegment(place, place + b.V(0.5, 0.3, 0))
    index = sketch.addGeometry(rough)
    for number, (kind, *point) in enumerate(rules):
        rule = sketch.addConstraint(Sketcher.Constraint(kind, index, *point, (place.x, place.y, 3.0)[number]))
        sketch.renameConstraint(rule, f"{name}_{number}")


def _box(left, bottom, right, top):
    return {"bottom": (left, bottom), "right": (right, bottom), "top": (right, top), "left": (left, top)}


def _feature(doc, kind, name, **properties):
    if doc.getObject(name):
        return doc.getObject(name)
    if _features(doc):
        doc.Body.Tip = _features(doc)[-1]
    made = doc.addObject("PartDesign::" + kind, name)
    if "Originals" in properties:  # without them, the body takes a pattern for a part of a MultiTransform
        made.Originals = properties.pop("Originals")
    doc.Body.addObject(made)
    for key, value in properties.items():
        setattr(made, key, value)
    return made


def _stock(doc, design, item):
    if item.shape == "disc":
        elements = {"rim": ("0", "0", _cell(item, "size"))}
    else:
        x, y = _cell(item, "length") + " / 2", _cell(item, "width") + " / 2"
        elements = _box("-" + x, "-" + y, x, y)
    # It hangs below the plane of the sketches, from which holes and pockets cut downwards.
    pad = _feature(doc, "Pad", item.name, Profile=_sketch(doc, item.name, elements), Reversed=True)
    _drive(pad, "Length", _cell(item, "thickness"))


def _hole(doc, design, item):
    sketch = _sketch(doc, item.name, {"centre": (_cell(item, "x"), _cell(item, "y"), "1")})
    if not doc.getObject(item.name):  # a Hole reads its sketch and its base as soon as it is made
        _last_computed(doc)
        doc.Sheet.recompute()
        sketch.recompute()
    _drive(_feature(doc, "Hole", item.name, Profile=sketch, DepthType="ThroughAll"), "Diameter", _cell(item, "size"))


def _circles(doc, design, item):
    elements = {circle.name: [_cell(circle, cell) for cell in ("x", "y", "size")] for circle in design.of("circle")}
    _feature(doc, "Pocket", item.feature, Profile=_sketch(doc, item.feature, elements), Type="ThroughAll")


def _slot(doc, design, item):
    x, half, edge = _cell(item, "x"), _cell(item, "size") + " / 2", _cell(design.items[0], "width") + " / 2"
    elements = _box(f"{x} - {half}", f"{edge} - {_cell(item, 'depth')}", f"{x} + {half}", f"{edge} + 1")
    _feature(doc, "Pocket", item.name, Profile=_sketch(doc, item.name, elements), Type="ThroughAll")


def _pattern(doc, design, item):
    kind, link, role = {
        "linear": ("LinearPattern", "Direction", "X_Axis"),
        "polar": ("PolarPattern", "Axis", "Z_Axis"),
        "mirrored": ("Mirrored", "MirrorPlane", "YZ_Plane"),
    }[item.pattern]
    reference = next(obj for obj in doc.Body.Origin.OriginFeatures if obj.Role == role)
    made = _feature(doc, kind, item.pattern_feature, Originals=[doc.getObject(item.name)], **{link: (reference, [""])})
    if "count" in item.cells:
        _drive(made, "Occurrences", _cell(item, "count"))
    if "pitch" in item.cells:
        _drive(made, "Length", f"{_cell(item, 'pitch')} * ({_cell(item, 'count')} - 1)")


def _start_of(design, step):
    earlier = design.items[: design.items.index(step)]
    return " + ".join(["0"] + [_cell(item, "length") for item in earlier if _adds_length(design, item)])


def _adds_length(design, item):
    return item.shape == "step" and item.feature not in design.suppressed


def _step(doc, design, item):
    if design.family == "revolved":
        _revolution(doc, design, item.feature)
        return
    sketch = _sketch(doc, item.name, {"rim": ("0", "0", _cell(item, "size"))})
    if not doc.getObject(item.name):
        sketch.Placement.Rotation = App.Rotation(b.Y, 90)
    _drive(sketch, ".Placement.Base.x", _start_of(design, item))
    _drive(_feature(doc, "Pad", item.name, Profile=sketch), "Length", _cell(item, "length"))


def _revolution(doc, design, name):
    corners, height = {}, "0"
    for step in design.of("step"):
        start = _start_of(design, step)
        corners[step.name + "_rise"] = (start, height)
        height, end = _cell(step, "size") + " / 2", f"{start} + {_cell(step, 'length')}"
        corners[step.name + "_seat"] = (start, height)
    sketch = _sketch(doc, name, {**corners, "end": (end, height), "axis": (end, "0")})
    _feature(doc, "Revolution", name, Profile=sketch, ReferenceAxis=(sketch, ["H_Axis"]), Angle=360)


def _groove(doc, design, item):
    host = design.named(item.host)
    left, top = f"{_start_of(design, host)} + 0.6 * {_cell(host, 'length')}", _cell(host, "size") + " / 2"
    elements = _box(left, f"{top} - {_cell(item, 'depth')}", f"{left} + {_cell(item, 'width')}", f"{top} + 1")
    sketch = _sketch(doc, item.name, elements)
    _feature(doc, "Groove", item.name, Profile=sketch, ReferenceAxis=(sketch, ["H_Axis"]), Angle=360)


def _chamfer(doc, design, item):
    if doc.getObject(item.name):
        return
    made = _feature(doc, "Chamfer", item.name, Base=_left_rim(_last_computed(doc)))
    _drive(made, "Size", _cell(item, "depth"))


def _left_rim(feature):
    edges = enumerate(feature.Shape.Edges, 1)
    return feature, [f"Edge{number}" for number, edge in edges if edge.Closed and edge.BoundBox.XMax < 1e-3]


SHAPERS = {
    "blank": _stock,
    "disc": _stock,
    "hole": _hole,
    "circle": _circles,
    "slot": _slot,
    "step": _step,
    "groove": _groove,
    "chamfer": _chamfer,
}
