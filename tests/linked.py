"""A bush and a pin of ⌀20, each a body with a drawing in a file of its own, and an assembly that links them."""

import FreeCAD as App

import builders as b
import fitworkbench as fw


def body_file(folder, name, prepare=None):
    doc = App.newDocument(name.lower())
    body = doc.addObject("PartDesign::Body", name)
    outside = body.newObject("PartDesign::AdditiveCylinder", "Outside")
    outside.Radius, outside.Height = (20, 10) if name == "Bush" else (10, 30)
    if name == "Bush":
        doc.recompute()
        bore = body.newObject("PartDesign::SubtractiveCylinder", "Bore")
        bore.Radius, bore.Height = 10, 10
    doc.recompute()
    view = b.view(body)
    if prepare:
        prepare(body, view)
    doc.saveAs(str(folder / f"{name.lower()}.FCStd"))
    return body


def live(tolerance, **options):
    return lambda body, view: fw.annotate(b.face(body, 20), tolerance, **{"style": "class", **options})


def typed(text, **properties):
    return lambda body, view: b.diameter(view, 20, text, **properties)


def linking(folder, name, targets, container="App::Part"):
    doc = App.newDocument(name)
    doc.saveAs(str(folder / f"{name}.FCStd"))
    group = doc.addObject(container, "Assembly")
    for target in targets:
        link = doc.addObject("App::Link", target.Name + "Link")
        link.LinkedObject = target
        group.addObject(link)
    b.settle(doc)
    doc.save()
    return group


def assembly(folder, pin=None, bush=None, nested=False, container="App::Part"):
    """The assembly, reopened on its own, so that its parts' files are partly loaded."""
    targets = [body_file(folder, "Bush", bush), body_file(folder, "Pin", pin)]
    if nested:
        targets = [linking(folder, "sub", targets)]
    group = linking(folder, "asm", targets, container)
    b.view(group)
    group.Document.save()
    return alone(folder, "asm")


def close_all():
    for name in sorted(App.listDocuments()):
        if name in App.listDocuments():
            b.close(App.getDocument(name))


def alone(folder, name):
    close_all()
    return b.opened(folder / f"{name}.FCStd")


def pair(doc):
    return fw.mates(doc.Assembly)
