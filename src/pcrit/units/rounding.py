"""Numbers as they are printed: halves rounded up in decimal, trailing zeros kept."""

from decimal import ROUND_HALF_UP, Decimal

from pcrit.units.unit import SUPERSCRIPTS

# A float holds 2.675 as 2.67499…; cutting to this many digits first restores the decimal value.
TRUSTED_DIGITS = 12


def round_figures(value: float, figures: int) -> Decimal:
    """The value to so many significant figures."""
    exact = Decimal(f"{value:.{TRUSTED_DIGITS - 1}e}")
    if not exact:
        return Decimal(0)
    rounded = exact.quantize(Decimal(1).scaleb(exact.adjusted() - figures + 1), ROUND_HALF_UP)
    if rounded.adjusted() > exact.adjusted():  # 9.996 became 10.00, which has a figure too many
        return rounded.quantize(Decimal(1).scaleb(rounded.adjusted() - figures + 1))
    return rounded


def shortest(value: float) -> Decimal:
    """The value with no trailing zeros and no float noise."""
    return Decimal(f"{value:.{TRUSTED_DIGITS}g}").normalize()


def write_decimal(number: Decimal) -> str:
    """'62.0', '125 700', '2.20 × 10⁶'. Powers of ten come in threes, as engineers write them."""
    magnitude = number.adjusted() if number else 0
    if not -4 <= magnitude < 6:
        power = magnitude - magnitude % 3
        return f"{write_decimal(number.scaleb(-power))} × 10{str(power).translate(SUPERSCRIPTS)}"
    digits = f"{abs(number):,f}".replace(",", " " if magnitude >= 4 else "")
    return f"−{digits}" if number < 0 else digits


def write_number(value: float, figures: int = 3) -> str:
    return write_decimal(round_figures(value, figures))
