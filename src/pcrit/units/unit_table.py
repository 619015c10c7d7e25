"""Every unit that pcrit knows: what it equals, and what people call it. docs/units.md is written from it."""

from typing import NamedTuple

_PREFIXES = """q quecto -30, r ronto -27, y yocto -24, z zepto -21, a atto -18, f femto -15, p pico -12,
n nano -9, µ micro -6, m milli -3, c centi -2, d deci -1, da deca 1, h hecto 2, k kilo 3, M mega 6, G giga 9,
T tera 12, P peta 15, E exa 18, Z zetta 21, Y yotta 24, R ronna 27, Q quetta 30"""
PREFIXES = {symbol: (name, int(power)) for symbol, name, power in map(str.split, _PREFIXES.split(","))}
"""The name and the power of ten of each."""

TAKE_PREFIXES = {
    "m": "metre meter",
    "g": "gram gramme",
    "s": "second",
    "N": "newton",
    "Pa": "pascal",
    "J": "joule",
    "W": "watt",
    "Hz": "hertz",
    "rad": "radian",
    "L": "litre liter",
    "K": "kelvin",
    "bar": "bar",
}

# Symbol | what it equals | other names. A row may use those above it. N, m, s and K stand alone.
# A name after ? is also a word or a symbol, so it counts only where it gives the dimension asked for.
# Where a name stands twice, the first meaning holds unless the second gives that dimension.
_TABLE = """
m | | meter metre mètre metro metri mts mtr mtrs м
km | | kilometer kilometre
dm | | dezimeter
cm | | cms centimètre centímetro centimetri zentimeter см
mm | | mms millimètre milimeter milimetre milímetro millimetri мм
µm | | um micron
in | 0.0254 m | inch inches ins " ''
ft | 12 in | foot feet fts '
yd | 3 ft | yard yds
mi | 5280 ft | mile
mil | 1/1000 in | mils thou
µin | 1/1000000 in | uin microinch microinches
nmi | 1852 m | nauticalmile
Å | 1e-10 m | angstrom ångström
ha | 10000 m^2 | hectare
acre | 43560 ft^2 | acres
L | 1/1000 m^3 | litre liter ltr ltrs ℓ
mL | |
cc | 1 cm^3 | ccm
gal | 231 in^3 | gallon usgal usgallon
s | | sec secs second
ms | | msec
min | 60 s | minute mins
h | 60 min | hr hrs hour
day | 24 h | ? days d
week | 7 day | ? weeks wk
year | 365.25 day | ? years yr
N | | newton newtones nt н
daN | | dekanewton
kN | | knewton kilon kns kilonewtones quilonewton chilonewton кн кn kн κn
MN | | мн
GN | |
g | 1/1000 N*s^2/m | gram gramme gm ? gms
kg | | kgs kilo
Mg | |
kgf | 9.80665 N | kg kgs kilogram kilogramme kilo kp kilopond kg_f kgforce kilogramforce \
    kilogramsforce kgwt кгс
gf | 1/1000 kgf | gramforce gramsforce ? g gram grams
tf | 1000 kgf | t mt ton tons tonf tonne tonnef tonneforce tonnesforce metricton metrictonne
t | 1000 kg | mt ton tons tonne metricton metrictonne
kt | 1000 t | kilotonne
dyn | 1e-5 N | dyne
lbf | 0.45359237 kgf | lbsf lbfs lb_f poundforce poundsforce lbforce
lb | 1 lbf | lbs pound #
kip | 1000 lbf | k kips kipf klb klbs klbf kilopound
ozf | 1/16 lbf | oz ounce ounceforce ouncesforce
short_ton | 2000 lbf | shortton uston ton tons tonf
long_ton | 2240 lbf | longton
lbm | 0.45359237 kg | lb lbs pound lb_m poundmass poundsmass
oz | 1/16 lbm | ounce
slug | 1 lbf*s^2/ft | slugs
slinch | 1 lbf*s^2/in | ? blob
short_ton_mass | 2000 lbm | shortton uston ton tons
long_ton_mass | 2240 lbm | longton
pdl | 1 lbm*ft/s^2 | poundal
Pa | 1 N/m^2 | pascal па
hPa | |
kPa | | кпа
MPa | | megapascales mpascal megapa мпа
GPa | | гпа
TPa | |
bar | 100000 Pa | bars barg
mbar | |
kbar | |
atm | 101325 Pa | atmosphere
torr | 1/760 atm |
mmHg | 133.322387415 Pa |
inHg | 25.4 mmHg |
ksc | 1 kgf/cm^2 |
psi | 1 lbf/in^2 | psig psia
ksi | 1000 psi | kpsi
Msi | 1000 ksi | mpsi
psf | 1 lbf/ft^2 |
ksf | 1000 psf |
tsf | 2000 psf |
plf | 1 lbf/ft |
klf | 1000 plf |
pli | 1 lbf/in |
kli | 1000 pli |
pcf | 1 lbf/ft^3 |
kcf | 1000 pcf |
pci | 1 lbf/in^3 |
pcf_mass | 1 lbm/ft^3 | pcf
pci_mass | 1 lbm/in^3 | pci
J | 1 N*m | joule
kJ | |
MJ | |
Wh | 3600 J |
kWh | 1000 Wh |
erg | 1e-7 J | ergs
eV | 1.602176634e-19 J | electronvolt
cal | 4.184 J | calorie
kcal | 1000 cal | kilocalorie
Btu | 1055.05585262 J | btus
W | 1 J/s | watt
kW | |
MW | |
GW | |
hp | 550 ft*lbf/s | horsepower bhp
PS | 75 kgf*m/s | cv metrichorsepower metrichp
K | | kelvin degk °k
°C | 1 K | c с degc celsius celcius centigrade oc c°
°F | 5/9 K | f degf fahrenheit f°
°R | 1 °F | degr ? r
rad | 1 | rads radian
mrad | |
µrad | | urad
rev | 2π rad | revs revolution ? r turn turns cycle cycles tr u
deg | 1/360 rev | ° degs degree
arcmin | 1/60 deg | arcminute ? '
arcsec | 1/60 arcmin | arcsecond ? " ''
gon | 1/400 rev | gradian
Hz | 1 1/s | hertz cps
kHz | |
MHz | |
rpm | 1 rev/min | rpms upm
rps | 1 rev/s |
% | 1/100 | percent pct
‰ | 1/1000 | permille
mε | 1/1000 | millistrain mstrain ? mϵ
µε | 1/1000000 | microstrain µstrain ustrain uε µϵ ppm ? µ ue µe microstrains micro
mph | 1 mi/h |
kph | 1 km/h | kmh kmph
fps | 1 ft/s |
fpm | 1 ft/min |
ips | 1 in/s |
knot | 1 nmi/h | knots
g_n | 9.80665 m/s^2 | ? g
gpm | 1 gal/min |
cfs | 1 ft^3/s |
cfm | 1 ft^3/min |
poise | 1/10 Pa*s | ? p
cP | 1/100 poise | centipoise
"""
CUSTOMARY = ("in", "lbf", "lbm", "°F")
"""These are US units, and so is whatever is defined by them."""
ALSO_WORDS = frozenset(["L", "ha", "day", "week", "year", "PS", "cP", "cal", "mi", "Å", "ms", "erg", "cc"])
"""Symbols that count only where they give the dimension asked for: '0.5 L' may be half a length."""
TEXTS = {
    "deg": "°",
    "ksc": "kgf/cm²",
    "g_n": "g",
    **{f"{name}_mass": name.replace("_", " ") for name in ("short_ton", "long_ton", "pcf", "pci")},
    **{name: name.replace("_", " ") for name in ("short_ton", "long_ton")},
}
"""How a unit is printed, where that is not its symbol."""


class Row(NamedTuple):
    symbol: str
    equals: str
    names: list[str]
    doubtful_names: list[str]


def _row(line: str) -> Row:
    symbol, equals, names = map(str.strip, line.split("|"))
    sure, _, doubtful = names.partition("?")
    return Row(symbol, equals, sure.split(), doubtful.split())


ROWS = [_row(line) for line in _TABLE.strip().splitlines()]
