"""Columns that are known by the product EI alone."""

from pcrit.chapters.columns.formulas.euler import stays_elastic
from pcrit.chapters.columns.variables import formula
from pcrit.solver.definitions import case

FORMULAS = (
    formula("inertia_from_rigidity", "I = EI/E", "Divide the flexural rigidity by the modulus."),
    formula(
        "modulus_from_rigidity", "E = EI/I", "Divide the flexural rigidity by the second moment of area."
    ),
    formula(
        "elastic_load_from_rigidity",
        "P_E = pi^2*EI/L_e^2",
        "A perfect elastic column would buckle at Euler's load.",
    ),
    formula("elastic_stress_from_load", "sigma_E = P_E/A", "Spread Euler's load over the section."),
    formula(
        "regime_by_stress",
        "regime",
        cases=(
            case(
                "sigma_E > sigma_y/2",
                '"johnson"',
                "Euler's stress passes half the yield strength, so Johnson's parabola applies.",
            ),
            case(None, '"euler"', "Euler's stress is within half the yield strength, so it holds."),
        ),
    ),
    formula(
        "failure_stress_from_elastic",
        "sigma_cr",
        cases=(
            case(
                'regime == "johnson"',
                "sigma_y*(1 - sigma_y/(4*sigma_E))",
                r"This is Johnson's parabola, with $\sigma_E$ for $\pi^2 E/\lambda^2$.",
            ),
            case(None, "sigma_E", "The column buckles while it is still elastic."),
        ),
    ),
    formula(
        "required_rigidity",
        "EI = P_req*L_e^2/pi^2",
        "Solve Euler's formula for the flexural rigidity.",
        checks=stays_elastic("P_req"),
    ),
    formula(
        "critical_length_from_rigidity",
        "L_cr = pi/K*sqrt(EI/P)",
        "Set Euler's load equal to the applied load, and solve for the length.",
        checks=stays_elastic("P"),
    ),
    formula(
        "shortest_length_from_rigidity",
        "L_min = pi/K*sqrt(EI/(sigma_pl*A))",
        "Euler's formula holds while its stress is within the proportional limit, "
        "here {{ sigma_pl | symbol }}. Set the two equal, and solve for the length.",
    ),
)
