"""Timestamps as forms and spreadsheets write them. One that can be read in two ways keeps both."""

import re
import unicodedata
from collections.abc import Sequence
from contextlib import suppress
from datetime import UTC, datetime, timedelta, timezone
from itertools import pairwise
from typing import Literal

Times = tuple[datetime, ...]
"""Every moment that one timestamp may mean."""
DateOrder = Literal["day-first", "month-first"]
DATE_ORDERS: tuple[DateOrder, ...] = ("day-first", "month-first")

_HOURS_EAST = {
    -10: "hst", -9: "akst", -8: "pst akdt", -7: "mst pdt", -6: "cst mdt", -5: "est cdt cot pet",
    -4: "edt ast", -3.5: "nst", -3: "adt brt art", -2.5: "ndt", 0: "z utc gmt wet",
    1: "cet mez bst west wat ist", 2: "cest mesz eet oez sast cat ist", 3: "eest oesz msk eat trt idt ast",
    4: "gst", 5: "pkt", 5.5: "ist", 5.75: "npt", 6: "bst", 7: "ict wib", 8: "cst pst pht sgt hkt myt awst",
    9: "jst kst", 9.5: "acst", 10: "aest", 10.5: "acdt", 11: "aedt", 12: "nzst", 13: "nzdt",
}  # fmt: skip
_ZONES = {
    name: [timedelta(hours=hours) for hours, same in _HOURS_EAST.items() if name in same.split()]
    for name in " ".join(_HOURS_EAST.values()).split()
}
_MONTH_STARTS = (
    "jan|ene|gen", "fe[bv]", "mar|mrt|maa|mrz", "a[pbv]r", "ma[yigj]|mei", "jun|juin|giu", "jul|juil|lug",
    "aug|ago|aou", "se[pt]", "o[ckut]t", "nov", "de[cz]|dic",
)  # fmt: skip
_MONTH = re.compile("|".join(f"({start})" for start in _MONTH_STARTS))
# Without accents. Google Forms writes a 12-hour clock in every language.
_MORNING = (
    r"(?:a\.?[ ]?m|vorm|fm|dop|ap|oo|sa|pg|π\.?μ|дп|ص|da[ ](?:manha|madrugada))\b\.?|de\.|上午|午前|오전"
)
_AFTERNOON = (
    r"(?:p\.?[ ]?m|nachm|em|odp|ip|os|ch|ptg|μ\.?μ|пп|م|da[ ](?:tarde|noite))\b\.?|du\.|下午|午後|오후"
)
_CLOCK = re.compile(
    rf"""(?:(?P<before>上午|午前|오전|下午|午後|오후|\b(?:de\.|du\.|oo|os))\ ?)?
    (?<![\d:+])(?P<hour>\d\d?)(?::|h|(?:(?<=\ \d\d)|(?<=\d\ \d))\.(?=\d\d(?:\.\d\d)?(?:$|\ \D)))
    (?P<minute>\d\d)
    (?:[:.](?P<second>\d\d)(?:[.,]\d+)?)?
    \ ?(?P<after>{_MORNING}|{_AFTERNOON})?\ ?(?:uhr|hrs?\b|h\b)?
    \ ?\(?(?:(?:gmt|utc|غرينتش)?\ ?(?P<sign>[-+−])(?P<east>\d\d?):?(?P<minutes>\d\d)?(?!\d)
    |(?P<zone>[a-z]+))?""",
    re.VERBOSE,
)
_OPEN_DATE = re.compile(r"(?<![\d/-])\d\d?[/-]\d\d?[/-]\d{2,4}")
_WEEKS_ABOUT_A_DEADLINE = timedelta(weeks=4)


def read_time(stamp: str, order: DateOrder | None = None, deadline: datetime | None = None) -> Times:
    """Nothing, if it is not a time. A date alone gives the start and the end of its day."""
    text = unicodedata.normalize("NFKD", stamp[:80].casefold())
    text = unicodedata.normalize("NFC", " ".join(re.sub("[\u0300-\u036f]", "", text).split()))
    with suppress(ValueError, OverflowError):
        if re.fullmatch(r"[45]\d{4}[.,]\d+", text):  # a spreadsheet's count of days
            seconds = round(float(text.replace(",", ".")) * 86400)
            return (datetime(1899, 12, 30) + timedelta(seconds=seconds),)
        if re.fullmatch(r"[12]\d{9}(?:\d{3})?", text):
            return (datetime.fromtimestamp(int(text[:10]), UTC),)
        clock = _CLOCK.search(text)
        if clock is None:
            ends = (timedelta(), timedelta(days=1, seconds=-1))
            return tuple(day + end for day in _days(text, order) for end in ends)
        rest = re.sub(r"\(.*\)", "", text[clock.end() :])
        days, zones = _days(f"{text[: clock.start()]} {rest}", order), _zones(clock, deadline)
        hour, half = int(clock["hour"]), clock["before"] or clock["after"]
        if half and hour <= 12:
            hour = hour % 12 + (12 if re.match(_AFTERNOON, half) else 0)
        minute, second = int(clock["minute"]), int(clock["second"] or 0)
        # A word that is not known may mean the afternoon, and may hide the zone.
        if not half and not clock["sign"] and not clock["zone"] and re.match(r"\s*[^\W\d]", rest):
            return ()
        return tuple(
            d.replace(hour=hour, minute=minute, second=second, tzinfo=z) for d in days for z in zones
        )
    return ()


def _days(text: str, order: DateOrder | None) -> list[datetime]:
    numbers = re.findall(r"\d+", text)
    # The last name, because a weekday comes first and 'martes' looks like March.
    months = [month.lastindex for word in re.findall("[a-z]+", text) if (month := _MONTH.match(word))]
    if len(numbers) == 2 and months:
        day, year = numbers[::-1] if len(numbers[0]) == 4 else numbers
        dates = [(year, str(months[-1]), day)]
    elif len(numbers) != 3:
        return []
    elif len(numbers[0]) == 4:
        dates = [(numbers[0], numbers[1], numbers[2])]
    else:
        one, two, year = numbers
        orders = [order] if order else DATE_ORDERS[:1] if re.search(r"\d\. ?\d", text) else DATE_ORDERS
        dates = [(year, two, one) if each == "day-first" else (year, one, two) for each in orders]
    days = set()
    for year, month_number, day in dates:
        with suppress(ValueError):
            if re.fullmatch(r"(?:19|2\d)?\d\d", year):
                days.add(datetime(int(f"20{year}"[-4:]), int(month_number), int(day)))
    return sorted(days)


def _zones(clock: re.Match[str], deadline: datetime | None) -> Sequence[timezone | None]:
    if clock["sign"]:
        offset = timedelta(hours=int(clock["east"]), minutes=int(clock["minutes"] or 0))
        return [timezone(offset if clock["sign"] == "+" else -offset)]
    if not clock["zone"]:
        return [None]
    offsets = _ZONES.get(clock["zone"], [])
    # CST is Chicago's or China's, and IST is India's or Ireland's. The deadline says where the class is.
    home = deadline.utcoffset() if deadline else None
    near = [each for each in offsets if home is not None and abs(each - home) <= timedelta(hours=3)]
    return [timezone(each) for each in ([home] if home is not None and home in offsets else near or offsets)]


def date_order(stamps: Sequence[str], deadline: datetime | None = None) -> tuple[DateOrder | None, bool]:
    """The order of day and month in a column, if it can be told, and whether that is a guess.

    One date such as 25/3 settles it. Failing that, the guess is the only order that is near the deadline.
    """
    dates = {found[0] for stamp in stamps if (found := _OPEN_DATE.search(stamp[:80])) and read_time(found[0])}
    readings = {order: [read_time(date, order) for date in dates] for order in DATE_ORDERS}
    fitting = [order for order in DATE_ORDERS if all(readings[order])]
    if len(fitting) == 1:
        return fitting[0], False
    near = [order for order in fitting if deadline and _is_near(readings[order], deadline)]
    return (near[0], True) if len(near) == 1 else (None, False)


def _is_near(times: Sequence[Times], deadline: datetime) -> bool:
    return all(abs(each[0].date() - deadline.date()) <= _WEEKS_ABOUT_A_DEADLINE for each in times)


def order_of(times: Sequence[Times]) -> list[int] | None:
    """Indexes from first to last. None if a time is missing, or if 1/2 and 2/1 could each come first."""
    if len(times) < 2 or not all(times):
        return None
    plain = [
        [time.replace(tzinfo=None) - (time.utcoffset() or timedelta()) for time in each] for each in times
    ]
    order = sorted(range(len(plain)), key=plain.__getitem__)
    for one, two in pairwise(order):
        same_days = [time.date() for time in times[one]] == [time.date() for time in times[two]]
        if max(plain[one]) > min(plain[two]) and not same_days:
            return None
    return order


def time_order(stamps: Sequence[str]) -> list[int]:
    """Indexes from first to last. Where the timestamps leave a doubt, the sheet's order stands."""
    order = date_order(stamps)[0]
    return order_of([read_time(stamp, order) for stamp in stamps]) or list(range(len(stamps)))
