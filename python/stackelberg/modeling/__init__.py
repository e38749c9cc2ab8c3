"""Players, variables and formulas, as the user states them. Nothing here knows a solver."""

from stackelberg.modeling.algebra import ArrayRules
from stackelberg.modeling.arrays import (
    ExpressionArray,
    ParameterArray,
    VariableArray,
    combine_arrays,
)
from stackelberg.modeling.constraints import Comparison, ComparisonArray, Constraint
from stackelberg.modeling.evaluation import evaluate
from stackelberg.modeling.expressions import Expression, Parameter, Variable
from stackelberg.modeling.functions import cos, exp, log, maximum, minimum, sin, sqrt, tan
from stackelberg.modeling.model import Model
from stackelberg.modeling.numpy_functions import call_function, call_ufunc
from stackelberg.modeling.player import Player

ArrayRules.combine = combine_arrays
ArrayRules.call_ufunc = call_ufunc
ArrayRules.call_function = call_function

__all__ = [
    "Comparison",
    "ComparisonArray",
    "Constraint",
    "Expression",
    "ExpressionArray",
    "Model",
    "Parameter",
    "ParameterArray",
    "Player",
    "Variable",
    "VariableArray",
    "cos",
    "evaluate",
    "exp",
    "log",
    "maximum",
    "minimum",
    "sin",
    "sqrt",
    "tan",
]
