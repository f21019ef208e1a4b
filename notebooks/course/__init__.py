"""What the notebooks share: data, recorded results, figures and exercises."""

from course.exercises import check
from course.material import FIGURE_1, FIGURE_3, penguins, recorded, source, three_classes

__all__ = ["FIGURE_1", "FIGURE_3", "check", "penguins", "recorded", "source", "three_classes"]
