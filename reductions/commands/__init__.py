"""The commands about graphs, added to `workbench` through its entry point.

The rest of this package is imported only once a command runs, so that `--help` is quick.
"""

from typer import Typer

from reductions.commands import checking, cliques, course, grading, instances


def register(app: Typer) -> None:
    for command in (
        cliques.clique,
        instances.reduce,
        instances.recover,
        checking.verify,
        grading.grade,
        course.course,
    ):
        app.command()(command)
