import gzip
import os
import shutil
import signal
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path
from random import Random

import pytest
from brute_force import assert_promise
from processes import ENDLESS_BLOCK, PATIENCE, SAMPLES, failure, output, run, started, wait_until
from reading import counts, counts_in

import parasol_cli
from parasol_cli import Summary
from parasol_cli.pipeline.single_pass import Plan


@contextmanager
def dask_process(program, *arguments, package=None):
    """A scheduler or worker on loopback. The folder `package` holds the parasol that it finds."""
    command = [sys.executable, "-m", f"distributed.cli.dask_{program}", *arguments]
    command += ["--no-dashboard", "--dashboard-address", "127.0.0.1:0", "--host", "127.0.0.1"]
    with subprocess.Popen(command, stderr=subprocess.DEVNULL, cwd=package) as process:
        try:
            yield
        finally:
            process.kill()


def worker(address, package=None):
    return dask_process("worker", address, "--nthreads", "1", "--no-nanny", package=package)


def unusable_parasol():
    """Like the first release, it lacks the modules that tasks need."""
    Path("unusable/parasol_cli").mkdir(parents=True, exist_ok=True)
    Path("unusable/parasol_cli/__init__.py").touch()
    return "unusable"


def another_build():
    copy = shutil.copytree(Path(parasol_cli.__file__).parent, "another/parasol_cli")
    kernel = Path(parasol_cli.kernel._native.__file__)
    shutil.copy(kernel, Path(copy, "kernel"))
    with open(Path(copy, "text.py"), "a") as file:
        file.write("# One line more.\n")
    return "another"


@pytest.fixture
def idle_client():
    """Of a scheduler that has no workers, and cannot import parasol."""
    distributed = pytest.importorskip("distributed")
    file = os.path.abspath("scheduler.json")
    with (
        dask_process(
            "scheduler", "--port", "0", "--scheduler-file", file, package=unusable_parasol()
        ),
        distributed.Client(scheduler_file=file, timeout=PATIENCE) as connected,
    ):
        yield connected


@pytest.fixture
def client(idle_client):
    """With two workers that nothing restarts."""
    with worker(idle_client.scheduler.address), worker(idle_client.scheduler.address):
        idle_client.wait_for_workers(2, timeout=PATIENCE)
        yield idle_client


def write_logs(how_many, lines=300):
    random, rows = Random(0), []
    for number in range(how_many):
        rows += [frozenset(random.sample([b"a", b"b", b"c", b"d", b"e"], 3)) for _ in range(lines)]
        data = b"\n".join(b" ".join(row) for row in rows[-lines:])
        Path(f"{number}.log").write_bytes(gzip.compress(data) if number == 1 else data)
    return [f"{number}.log" for number in range(how_many)], rows


def test_files_are_mined_into_a_state(client):
    paths, rows = write_logs(3)
    command = ["stream", "--cluster", client.scheduler.address, "--state", "s.mp"]
    output(*command, "-k", "9", *paths[:2])
    output(*command, paths[2])
    summary = Summary.load("s.mp")
    assert summary.k == 9
    assert_promise(summary, rows)

    Path("cut.gz").write_bytes(Path("1.log").read_bytes()[:-9])
    assert "cut.gz: the gzip data is truncated" in failure(*command, "0.log", "cut.gz")
    assert "missing: cannot open it" in failure(*command, "missing")
    assert Summary.load("s.mp") == summary


def test_workers_agree_on_formats_and_report_skipped_records(client):
    Path("a.csv").write_text("Colour,N\nred,1\nred,1\n")
    Path("b.csv").write_text("COLOUR,n\nred,1\nred,1,extra\n")
    done = run("stream", "--cluster", client.scheduler.address, "a.csv", "b.csv")
    assert counts(Summary.from_bytes(done.stdout)) == (3, {"Colour=red|N=1": 3})
    assert b"skipped 1 malformed record" in done.stderr
    unlike = [SAMPLES / "baskets.csv", SAMPLES / "requests.csv"]
    assert "looks like a table" in failure("stream", "--cluster", client.scheduler.address, *unlike)


def test_ranges_and_a_killed_worker_count_every_line_once(client):
    from parasol_cli.pipeline.cluster import mine_on_cluster

    paths, _ = write_logs(3, lines=3000)
    victims = list(client.run(os.getpid).values())[:1]
    seen = []

    def kill_a_worker(status):
        seen.append(status)
        if len(seen) == 5:
            os.kill(victims.pop(), signal.SIGKILL)

    address = client.scheduler.address
    summary = mine_on_cluster(address, Plan(paths), pytest.fail, kill_a_worker, range_size=500)
    assert counts(summary) == counts_in(paths)
    assert (len(seen) > 50, seen[-1].transactions) == (True, 9000)
    wait_until(lambda: len(client.nthreads()) == 1)


def test_workers_read_their_own_objects_and_one_may_be_killed(store, client):
    """`store` comes first, so that the workers inherit its address and keys."""
    paths, _ = write_logs(12)
    for path in paths:
        store.put(path, Path(path).read_bytes())
    expected = counts_in(paths)
    for path in paths:
        os.remove(path)
    victims = list(client.run(os.getpid).values())[:1]

    def kill_a_worker(_):
        if len(store.downloads) >= 6 and victims:
            os.kill(victims.pop(), signal.SIGKILL)

    store.interfere = kill_a_worker
    state = output("stream", "--cluster", client.scheduler.address, store.url("*.log"))
    assert counts(Summary.from_bytes(state)) == expected
    assert len(client.nthreads()) == 1


def test_a_local_cluster():
    pytest.importorskip("distributed")
    paths, _ = write_logs(3)
    summary = Summary.from_bytes(output("stream", "--cluster", "local", *paths))
    assert counts(summary) == counts_in(paths)


@pytest.mark.parametrize(
    ("package", "cause"), [(another_build, "another build"), (unusable_parasol, "an older one")]
)
def test_a_worker_with_another_parasol_is_refused_even_if_it_joins_late(
    idle_client, package, cause
):
    address = idle_client.scheduler.address
    command = ["stream", "--cluster", address, "-o", "s.mp", *write_logs(1)[0]]
    with started(*command) as early:
        assert b"waiting for one" in early.stderr.readline()
        with worker(address, package()):
            assert early.wait(PATIENCE) == 1
            [name] = idle_client.nthreads()
            message = failure(*command)
            assert early.stderr.read().decode() == message
    assert (name in message, cause in message, Path("s.mp").exists()) == (True, True, False)


def test_a_failure_to_close_the_cluster_does_not_hide_ctrl_c(monkeypatch):
    pytest.importorskip("distributed")
    from parasol_cli.pipeline import dask_client

    def interrupted_start(_):
        try:
            raise KeyboardInterrupt
        finally:
            raise KeyError("a worker that never started")

    monkeypatch.setattr(dask_client, "_local_client", interrupted_start)
    with pytest.raises(KeyboardInterrupt), dask_client.connected("local", 1, pytest.fail):
        pytest.fail("it cannot have connected")


def test_a_local_cluster_demands_its_key():
    distributed = pytest.importorskip("distributed")
    from parasol_cli.pipeline.dask_client import connected

    with connected("local", 1, pytest.fail) as workers:
        assert workers.submit(pow, 2, 3).result() == 8
        own = distributed.get_client()
        assert own.security.require_encryption
        addresses = [own.scheduler.address, *own.nthreads()]
        assert all(address.startswith("tls://127.0.0.1:") for address in addresses)
        with pytest.raises(OSError):
            distributed.Client(addresses[0].replace("tls:", "tcp:"), timeout=1)


def has_loaded_the_kernel(process):
    return "parasol_cli/kernel/_native" in Path(f"/proc/{process.pid}/maps").read_text()


@pytest.mark.parametrize(
    ("number", "is_mining"),
    [(signal.SIGTERM, False), (signal.SIGTERM, True), (signal.SIGINT, True)],
)
def test_a_signal_leaves_nothing_of_a_local_cluster(number, is_mining):
    psutil = pytest.importorskip("psutil")
    Path("a.log").write_bytes(ENDLESS_BLOCK)
    Path("scratch").mkdir()
    command = ["stream", "--cluster", "local", "--threads", "1", "-k", "inf", "-o", "s.mp", "a.log"]
    with started(*command, env={**os.environ, "TMPDIR": os.path.abspath("scratch")}) as process:
        children = psutil.Process(process.pid).children
        wait_until(lambda: len(children()) >= 2)
        if is_mining:
            wait_until(lambda: any(map(has_loaded_the_kernel, children())))
        process.send_signal(number)
        # The workers share standard error, so it ends only when they have.
        assert process.communicate(timeout=PATIENCE) == (b"", b"")
    assert process.returncode == -number
    assert (sorted(os.listdir()), os.listdir("scratch")) == (["a.log", "scratch"], [])


def test_without_dask_the_message_has_the_install_command():
    Path("distributed.py").write_text("raise ImportError")
    Path("dask.py").write_text("raise ImportError")
    assert "pip install '.[cluster]'" in failure("stream", "--cluster", "local", "a.log")
