"""Errors, reloading, threads and processes."""

import multiprocessing
import os
import pickle
import queue
import subprocess
import sys
import threading
from pathlib import Path

import pytest

import featcat
from featcat import Catalog, CatalogError, Model

PLATE = "tests/parts/hole-plate.step"
PATIENCE = 60


def test_a_file_that_cannot_be_opened_raises_what_python_would() -> None:
    with pytest.raises(FileNotFoundError) as raised:
        Model.open("absent.step")
    assert raised.value.filename == "absent.step"
    with pytest.raises(IsADirectoryError):
        Model.open(Path("tests"))
    for load in (Catalog.load, featcat.LiveCatalog):
        with pytest.raises(FileNotFoundError):
            load("absent.feat")


def test_a_bad_part_names_its_cause() -> None:
    with pytest.raises(featcat.ReadError, match=r"^upload: the file is empty"):
        Model.from_bytes(b"", "upload")


def test_a_bad_catalog_shows_the_line_and_survives_pickling() -> None:
    Path("shop.feat").write_text('use "absent.feat"\n')
    with pytest.raises(CatalogError, match=r'1 │ use "absent\.feat"') as raised:
        Catalog.load("shop.feat")
    (diagnostic,) = pickle.loads(pickle.dumps(raised.value)).diagnostics
    assert (diagnostic.code, diagnostic.file, diagnostic.line) == ("unreadable_import", "shop.feat", 1)


def test_a_slip_in_an_argument_is_a_value_error_with_a_hint() -> None:
    catalog, model = Catalog.builtin(), Model.open(PLATE)
    with pytest.raises(ValueError, match="did you mean `hole`"):
        catalog.recognize(model, only=["hloe"])
    with pytest.raises(ValueError, match="no face 99"):
        catalog.explain(model, "louver", 99)
    with pytest.raises(ValueError, match="furlong"):
        model.classify(units="furlong")  # type: ignore[arg-type]
    with pytest.raises(TypeError, match=r"Model\.open"):
        catalog.recognize(PLATE)  # type: ignore[arg-type]
    with pytest.raises(featcat.LearnError, match="not part of a feature"):
        model.learn("side", at=1)


def test_a_learnt_entry_passes_its_test_and_converts_both_ways() -> None:
    text = Model.open(PLATE).learn("bolt_hole", faces=[7], same_size=True).text
    ron = featcat.convert_catalog(text, "ron")
    (verdict,) = Catalog.from_text(ron, "shop.ron").test()
    assert (verdict.entry, verdict.tests, verdict.failures) == ("bolt_hole", 1, [])
    assert "feature bolt_hole" in featcat.convert_catalog(ron, "feat")
    assert featcat.format_catalog(text.replace("\n  ", "\n")) == text


def test_a_catalog_from_memory_imports_only_from_there() -> None:
    files = {"shop.feat": 'use "bores.feat"', "bores.feat": "feature bore { face wall: cylinder }"}
    assert [entry.name for entry in Catalog.from_memory("shop.feat", files).entries] == ["bore"]
    with pytest.raises(CatalogError):
        Catalog.from_memory("shop.feat", {"shop.feat": 'use "examples/shop.ron"'})


def test_a_live_catalog_outlasts_a_change_of_folder(monkeypatch: pytest.MonkeyPatch) -> None:
    outcomes: queue.Queue[Catalog | CatalogError] = queue.Queue()
    shop, draft = Path("shop.feat").absolute(), Path("draft").absolute()
    shop.write_text("feature first { face wall: cylinder }")
    Path("elsewhere").mkdir()
    with featcat.LiveCatalog("shop.feat", on_reload=outcomes.put):
        monkeypatch.chdir("elsewhere")
        draft.write_text("feature second { face wall: cylinder }")
        draft.replace(shop)
        assert isinstance(outcomes.get(timeout=PATIENCE), Catalog)


def test_a_live_catalog_follows_saves_and_keeps_the_last_good_one() -> None:
    outcomes: queue.Queue[Catalog | CatalogError] = queue.Queue()

    def save(text: str) -> None:
        Path("draft").write_text(text)
        Path("draft").replace("shop.feat")

    save("feature first { face wall: cylinder }")
    with featcat.LiveCatalog("shop.feat", on_reload=outcomes.put) as live:
        save("feature second { face wall: cylinder }")
        assert isinstance(outcomes.get(timeout=PATIENCE), Catalog)
        save("feature third {")
        while not isinstance(outcomes.get(timeout=PATIENCE), CatalogError):
            pass
    assert [entry.name for entry in live.current.entries] == ["second"]


@pytest.mark.skipif(sys.platform == "win32", reason="it needs a named pipe")
def test_other_threads_run_while_featcat_works() -> None:
    """Opening a pipe ends only once this thread has written to it, which it can't while the lock is held."""
    script = f"""
import os, pathlib, threading, featcat
os.mkfifo("pipe.step")
reader = threading.Thread(target=lambda: print(featcat.Model.open("pipe.step").parts[0].name))
reader.start()
pathlib.Path("pipe.step").write_bytes(pathlib.Path("{PLATE}").read_bytes())
"""
    assert subprocess.check_output([sys.executable, "-c", script], timeout=PATIENCE) == b"Motor plate\n"


def test_threads_share_a_model_and_a_catalog() -> None:
    catalog, model, reports = Catalog.builtin(), Model.open(PLATE), []
    threads = [threading.Thread(target=lambda: reports.append(catalog.recognize(model))) for _ in range(4)]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert reports == [catalog.recognize(model)] * 4


def self_diff(path: str) -> featcat.Diff:
    return Catalog.builtin().diff(Model.open(path), Model.open(path))


@pytest.mark.skipif(sys.platform != "linux", reason="it forks")
def test_a_forked_worker_can_work_after_its_parent_has() -> None:
    expected = self_diff(PLATE)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(self_diff, [PLATE]).get(PATIENCE) == expected


@pytest.mark.skipif(sys.platform != "linux", reason="it forks")
def test_a_live_catalog_follows_saves_in_a_forked_process() -> None:
    script = """
import os, pathlib, queue, featcat
def save(name):
    pathlib.Path("draft").write_text(f"feature {name} {{ face wall: cylinder }}")
    os.replace("draft", "shop.feat")
save("first")
outcomes = {}
live = featcat.LiveCatalog("shop.feat", on_reload=lambda it: outcomes.get(os.getpid(), queue.Queue()).put(it))
if os.fork() == 0:
    reloads = outcomes[os.getpid()] = queue.Queue()
    save("second")
    print(live.current.entries[0].name)
    save("third")
    reloads.get(timeout=30)
    print(live.current.entries[0].name)
else:
    os.wait()
"""
    assert subprocess.check_output([sys.executable, "-c", script], timeout=PATIENCE) == b"second\nthird\n"


@pytest.mark.skipif(sys.platform == "win32", reason="it needs a named pipe")
def test_ctrl_c_ends_a_call_that_would_never_end_and_later_calls_work() -> None:
    script = f"""
import os, signal, threading, featcat
signal.signal(signal.SIGINT, signal.default_int_handler)
os.mkfifo("pipe.step")
def interrupt():
    os.open("pipe.step", os.O_WRONLY)
    os.kill(os.getpid(), signal.SIGINT)
threading.Thread(target=interrupt).start()
try:
    featcat.Model.open("pipe.step")
except KeyboardInterrupt:
    print(featcat.Model.open("{PLATE}").parts[0].name)
"""
    assert subprocess.check_output([sys.executable, "-c", script], timeout=PATIENCE) == b"Motor plate\n"


@pytest.mark.skipif(sys.platform != "linux", reason="other systems take only text for a name")
def test_a_pan_is_ripped_by_a_table_whose_path_is_no_text() -> None:
    table = Path(os.fsdecode(b"b\xf6gen.csv"))
    table.write_text("material,t,r,k\nsteel,2,0,0.3\nbrass,2,0,0.4")
    pan = Model.open("tests/parts/shelled-pan.step.gz")
    report = Catalog.builtin().unfold(pan, bend_table=table, material="brass", rip=True)
    flat = report.parts[0].flat
    assert flat is not None
    assert (flat.seam_length, flat.bends[0].k_factor, flat.bend_table) == (100, 0.4, "b\ufffdgen.csv")
    assert "\r" not in report.to_dxf()


def test_importing_it_brings_no_other_package() -> None:
    script = "import sys, featcat; assert not {'pandas', 'networkx', 'IPython'} & sys.modules.keys()"
    subprocess.run([sys.executable, "-c", script], check=True)
