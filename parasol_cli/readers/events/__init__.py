"""--events: reads a log as events, each of which may have several lines.

The kernel's events/ folder does the reading. `parser` holds the latest event back until it is
complete, `feeder` tells the parser when the input pauses, and `cuts` divides a log among workers.
"""
