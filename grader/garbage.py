"""Tuning Python's cycle collector. Only for processes that are ours: a library leaves it alone."""

import atexit
import gc


def collect_seldom() -> None:
    """Typesetting and importing make many objects and few cycles, and an ending process need not collect at all."""
    gc.set_threshold(50_000)
    atexit.register(gc.freeze)
