"""Cordon from Python: each function runs the command of its name, and returns what that wrote.

>>> study = cordon.init("town")
>>> result = cordon.simulate(study, policy="half-closed", set={"disease.r0": 2.2})
>>> result.figures["deaths"]["mean"]
>>> result.table("daily")
"""

from cordon._commands import calibrate, demo, forecast, init, optimize, run, simulate
from cordon._errors import CordonError, CordonWarning, InputError
from cordon._result import Result

__version__ = "0.1.0"

__all__ = [
    "CordonError",
    "CordonWarning",
    "InputError",
    "Result",
    "calibrate",
    "demo",
    "forecast",
    "init",
    "optimize",
    "run",
    "simulate",
]
