from test_command_line import command


def test_check_compares_an_assembly_with_its_parts(host, freecad, tmp_path):
    freecad(
        host,
        """
        import fitworkbench as fw
        import linked
        doc = linked.assembly(HERE, linked.live("g6"), linked.typed("⌀%.2w H7"))
        fw.annotate(linked.pair(doc), "H7/g6")
        doc.save()
        bush = linked.alone(HERE, "bush")
        bush.Dimension.FormatSpec = "⌀%.2w H8"
        bush.save()
        """,
        gui=True,
    )
    done = command(host, "check", tmp_path / "asm.FCStd")
    assert done.returncode == 1 and done.stdout.count("files-disagree") == 1, done.stdout
    assert "20 H7, but bush.FCStd gives it 20 H8" in done.stdout
