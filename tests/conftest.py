import sys
from pathlib import Path

import pytest
from object_store import _running_store, store  # noqa: F401

PROJECT = Path(__file__).parent.parent

# `python -m pytest` puts the checkout ahead of an installed copy, which alone has the kernel.
if not any(PROJECT.glob("parasol_cli/kernel/_native*.so")):
    sys.path[:] = [entry for entry in sys.path if Path(entry).resolve() != PROJECT.resolve()]

pytest.register_assert_rewrite("brute_force", "processes")


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def shared_data():
    folder = PROJECT.parent / "shared" / "data"
    if not folder.is_dir():
        pytest.skip("needs ../shared")
    return folder


@pytest.fixture(params=["avx512", "avx2", "portable"])
def vector_path(request):
    from parasol_cli.kernel import _native

    if request.param not in _native.vector_path_names():
        pytest.skip(f"this processor has no {request.param}")
    _native.use_vector_path(request.param)
    yield
    _native.use_vector_path(_native.vector_path_names()[0])
