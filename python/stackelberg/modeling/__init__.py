"""Players, variables and formulas, as the user states them. Nothing here knows a solver."""

from stackelberg.modeling.arrays import ExpressionArray, ParameterArray, VariableArray
from stackelberg.modeling.constraints import Comparison, ComparisonArray, Constraint
from stackelberg.modeling.evaluation import evaluate
from stackelberg.modeling.expressions import Expression, Parameter, Variable
from stackelberg.modeling.functions import cos, exp, log, maximum, minimum, sin, sqrt, tan
from stackelberg.modeling.model import Model
from stackelberg.modeling.player import Player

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
