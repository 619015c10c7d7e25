"""All that a seed decides, through the library alone, so that any release can run it."""

import hashlib
import json

import pcrit


def drawn(problem):
    shown = pcrit.problem_json(problem)
    parts = [
        [
            part["name"],
            part["kind"],
            part["answer"]["text"],
            [option["text"] for option in part.get("options", ())],
        ]
        for part in shown["parts"]
    ]
    return [
        {
            name: str(getattr(value, "source", value))
            for name, value in problem.given.items()
            if not isinstance(value, tuple)
        },
        parts,
        [step["text"] for step in shown["shown_work"]],
    ]


def digest(name):
    template = pcrit.load_template(name)
    problems = [
        drawn(pcrit.draw(template, seed, units, multiple_choice=seed % 2 == 1))
        for units in template.unit_systems
        for seed in range(6)
    ]
    return hashlib.sha256(json.dumps(problems, sort_keys=True).encode()).hexdigest()[:12]
