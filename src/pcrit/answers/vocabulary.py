"""The words that may stand beside a number, and those that may not."""

import re

from pcrit.answers.directions import DIRECTION_WORDS
from pcrit.answers.number_words import NUMBER_WORDS
from pcrit.answers.unit_names import fold

WORD = re.compile(r"[^\W\d]\w*(?:'\w+)?")


def words_in(text: str) -> list[str]:
    return WORD.findall(fold(text))


_ROUGHLY = """
    about abt approx approximately approximatly approximate appx aprox apx around roughly nearly almost circa
    ca cca exactly exact just only rounded rounding say like something estimated etwa ungefähr rund environ
    aproximadamente aprox unos cerca ongeveer około ungefär noin"""
_JOINING = """
    a an the my our its it it's this that that's which i i'd i'm we you so thus hence therefore then and but
    as because since for from with when if using assuming according based on at in of by to before until after
    is are was be has have would will should can could must does each both total
    der die das ist beträgt bei la le el il est es en de vale"""
_ANSWERING = """
    ans answer answers final result solution sol soln value get got find found think guess believe obtain
    obtained calculate calculated computed maybe probably perhaps hopefully please thanks thank sir ok okay
    yes qed take use choose adopt provide select pick required reqd req need needs needed next stock standard
    size unit units nos antwort ergebnis lösung réponse respuesta risposta"""
_MECHANICS = """
    critical crit buckling buckles buckle crippling crushing crushes squash yield yields yielding fails fail
    failure carry carries support supports hold holds withstand allowable safe unsafe permissible design
    working ultimate nominal factored theoretical elastic inelastic max maximum min minimum smallest largest
    new original euler euler's johnson johnson's rankine rankine's secant perry axial axially acting applied
    acts directed pointing toward towards direction horizontal horizontally vertical vertically lateral load
    force stress strength capacity resistance pressure length effective equivalent long short intermediate
    slender stocky tall high wide thick deep across diameter dia od id ø φ square round solid hollow side
    radius gyration width depth thickness height area moment inertia slenderness ratio factor safety
    deflection eccentricity temperature column strut member
    section bar rod tube pipe steel aluminium aluminum timber weak strong minor major axis pinned hinged fixed
    governs governing controls dimensionless unitless nondimensional
    shear shearing normal bending bearing torsion torsional torque twist twisting flexural hoop
    circumferential longitudinal radial tangential transverse principal average avg mean peak absolute abs
    von mises tresca
    strain ε thermal internal external inner outer inside outside net gross resultant reaction magnitude angle
    slope rotation displacement energy work weight mass speed gauge gage modulus stiffness spacing pitch top
    bottom midspan fibre fiber shaft beam bolt pin rivet wire cable brass bronze copper concrete
    knicklast knickkraft kraft spannung charge critique carga crítica"""

HARMLESS = frozenset(words_in(_ROUGHLY + _JOINING + _ANSWERING + _MECHANICS)) | DIRECTION_WORDS
"""A word that touches the number must be one of these: any other could be a misspelt unit or a function."""

SYMBOL = re.compile(
    r"\w*[_α-ορ-ω]\w*|[pfilrd]|[pfilrdn](?:cr|[ck]rit|allow|all|min|max|eff|xx|yy|[exydk12])|k|fo?s|sf|cr"
)
CHANGES_VALUE = NUMBER_WORDS | frozenset(
    words_in(
        """or nor either between plus minus negative times divided multiplied squared cubed sqrt root log
        ln power per percent reciprocal inverse kilo mega giga milli wrong incorrect infinity inf nan
        tenth hundredth thousandth ve oder ou"""
    )
)
DENIES = frozenset(words_in("not no never isn't isnt cannot can't nicht except"))
EVERYDAY = frozenset(words_in("in min bar second k t c f s g h j w foot ms cv gm"))
"""Names of units that are everyday words or symbols too."""

STOCK_PHRASES = re.compile(
    r"\bor so\b|\b(?:no|without) (?:units?|dimensions?)\b|\bi\.e\b\.?|\b(?:x-x|y-y|z-z|[xyz][ -]axis)\b"
    r"|\[-\]|\bclose to\b|\b(?:per|one) (?:column|strut|leg|member|post|end)\b|\bf\.(?:o\.)?s\b\.?"
    r"|\b(?:above|over) (?:ambient|room temperature)\b|\b(?:to the )?nearest [^\W\d]+"
    r"|\bround(?:ed)? (?:up|down|off)(?: to)?\b",
    re.IGNORECASE,
)
"""Harmless as a whole, though one of their words is not."""
