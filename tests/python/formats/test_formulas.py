"""The formula parser and writer, against Python's own reading of the same text."""

import math
import random

import pytest

from stackelberg.errors import FormatError
from stackelberg.formats.formulas import MOST_NESTING, parse_comparison, parse_expression
from stackelberg.modeling import evaluate
from stackelberg.modeling.printing import spell
from support.lowered_models import single_player

SYMBOLS = single_player(x=(), y=(), cost=(2, 3))[0].variables
FORMS = ["A+B", "A-B", "A*B", "A/B", "-A", "+A", "(A)", "(A)*(B)", "A-(B)", "A**2", "x**-y**.5"]
FORMS += ["sin(A)", "abs(A)", "min(A, B, 1)"]
POINT = {"x": 0.7, "y": 1.9}


def random_formula(generator, depth):
    if depth == 0:
        return generator.choice(["x", "y", "2.", ".5", "3e-1", "pi"])
    form = generator.choice(FORMS)
    return form.replace("A", random_formula(generator, depth - 1)).replace(
        "B", random_formula(generator, depth - 1)
    )


def test_formulas_mean_what_they_do_in_python_and_survive_writing():
    generator = random.Random(0)
    for _ in range(1000):
        text = random_formula(generator, generator.randint(1, 3))
        try:
            expected = eval(text, {"sin": math.sin, "pi": math.pi, **POINT})
        except ArithmeticError:
            continue
        parsed = parse_expression(text, SYMBOLS)
        for each in parsed, parse_expression("".join(spell(parsed)), SYMBOLS):
            assert evaluate(each, POINT, {}) == pytest.approx(expected), text


@pytest.mark.parametrize(
    ("text", "meaning"),
    [
        ("2\u00d7x \u2212 y\u00f74 \u2264 1e\u22122", "2*x - y/4 <= 0.01"),
        ("x\u00a0\u2265\u200b \u2013\u221e", "x >= -inf"),
        ("x^2 = y", "x**2 == y"),
        ("0 =< `x` =< cost[1][-1]", "0 <= x <= cost[1, 2]"),
        ("y*(x - 1) + y*2 >= 0", "y*(x - 1) + y*2 >= 0"),
    ],
)
def test_other_spellings_are_understood(text, meaning):
    assert repr(parse_comparison(text, SYMBOLS)) == meaning


@pytest.mark.parametrize(
    ("marked", "message"),
    [
        ("2@x <= 1", 'write "2*x"'),
        ("2@(x + y) <= 1", 'write "2*(...)"'),
        ("x @< 1", 'write "<="'),
        ("x @!= 1", "not equal"),
        ("x + y@", 'needs "<="'),
        ("x <=@", "ends too soon"),
        ("0 <= x @>= y", "one sign"),
        ("@(x <= 1", "never closed"),
        ("x@) <= 1", "never opened"),
        ("1@,5*x <= 1", "1234.5"),
        ("x@² <= 1", "x**2"),
        ("x + @cots <= 1", 'Did you mean "cost"'),
        ("@ln(x) <= 1", 'Did you mean "log"'),
        ("@exp(x, y) <= 1", "one argument"),
        ("@cost <= 1", "cost[0, 0]"),
        ("cost@[2, 0] <= 1", "start at 0"),
        ("cost@[0:1] <= 1", "whole numbers"),
        ("x@[0] <= 1", "not an array"),
        ("x@/0 <= 1", "divides by zero"),
        ("x <= @log(-1)", "no finite value"),
        ("x <= 9@**9**9", "no finite value"),
        ("x <= @1e999", "too large"),
        ("@__import__('os') <= 1", "no function"),
    ],
)
def test_a_mistake_gets_its_mend_and_a_caret(marked, message):
    with pytest.raises(FormatError) as caught:
        parse_comparison(marked.replace("@", ""), SYMBOLS)
    advice, _, caret = str(caught.value).split("\n")
    assert message in advice
    assert caret == "    " + " " * marked.index("@") + "^"


def test_nesting_has_a_limit():
    with pytest.raises(FormatError, match="nested"):
        parse_expression("(" * (MOST_NESTING + 1) + "x", SYMBOLS)


def test_any_text_is_parsed_or_refused():
    generator = random.Random(1)
    pieces = [*"xy12.e+-*/^(),[]`<=> \n²_", "cost", "min(", "exp", "inf", "[0,1]", "<="]
    parsed = 0
    for _ in range(10_000):
        try:
            parse_expression("".join(generator.choices(pieces, k=generator.randint(0, 6))), SYMBOLS)
            parsed += 1
        except FormatError:
            pass
    assert 100 < parsed < 5000
