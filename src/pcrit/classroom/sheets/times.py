"""Puts submissions in order of time, where their timestamps leave no doubt."""

import re
from collections.abc import Sequence
from datetime import datetime

_CLOCKS = ("%H:%M:%S", "%H:%M", "%I:%M:%S %p", "%I:%M %p")
_CALENDARS = ("%Y/%m/%d", "%m/%d/%Y", "%d/%m/%Y", "%m/%d/%y", "%d/%m/%y", "%d %B %Y", "%d %b %Y")
_ZONE = re.compile(r"\s*(?:(?:GMT|UTC)[-+\d:]*|Z|(?<![AP])\b[A-Z]{3,4})$")


def time_order(stamps: Sequence[str]) -> list[int]:
    """Indexes from first to last. When 1/2 and 2/1 could each come first, the sheet's order stands."""
    orders = set()
    for calendar in _CALENDARS:
        times = [time for stamp in stamps if (time := _read(stamp, calendar)) is not None]
        if len(times) == len(stamps):
            orders.add(tuple(sorted(range(len(times)), key=times.__getitem__)))
    return list(orders.pop() if len(orders) == 1 else range(len(stamps)))


def _read(stamp: str, calendar: str) -> datetime | None:
    try:
        time = datetime.fromisoformat(stamp)
        offset = time.utcoffset()
        return time.replace(tzinfo=None) - offset if offset else time.replace(tzinfo=None)
    except (ValueError, OverflowError):
        text = re.sub(r"[-.]", "/", _ZONE.sub("", stamp[:60])).replace(",", " ")
    for pattern in (*(f"{calendar} {clock}" for clock in _CLOCKS), calendar):
        try:
            return datetime.strptime(text, pattern)
        except ValueError:
            continue
    return None
