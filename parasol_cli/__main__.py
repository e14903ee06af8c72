"""The entry point. Until the commands are imported, Ctrl-C simply ends the process."""

import signal


def main() -> None:
    # A request to save that comes before there is anything to save must not end the run.
    signal.signal(signal.SIGUSR1, signal.SIG_IGN)
    usual = signal.getsignal(signal.SIGINT)
    if usual != signal.SIG_IGN:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    from .kernel.tuning import tune_process

    tune_process()  # Before the other imports, which it speeds up too.
    from .cli.start_up import run_and_exit

    signal.signal(signal.SIGINT, usual)
    run_and_exit()


if __name__ == "__main__":
    main()
