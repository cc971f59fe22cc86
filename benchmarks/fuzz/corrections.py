"""A voice maker's other files: corrections, edited TextGrids with their index, recipes and stress lists."""

from functools import partial

from rtts_voice.builder.corrections.edits import FILE_NAME, load_corrections, save_corrections
from rtts_voice.builder.corrections.textgrids import INDEX, import_textgrids
from rtts_voice.builder.recipe import Recipe

from . import RELEASED, ROOT, Case, fresh

_GRID = "takes_0028-1.TextGrid"
_GRIDS = {name: (RELEASED / "grids" / name).read_bytes() for name in (INDEX, _GRID)}
_GRIDS[_GRID] = _GRIDS[_GRID].replace(b"0.285", b"0.29")  # an edit, so that something is imported
_STRESS = '("идет" v (2) fix_yo)\n("слово" n (1))\n'
_RECIPE = 'language = "ru"\nfallback = "es"\nstress_list = "stress.scm"\nrecordings = "."\ntranscripts = "a.tsv"\n'


def corrections(data: bytes) -> None:
    """What was loaded can be saved, and then loads the same."""
    loaded = load_corrections(folder := fresh({FILE_NAME: data}))
    for correction in loaded.values():
        correction.for_take("0123")
    save_corrections(folder, loaded)
    assert load_corrections(folder) == loaded


def textgrids(name: str, data: bytes) -> None:
    """What was imported can be loaded, and a second import finds nothing new."""
    edited = import_textgrids(folder := fresh(_GRIDS | {name: data}), folder)
    try:
        assert set(edited) == load_corrections(folder).keys()
        assert not import_textgrids(folder, folder)
    except Exception as error:
        raise AssertionError("the import spoilt its own files") from error


def recipe(name: str, data: bytes) -> None:
    files = {"voice.toml": _RECIPE.encode(), "stress.scm": _STRESS.encode(), "a.tsv": b"a.wav\tuno\n", name: data}
    loaded = Recipe.load(fresh(files) / "voice.toml")
    loaded.credit()
    paths = (loaded.language, loaded.fallback, loaded.stress_list, loaded.recordings, loaded.transcripts)
    if not any(path.startswith("/") or ".." in path for path in paths):  # nothing outside the folder is read
        language = loaded.load_language()
        language.pronounce("идет")
        loaded.corrections_folder()
        loaded.load_corpus(language)


_RECIPES = [_RECIPE + 'encoding = "utf-8"\n', *(path.read_bytes() for path in sorted(ROOT.glob("voices/*/voice.toml")))]
CASES = {
    FILE_NAME: Case(corrections, [(RELEASED / "studio" / FILE_NAME).read_bytes()]),
    **{name: Case(partial(textgrids, name), [content]) for name, content in _GRIDS.items()},
    "voice.toml": Case(partial(recipe, "voice.toml"), _RECIPES),
    "stress.scm": Case(partial(recipe, "stress.scm"), [_STRESS]),
}
