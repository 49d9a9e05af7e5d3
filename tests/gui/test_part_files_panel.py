import FreeCAD as App
from linked import assembly, live, pair

import builders as b
import driving as ui
from printed import says


def test_the_panel_starts_from_the_files_and_names_those_it_changes(tmp_path):
    doc = assembly(tmp_path, live("p6"))
    ui.run("Fit_Add", *[(feature.object, feature.faces[0]) for feature in pair(doc)[0]])
    assert "pin.FCStd: 20 p6" in ui.widget("in_files").text() and ui.widget("tolerance").text() == "H7/p6"
    box = ui.widget("part_files")
    assert box.text().split("\n")[1:] == ["bush.FCStd", "pin.FCStd"] and not box.isChecked()
    ui.type_into("tolerance", "H7/g6")
    ui.enter("tolerance")
    assert "20 p6, not 20 g6" in ui.widget("message").text() and "=" not in ui.widget("message").text()
    box.setChecked(True)
    ui.enter("tolerance")
    assert ui.panel() is None and App.ActiveDocument == doc
    assert [says(dimension) for dimension in b.dimensions(App.getDocument("pin"))] == ["⌀20 g6"]
    assert [App.getDocument(name).UndoNames for name in ("asm", "bush", "pin")] == [["Add Fit"]] * 3
