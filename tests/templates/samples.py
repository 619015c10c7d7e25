"""Small templates, and what their marks and steps say."""

import pcrit

PROPPED = """
version = 2
chapter = "axial"
title = "Two springs"
statement = "Springs of {{ k_1 }} and {{ k_2 }} share {{ P }}."
[given]
k_1 = "2 kN/mm"
k_2 = "6 kN/mm"
P = "40 kN"
[unknown.F_1]
unit = "kN"
[unknown.F_2]
unit = "kN"
[equation.equilibrium]
expr = "F_1 + F_2 = P"
[equation.compatibility]
expr = "F_1/k_1 = F_2/k_2"
mistake = [{ id = "shared-equally", gives = "F_1 = F_2" }]
[ask]
F_1 = "Find the first force."
F_2 = "Find the second."
"""

VECTOR = """
version = 2
chapter = "stress-states"
title = "A direction"
statement = "A force has the parts {{ F_x }} and {{ F_y }}."
[given]
F_x = "-3 kN"
F_y = "-4 kN"
[formula.beta]
unit = "deg"
expr = "atan2(F_y, F_x)"
modulo = "360°"
[formula.S]
unit = "kN"
expr = "4*F_x - 3*F_y"
[ask]
beta = "Find its direction."
S = { prompt = "Find the sum.", tolerance = "2% or 0.05 kN" }
"""


def verdicts(problem, **answers):
    marks = pcrit.grade(problem, answers).parts
    return [(marks[name].verdict, marks[name].mistake) for name in answers]


def steps(problem):
    return {
        step["name"]: f"{step['sentence']} {step['text']}" for step in pcrit.problem_json(problem)["steps"]
    }


BEAM = """
version = 2
chapter = "axial"
title = "A beam"
statement = "{{ P }} acts {{ a }} along {{ L }}, and {{ H }} pulls it."
given = { P = "6 kN", a = "2 m", L = "5 m", H = "4 kN" }
unknown = { A_x = { unit = "kN" }, A_y = { unit = "kN" }, B_y = { unit = "kN" } }
equation = { along = "A_x + H = 0", across = "A_y + B_y = P", moments = "B_y*L = P*a" }
ask = { A_x = "Find it.", A_y = "Find it.", B_y = "Find it." }
"""
