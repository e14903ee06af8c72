import gzip
import os
import signal
import subprocess
import sys
from pathlib import Path
from random import Random

import pytest
from brute_force import assert_promise
from processes import PATIENCE, SAMPLES, failure, output, run, wait_until
from reading import counts, counts_in

from parasol_cli import Summary
from parasol_cli.pipeline.single_pass import Plan


@pytest.fixture
def client(tmp_path):
    """A scheduler on loopback, with two worker processes that nothing restarts."""
    distributed = pytest.importorskip("distributed")
    options = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "processes": False}
    with distributed.LocalCluster(n_workers=0, protocol="tcp://", **options) as cluster:
        command = [sys.executable, "-m", "distributed.cli.dask_worker", cluster.scheduler_address]
        command += ["--nthreads", "1", "--no-nanny", "--no-dashboard", "--host", "127.0.0.1"]
        workers = [subprocess.Popen(command, stderr=subprocess.DEVNULL) for _ in range(2)]
        try:
            with distributed.Client(cluster) as connected:
                connected.wait_for_workers(2, timeout=PATIENCE)
                yield connected
        finally:
            for worker in workers:
                worker.kill()
                worker.wait()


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


def test_a_local_cluster():
    pytest.importorskip("distributed")
    paths, _ = write_logs(3)
    summary = Summary.from_bytes(output("stream", "--cluster", "local", *paths))
    assert counts(summary) == counts_in(paths)


def test_without_dask_the_message_has_the_install_command():
    Path("distributed.py").write_text("raise ImportError")
    Path("dask.py").write_text("raise ImportError")
    assert "pip install '.[cluster]'" in failure("stream", "--cluster", "local", "a.log")
