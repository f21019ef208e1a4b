from workbench.experiments import Experiment
from workbench.experiments.families import circuit_problems

experiments = [
    Experiment("pairs", circuit_problems("no"), sizes=[6, 12], methods=["tc0"], expected="no"),
]
