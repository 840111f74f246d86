"""Each call gives what the command does."""

import html
import io
import json
import pickle
import re
import subprocess
import sys
import zipfile
from collections.abc import Callable
from pathlib import Path
from typing import Any

import pytest

import featcat
from featcat import Catalog, Model

PLATE, REVISED = "tests/parts/hole-plate.step", "tests/parts/revisions/plate-b.step.gz"
BRACKET, MARKED = "tests/parts/bracket.step.gz", "tests/parts/marked-plate.step.gz"
BUILTIN = Catalog.builtin()

CALLS: dict[str, Callable[[], featcat.BaseReport[Any]]] = {
    f"match {PLATE}": lambda: BUILTIN.recognize(Model.open(PLATE)),
    f"match {MARKED} --all": lambda: BUILTIN.recognize(Model.open(MARKED), all=True),
    f"match {PLATE} --only blind --units in": lambda: BUILTIN.recognize(Model.open(PLATE), only="blind", units="in"),
    f"match {BRACKET} --material steel": lambda: BUILTIN.recognize(Model.open(BRACKET), material="steel"),
    f"match {PLATE} --cuts --units in": lambda: BUILTIN.recognize(Model.open(PLATE), cuts=True, units="in"),
    f"match {PLATE} --density 2": lambda: BUILTIN.recognize(Model.open(PLATE), material=2),
    f"classify {BRACKET}": lambda: Model.open(BRACKET).classify(),
    f"cavities {PLATE} --max-size 15": lambda: Model.open(PLATE).cavities(15),
    f"isolate {PLATE} --base 1-6": lambda: Model.open(PLATE).isolate(range(1, 7)),
    f"unfold {BRACKET} --k-factor 0.3": lambda: BUILTIN.unfold(Model.open(BRACKET), k_factor=0.3),
    f"diff {PLATE} {REVISED}": lambda: BUILTIN.diff(Model.open(PLATE), Model.open(REVISED)),
}


def command(line: str, status: int = 0) -> str:
    done = subprocess.run([Path(sys.executable).with_name("featcat"), *line.split()], capture_output=True, check=False)
    assert done.returncode == status, done.stderr
    return done.stdout.decode()


@pytest.mark.parametrize("line", CALLS)
def test_a_report_is_the_commands_json_and_table(line: str) -> None:
    report = CALLS[line]()
    assert report.to_dict() == json.loads(command(f"{line} --format json"))
    assert str(report) == command(line).rstrip()


@pytest.mark.parametrize("line", CALLS)
def test_a_report_survives_pickling_twice(line: str) -> None:
    report = CALLS[line]()
    again = pickle.loads(pickle.dumps(pickle.loads(pickle.dumps(report))))
    assert (again, again.parts, str(again), again.rows()) == (report, report.parts, str(report), report.rows())
    assert len(again.to_pandas()) == len(report.rows()) > 0
    assert again._repr_html_().startswith("<pre>")


def test_the_command_gives_its_exit_status() -> None:
    assert command("--version") == f"featcat {featcat.__version__}\n"
    command("match absent.step", 1)
    command("match --no-such-flag", 2)


def test_records_have_the_fields_of_the_json_and_cannot_be_changed() -> None:
    (part,) = BUILTIN.recognize(Model.open(PLATE)).parts
    hole = next(feature for feature in part.features if feature.faces == [7])
    assert hole.is_a("hole") and hole.is_a("plain_through_hole") and not hole.is_a("blind")
    assert (hole.measures["diameter"], hole.roles["shaft"], hole.notes, hole.lost_to) == (6.6, [7], {}, None)
    assert part.stock and part.stock.size == [120, 80, 20]
    with pytest.raises(AttributeError, match="read-only"):
        hole.type = "other"
    assert not hasattr(hole, "colour_of_the_moon")
    hole.to_dict()["faces"].clear()
    assert hole.to_dict()["faces"] == [7]


def test_rows_are_flat_and_no_measure_takes_another_column() -> None:
    text = "feature bore { face wall: cylinder\n measure quantity = 7\n measure axis = wall.axis }"
    row, *_ = Catalog.from_text(text).recognize(Model.open(PLATE)).rows()
    assert (row["part"], row["quantity"], row["measure_quantity"], abs(row["axis_z"])) == ("Motor plate", 1, 7, 1)


def test_a_column_holds_one_measure_in_every_row() -> None:
    text = """feature bore { face wall: cylinder\n measure axis = wall.axis\n measure axis_x = 5 }
        feature tip { face point: cone\n measure axis_x = 7 }"""
    rows = Catalog.from_text(text).recognize(Model.open(PLATE)).rows()
    assert {(row["type"], row["measure_axis_x"], row.get("axis_x")) for row in rows} == {
        ("bore", 5, 0),
        ("tip", 7, None),
    }


def test_hidden_bodies_are_kept_when_asked() -> None:
    marked = Path(PLATE).with_name("marked-plate.step.gz")
    assert [len(Model.open(marked, all_bodies=keeps).parts) for keeps in (False, True)] == [1, 2]


def test_a_notebook_gets_the_page_in_a_frame() -> None:
    for report in (BUILTIN.recognize(Model.open(PLATE)), BUILTIN.diff(Model.open(PLATE), Model.open(REVISED))):
        (page,) = re.findall(r'^<iframe [^>]* srcdoc="([^"]*)"></iframe>$', report._repr_html_())
        assert html.unescape(page) == report.to_html()
        assert "Motor plate" in page
        with pytest.raises(featcat.UsageError, match="needs the model"):
            pickle.loads(pickle.dumps(report)).to_html()


def test_files_are_written_as_the_command_writes_them() -> None:
    report = BUILTIN.recognize(Model.open(PLATE), only="hole")
    command(f"match {PLATE} --only hole --colored-step colored.step")
    assert report.to_colored_step() == Path("colored.step").read_bytes()
    assert report.suppress().step.decode() == command(f"suppress {PLATE} --only hole -o -")
    assert Model.open(PLATE).suppress([7]).removed == 1
    command(f"unfold {BRACKET} -o flat.svg")
    assert BUILTIN.unfold(Model.open(BRACKET)).to_svg() == Path("flat.svg").read_text()
    with pytest.raises(featcat.UsageError, match="has no flat"):
        BUILTIN.unfold(Model.open("tests/parts/boss.step")).to_dxf()


def test_a_workbook_has_the_cells_of_the_commands() -> None:
    reports = [BUILTIN.recognize(Model.open(path), material="steel") for path in (PLATE, BRACKET)]
    assert reports[0].parts[0].weight == pytest.approx(1.465, abs=0.001)
    command(f"match {PLATE} {BRACKET} --material steel --xlsx quote.xlsx")
    with zipfile.ZipFile(io.BytesIO(featcat.workbook(reports))) as own, zipfile.ZipFile("quote.xlsx") as commands:
        for name in ("xl/sharedStrings.xml", "xl/worksheets/sheet1.xml", "xl/worksheets/sheet2.xml"):
            assert own.read(name) == commands.read(name)
    with pytest.raises(featcat.UsageError, match="the materials are"):
        BUILTIN.recognize(Model.open(PLATE), material="cheese")


def test_the_graph_is_the_commands_and_reaches_networkx_whole() -> None:
    graph = BUILTIN.graph(Model.open(PLATE))
    data = json.loads(command(f"graph {PLATE} --catalog builtin"))
    assert graph.to_dict() == data == pickle.loads(pickle.dumps(graph)).to_dict()
    network = graph.to_networkx()
    assert (len(network), len(network.edges)) == (22, len(data["arcs"]))
    assert all({"vexity", "angle", "length"} <= edge.keys() for *_, edge in network.edges(data=True))


def test_an_assembly_opens_from_memory_with_the_files_that_it_refers_to() -> None:
    assembly, box = (Path(f"tests/parts/{name}.step").read_bytes() for name in ("two-boxes", "box"))
    model = Model.from_bytes(memoryview(assembly), "upload", referenced={"box.step": box})
    assert (model.name, [(part.name, part.quantity) for part in model.parts]) == ("upload", [("Box", 2)])
    assert model.assembly()["file"] == "upload"


def test_the_manuals_examples_run() -> None:
    examples = re.findall(r"```python\n(.*?)```", Path("docs/python.md").read_text(), re.DOTALL)
    assert examples
    exec("\n".join(examples), {})


def test_cuts_are_typed_and_rows_have_the_volume_removed() -> None:
    report = BUILTIN.recognize(Model.open(PLATE), only="plain_through_hole", cuts=True)
    stock, cut = report.parts[0].stock, report.features[0].cuts[0]
    assert stock and isinstance(stock.solid, featcat.Solid) and stock.solid.depth == 20
    assert isinstance(cut, featcat.Cut) and (cut.kind, cut.depth, cut.across) == ("spun", None, [])
    assert [row["removed"] for row in report.rows()] == [684.23888] * 4
