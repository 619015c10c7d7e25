"""The names that people give to units. Letter case never counts, so a name can have several meanings."""

from fractions import Fraction

from pcrit.quantities.units import BASE_UNITS, FORCE, LENGTH, STRESS, TEMPERATURE, Unit, system_of

_POUND = BASE_UNITS["lbf"].factor
_UNITS = BASE_UNITS | {
    symbol: Unit(symbol, symbol, factor, dimension)
    for symbol, factor, dimension in [
        ("short ton", 2000 * _POUND, FORCE),
        ("long ton", 2240 * _POUND, FORCE),
        ("dyn", Fraction(1, 10**5), FORCE),
        ("atm", Fraction(101_325), STRESS),
        ("hPa", Fraction(100), STRESS),
        ("kbar", Fraction(10**8), STRESS),
        ("TPa", Fraction(10**12), STRESS),
        ("kgf/cm²", BASE_UNITS["kgf"].factor * 10**4, STRESS),
        ("mil", BASE_UNITS["in"].factor / 1000, LENGTH),
    ]
}

# Where a name stands twice, the first meaning holds unless the second gives the dimension asked for.
_NAMES = {
    "N": "newton newtones nt н",
    "daN": "decanewton dekanewton",
    "kN": "kilonewton knewton kilon kns kilonewtones quilonewton chilonewton кн кn kн κn",
    "MN": "meganewton мн",
    "GN": "giganewton",
    "lb": "lbs pound #",
    "lbf": "lbsf lbfs lb_f poundforce poundsforce lbforce",
    "kip": "k kips kipf klb klbs klbf kilopound",
    "kgf": "kg kgs kilogram kilogramme kilo kp kilopond kg_f kgforce kilogramforce kilogramsforce kgwt кгс",
    "dyn": "dyne",
    "tf": "t mt tonne tonnef tonneforce tonnesforce metricton metrictonne",
    "short ton": "shortton uston",
    "long ton": "longton",
    "Pa": "pascal па",
    "hPa": "hectopascal",
    "kPa": "kilopascal кпа",
    "MPa": "megapascal megapascales mpascal megapa мпа",
    "GPa": "gigapascal гпа",
    "bar": "bars",
    "ksi": "kpsi",
    "Msi": "mpsi",
    "kgf/cm²": "ksc",
    "m": "meter metre mètre metro metri mt mts mtr mtrs м",
    "km": "kilometer kilometre",
    "dm": "decimeter decimetre dezimeter",
    "cm": "cms centimeter centimetre centimètre centímetro centimetri zentimeter см",
    "mm": "mms millimeter millimetre millimètre milimeter milimetre milímetro millimetri мм",
    "µm": "um micron micrometer micrometre",
    "in": "inch inches ins \" ''",
    "ft": "foot feet fts '",
    "yd": "yard yds",
    "mil": "mils thou",
    "°C": "c с degc celsius celcius centigrade oc c°",
    "°F": "f degf fahrenheit f°",
    "K": "kelvin degk °k",
    "deg": "° degs degree",
    "rad": "rads radian",
    "%": "percent pct",
    "s": "sec secs second",
    "min": "minute",
    "h": "hr hour",
    "Hz": "hertz",
    "kg": "kgs kilogram kilogramme kilo",
    "g": "gram gramme",
    "lbm": "lb lbs pound",
    "J": "joule",
    "kJ": "kilojoule",
    "W": "watt",
    "kW": "kilowatt",
    "hp": "horsepower",
}
_SHORTEST_WITH_PLURAL = 4
_GREEK_LOOKALIKES = str.maketrans("ΚΝΜΡ", "KNMP")


def _index() -> dict[str, tuple[Unit, ...]]:
    meanings: dict[str, tuple[Unit, ...]] = {}
    for symbol in _NAMES | _UNITS:
        names = _NAMES.get(symbol, "").split()
        plurals = [f"{name}s" for name in names if len(name) >= _SHORTEST_WITH_PLURAL]
        for name in (symbol.casefold(), *names, *plurals):
            meanings[name] = (*meanings.get(name, ()), _UNITS[symbol])
    return meanings


_MEANINGS = _index()


def fold(text: str) -> str:
    """The form in which names are looked up."""
    return text.translate(_GREEK_LOOKALIKES).casefold()


def meanings(name: str, shown: Unit) -> tuple[Unit, ...]:
    """The units that a folded name can stand for, likeliest first, in a part that shows this unit."""
    if name in ("ton", "tons", "tonf"):
        return (_UNITS["short ton" if system_of(shown) == "us" else "tf"],)
    if name in ("°", "deg", "degs", "degree", "degrees", "grad") and shown.dimension == TEMPERATURE:
        return (shown,)
    return _MEANINGS.get(name, ())
