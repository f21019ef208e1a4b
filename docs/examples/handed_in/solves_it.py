from itertools import combinations

import networkx as nx


def reduction(graph, k):
    sets = combinations(graph, k)
    yes = any(all(u in each or v in each for u, v in graph.edges) for each in sets)
    return nx.complete_graph(1), 1 if yes else 2
