"""What signs, letters, functions and units are called aloud."""

import re
import unicodedata

from pcrit.units.unit_table import PREFIXES, TAKE_PREFIXES


def _table(text: str) -> dict[str, str]:
    return dict(entry.strip().split(" ", 1) for entry in text.split(","))


RELATIONS = _table(
    """= equals, < is less than, > is greater than, ≤ is at most, ≥ is at least, ≠ is not equal to,
    ≈ is about, ≪ is much less than, ≫ is much greater than, ∝ is proportional to, ≡ is identical to,
    ⇒ so, ⟹ so, ∴ therefore, → tends to, ∼ is of the order of"""
)
SUMS = _table("+ plus, − minus, - minus, ± plus or minus, ∓ minus or plus")
SIGNS = {
    **RELATIONS,
    **SUMS,
    **_table(
        """× times, · times, ⋅ times, * times, ∗ times, / over, ÷ divided by, ′ prime, ' prime,
        ″ double prime, ‴ triple prime, ∂ partial, ∫ the integral of, ∑ the sum of, ∞ infinity,
        ! factorial, ° degrees, % percent, | bar, : to, … and so on, ⋯ and so on, ∠ angle,
        ⟨ open Macaulay bracket, ⟩ close Macaulay bracket, ( open bracket, ) close bracket,
        [ open square bracket, ] close square bracket, { open brace, } close brace, ϕ phi, ϵ epsilon,
        ϑ theta, λ lambda, Λ capital lambda, µ mu, Δ delta"""
    ),
}
FUNCTIONS = _table(
    """sin sine, cos cosine, tan tangent, sec secant, csc cosecant, cot cotangent, asin inverse sine,
    acos inverse cosine, atan inverse tangent, arcsin inverse sine, arccos inverse cosine,
    arctan inverse tangent, sinh hyperbolic sine, cosh hyperbolic cosine, tanh hyperbolic tangent,
    ln natural log, log log, exp exponential, min the least, max the greatest, ceil the ceiling,
    floor the floor"""
)
_ORDINALS = _table("4 fourth, 5 fifth, 6 sixth, 7 seventh, 8 eighth, 9 ninth")
_UNITS = _table(
    """m metre, g gram, s second, N newton, Pa pascal, J joule, W watt, Hz hertz, rad radian, L litre,
    K kelvin, bar bar, in inch, ft foot, yd yard, mi mile, mil mil, µin microinch, min minute, h hour,
    t tonne, kgf kilogram-force, lb pound, lbf pound-force, lbm pound-mass, kip kip, slug slug, oz ounce,
    psi pound per square inch, ksi kip per square inch, Msi million pound per square inch,
    psf pound per square foot, ksf kip per square foot, plf pound per foot, klf kip per foot,
    pli pound per inch, kli kip per inch, pcf pound per cubic foot, pci pound per cubic inch,
    hp horsepower, ° degree, °C degree Celsius, °F degree Fahrenheit, °R degree Rankine, rev revolution,
    rpm revolution per minute, rps revolution per second, % percent, µε microstrain, mε millistrain,
    mph mile per hour, atm atmosphere, gal gallon"""
)
_PLURALS = _table(
    """inch inches, microinch microinches, foot feet, horsepower horsepower, percent percent,
    microstrain microstrain, millistrain millistrain"""
)
_LOWERED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")
_POWERED = re.compile(r"(.*?)(⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]*)")


def character_name(character: str) -> str:
    if character in SIGNS or character.isascii():
        return SIGNS.get(character, character)
    name = unicodedata.name(character, "").lower()
    if name.startswith("greek"):
        return "capital " * character.isupper() + name.split()[-1]
    return character if character.isalpha() else name


def power_name(exponent: str) -> str:
    """Of a whole number, written in digits."""
    if exponent in ("2", "3"):
        return "squared" if exponent == "2" else "cubed"
    return f"to the {_ORDINALS.get(exponent) or 'power ' + exponent.replace('-', 'minus ')}"


def fraction_name(above: str, below: str) -> str | None:
    """'3 quarters'. None for all but the small ones."""
    name = {"2": "half", "3": "third", **_ORDINALS, "4": "quarter"}.get(below)
    if name is None or len(above) != 1:
        return None
    return f"{above} {name if above == '1' else name.replace('half', 'halve') + 's'}"


def root_name(index: str) -> str:
    return {"": "square", "2": "square", "3": "cube", **_ORDINALS}.get(index, f"{index}-th") + " root"


def unit_name(text: str, *, plural: bool = True) -> str | None:
    """'kN·m²' is 'kilonewton square metres'. None for what is not a unit."""
    above, *below = (re.findall(r"[^·()\s]+", side) for side in text.split("/"))
    names = [_term(term, plural and term is above[-1]) for term in above]
    names += [f"per {name}" if (name := _term(term, False)) else None for side in below for term in side]
    return " ".join(filter(None, names)) if names and all(names) else None


def _term(term: str, plural: bool) -> str | None:
    found = _POWERED.fullmatch(term)
    assert found is not None
    symbol, power = found[1], found[2].translate(_LOWERED)
    name = _UNITS.get(symbol)
    if name is None and symbol[:1] in tuple("nµmcdkMG") and symbol[1:] in TAKE_PREFIXES:
        name = PREFIXES[symbol[0]][0] + _UNITS[symbol[1:]]
    if name is None:
        return None
    if plural and not name.endswith("hertz"):
        name = re.sub(r"(?!million)\b\w+", lambda word: _PLURALS.get(word[0], word[0] + "s"), name, count=1)
    if power in ("2", "3") and name.endswith(("metre", "metres", "inch", "inches", "foot", "feet")):
        return f"{'square' if power == '2' else 'cubic'} {name}"
    return f"{name} {power_name(power)}" if power else name
