"""One steel tube, worked in plain Python, to try formulas on."""

from math import cos, pi, sqrt

from pcrit.chapters.columns.theory import FORMULAS, THEORY
from pcrit.chapters.columns.variables import VARIABLES
from pcrit.solver.solution import Solution
from pcrit.solver.step import Step


def step_for(formula, suffix, names):
    return Step.of(
        formula, VARIABLES.suffixed(formula.result, suffix), VARIABLES.suffix_binding(suffix, names)
    )


def chain(given, steps: str) -> Solution:
    """`steps` are written as in a template: 'circle effective_length:x'."""
    names, built = list(given), []
    for entry in steps.split():
        name, _, suffix = entry.partition(":")
        for formula_id in THEORY.shapes.get(name, (name,)):
            built.append(step_for(FORMULAS[formula_id], suffix, names))
            names.append(built[-1].name)
    return Solution.chain(map(VARIABLES.known, given), built)


def tube() -> dict:
    D, d, L, K, E, sigma_y, P, e = 0.08, 0.068, 5.0, 0.7, 200e9, 250e6, 50e3, 0.01
    A, I, L_e, c = pi * (D**2 - d**2) / 4, pi * (D**4 - d**4) / 64, K * L, D / 2
    r = sqrt(I / A)
    slenderness, P_cr = L_e / r, pi**2 * E * I / L_e**2
    P_E, sigma_cr, sigma_E = P_cr, P_cr / A, P_cr / A
    e_ratio, theta = e * c * A / I, L_e / 2 * sqrt(P / (E * I))
    deflection, M_max = e / cos(theta) - e, P * e / cos(theta)
    sigma_c, a_R, alpha, phi, Omega, chi, gamma_M = 320e6, 1 / 7500, 12e-6, 0.9, 1.67, 0.4, 1.1
    P_c, sigma_design = sigma_c * A, chi * sigma_y / gamma_M
    lambda_t, regime = pi * sqrt(2 * E / sigma_y), "johnson"
    d_min, stock, P_cr_trial, P_req = 0.062, (0.06, 0.07, 0.08), P_cr, P
    return dict(locals())
