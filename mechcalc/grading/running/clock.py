"""The time that counts against a student's limits."""

import time
from collections.abc import Callable

_WINDOW_SECONDS = 0.5  # long enough for a busy computer to give every process a turn
_IDLE_SHARE = 0.02
_LEAST_SHARE = 0.05  # so that code which mostly waits still ends


class Clock:
    """Counts processor time, so that a busy computer costs nobody marks, and time spent asleep or blocked."""

    def __init__(self, processor: Callable[[], float], wall: Callable[[], float] = time.monotonic) -> None:
        self._processor, self._wall = processor, wall
        self._counted = 0.0
        self._window = processor(), wall()

    def seconds(self) -> float:
        processor, wall = now = self._processor(), self._wall()
        # Processor time falls when a process ends unseen.
        used, passed = max(0.0, processor - self._window[0]), wall - self._window[1]
        if passed < _WINDOW_SECONDS:
            return self._counted + used
        self._counted += passed if used < _IDLE_SHARE * passed else max(used, _LEAST_SHARE * passed)
        self._window = now
        return self._counted
