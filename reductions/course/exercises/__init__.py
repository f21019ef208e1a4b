"""Exercises that check themselves. A judge returns None for a right answer, and else the reason."""

from reductions.course.exercises import cliques, easy_cases, foundations, gadgets, lab
from reductions.course.exercises.marking import EXERCISES, check, hint

__all__ = ["EXERCISES", "check", "hint"]

_REGISTERED = foundations, cliques, easy_cases, lab, gadgets
