"""Each rule's clause, standing and evidence, stated once above the function that applies it.

The first paragraph of the function's docstring says what the rule is. docs/methods/clauses.md is
made from these declarations, and the working cites them.
"""

from collections.abc import Callable
from dataclasses import dataclass
from enum import StrEnum
from typing import Any, TypeAlias, TypeVar

from xlcalc.sources import Source

RuleFunction: TypeAlias = Callable[..., Any]
_Function = TypeVar("_Function", bound=RuleFunction)


class Status(StrEnum):
    """How far a rule has been checked."""

    REPRODUCED = "reproduced"
    READ = "read"
    RECALLED = "recalled"
    OURS = "ours"


@dataclass(frozen=True)
class Evidence:
    """A rule's status, the sources behind it, and a remark such as the page or the figure met."""

    status: Status
    sources: tuple[Source, ...]
    remark: str


def reproduced(*sources: Source, at: str = "") -> Evidence:
    """A test gets the numbers of a published example that uses the rule."""
    return Evidence(Status.REPRODUCED, sources, at)


def read_in(*sources: Source, at: str = "") -> Evidence:
    """The rule was read in a public source. No published number checks it."""
    return Evidence(Status.READ, sources, at)


def recalled(*supported_by: Source, remark: str = "") -> Evidence:
    """The rule was not read in its own text. The sources, if any, only support it."""
    return Evidence(Status.RECALLED, supported_by, remark)


@dataclass(frozen=True)
class Rule:
    """One rule. Its `name` is that of its function, and `test` is "FILE::TEST" under tests/."""

    name: str
    clause: str
    evidence: Evidence
    test: str

    @property
    def status(self) -> Status:
        """How far the rule has been checked."""
        return self.evidence.status


RULES: dict[RuleFunction, Rule] = {}
"""The rules of the modules imported so far, by their functions."""


def rule(clause: str, evidence: Evidence, *, test: str) -> Callable[[_Function], _Function]:
    """Declare a function as a rule of a standard, a manual or a paper. It is not wrapped."""

    def declare(function: _Function) -> _Function:
        RULES[function] = Rule(function.__name__, clause, evidence, test)
        return function

    return declare


def our_rule(why: str, *sources: Source, test: str) -> Callable[[_Function], _Function]:
    """Declare a function as a rule of xlcalc's own. Its name begins with `our_`."""
    return rule("Our rule", Evidence(Status.OURS, sources, why), test=test)
