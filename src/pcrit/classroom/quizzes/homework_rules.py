"""What a homework allows a student."""

from dataclasses import dataclass
from fractions import Fraction

MOST_TRIES = 100
MOST_VARIANTS = 50


@dataclass(frozen=True)
class HomeworkRules:
    tries: int = 3
    """For each part of each variant."""
    hints: bool = True
    hint_cost: Fraction = Fraction(1, 10)
    """The share of a part's points that each of its hints takes off."""
    new_numbers: bool = True
    """Whether a student may see a problem's solution and start it again."""
    variants: int = 10
    """The most sets of numbers for one problem, counting the first."""

    @property
    def most_variants(self) -> int:
        return self.variants if self.new_numbers else 1
