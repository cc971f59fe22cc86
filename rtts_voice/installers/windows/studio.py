"""What the studio needs beyond the engine: the builder's libraries, and all that our own wheel carries."""

from ...common.folders import bundled
from ...store.installed import BUILT_IN
from ...store.package import SUFFIX
from ..embeddable.python import Python
from ..kernels import spare_kernels
from ..payload import Files, folder_files, under

_CPP_RUNTIME = "msvcp140.dll"
_FOLDERS = ("packaging", "integrations/chrome", "integrations/sapi", "integrations/web")


def studio_packages(python: Python, programs: Files) -> Files:
    """As in site-packages. With pip, the kernels and the `programs`, the studio can make installers in its turn."""
    libraries = python.libraries("studio", "leave out --studio.")
    return libraries | spare_kernels() | under("rtts_voice/_bundled", _bundled_files() | under("windows", programs))


def cpp_runtime(packages: Files) -> Files:
    """To go beside python.exe. numba counts on it, a new Windows lacks it, and scikit-learn's wheel has a copy."""
    copies = [content for name, content in packages.items() if name.endswith(f"/{_CPP_RUNTIME}")]
    return {_CPP_RUNTIME: copies[0]} if copies else {}


def _bundled_files() -> Files:
    """A checkout has more in these folders than a wheel."""
    voices = bundled("voices")
    patterns = ["base/base.npz", "*/COPYING", *(f"{folder}/*{SUFFIX}" for folder in BUILT_IN.values())]
    paths = (path for pattern in patterns for path in sorted(voices.glob(pattern)))
    files = under("voices", {path.relative_to(voices).as_posix(): path.read_bytes() for path in paths})
    for folder in _FOLDERS:
        files |= under(folder, folder_files(bundled(folder)))
    return files
