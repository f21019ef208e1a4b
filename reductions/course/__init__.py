"""What the course's notebooks import: data, pictures, and exercises that check themselves."""

from reductions.course.exercises import check, hint
from reductions.course.faults import find_fault
from reductions.course.gadgets import draw_clauses, draw_gates, map_of_reductions
from reductions.course.material import (
    FIGURE_1,
    FIGURE_3,
    leave_out,
    penguins,
    recorded,
)
from reductions.course.pictures import (
    beside,
    class_map,
    figure_5_measured,
    graphs,
    reductions_measured,
    separation,
    space_measured,
    triangle_circuit,
)

__all__ = [
    "FIGURE_1",
    "FIGURE_3",
    "beside",
    "check",
    "class_map",
    "draw_clauses",
    "draw_gates",
    "figure_5_measured",
    "find_fault",
    "graphs",
    "hint",
    "leave_out",
    "map_of_reductions",
    "penguins",
    "recorded",
    "reductions_measured",
    "separation",
    "space_measured",
    "triangle_circuit",
]
