"""`stream`: transactions into a summary, carried on from a checkpoint and saved to one."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, nullcontext, suppress
from dataclasses import dataclass

from ..errors import ParasolError, UsageError
from ..files.atomic_write import destination
from ..files.chunks import STDIN
from ..pipeline.save_schedule import Schedule
from ..pipeline.single_pass import Plan, Run
from ..readers.sources.sources import total_size
from ..readers.times.expiry import expiry_warning
from ..state.plain_summary import PlainSummary, encoded
from .loading import Loader
from .options.mining import Mining
from .options.saving import Saving
from .options.windowing import Windowing

Save = Callable[[PlainSummary], None]


@dataclass(frozen=True)
class Streaming:
    """The options of one run."""

    loader: Loader
    saving: Saving
    windowing: Windowing
    mining: Mining

    def mined(self, paths: Sequence[str], old: PlainSummary | None = None) -> PlainSummary:
        """A whole run, for a caller that handles no signals. It saves only to a named file."""
        with self.planned(paths, self.saving.state or self.saving.output, old) as (plan, save):
            if self.mining.cluster:
                return self.mined_on_cluster(self.mining.cluster, plan, save)
            run = self.started(plan, self.saving.every)
            summary = self.mined_here(plan, run, save)
        run.reader.fail_for_missing_files()
        return summary

    @contextmanager
    def planned(
        self, paths: Sequence[str], target: str | None, old: PlainSummary | None = None
    ) -> Iterator[tuple[Plan, Save]]:
        """Holds the lock on `target`, from before the old checkpoint is read until the end."""
        loader, saving, mining = self.loader, self.saving, self.mining
        saving.check(paths)
        if mining.cluster and (saving.only_new or saving.every or STDIN in paths):
            raise UsageError(
                "--cluster reads whole files; name some, and drop --only-new and --every"
            )
        if mining.engine == "tree" and mining.block not in (None, 1):
            loader.reporter.warn(
                "the tree engine prunes after every transaction, so --block has no effect"
            )
        with destination(target, saving.wait) if target else nullcontext(None) as write:
            old_name = saving.resume or saving.state or "the summary"
            old = saving.old_summary(old)
            old, given = self.windowing.applied(old, old_name, loader.inputs.given())
            limits = loader.limits.k, loader.limits.eps
            method = *limits, mining.block, mining.engine, mining.threads
            plan = Plan(
                paths,
                given,
                *method,
                strict=loader.strict,
                only_new=saving.only_new,
                old=old,
                old_name=old_name,
            )
            yield plan, lambda summary: write(encoded(summary)) if write else None

    def started(self, plan: Plan, schedule: Schedule | None) -> Run:
        warn = self.loader.reporter.warn
        run = Run(plan, warn, schedule)
        if plan.only_new:
            from ..readers.sources.double_counting import warn_if_without_positions

            warn_if_without_positions(plan.old, plan.old_name, warn)
        return run

    def mined_here(self, plan: Plan, run: Run, save: Save) -> PlainSummary:
        """Afterwards, call the reader's `fail_for_missing_files`."""
        total_bytes = total_size(plan.paths, skips_missing=plan.only_new)
        with self.loader.reporter.progress(total_bytes) as on_progress:
            summary = run.mine(on_progress, save)
        run.report_problems()
        self._report_expired(plan, summary)
        save(summary)
        return summary

    def mined_on_cluster(self, address: str, plan: Plan, save: Save) -> PlainSummary:
        try:
            from ..pipeline.cluster import mine_on_cluster
        except ImportError as error:
            raise ParasolError(
                "--cluster needs Dask; in parasol's source folder run: pip install '.[cluster]'"
            ) from error
        reporter, total_bytes = self.loader.reporter, None
        with suppress(ParasolError):  # Only the workers need to see the files.
            total_bytes = total_size(plan.paths)
        with reporter.progress(total_bytes) as on_progress:
            summary = mine_on_cluster(address, plan, reporter.warn, on_progress)
        self._report_expired(plan, summary)
        save(summary)
        return summary

    def _report_expired(self, plan: Plan, summary: PlainSummary) -> None:
        if warning := expiry_warning(plan.old.windows, summary.windows):
            self.loader.reporter.warn(warning)
