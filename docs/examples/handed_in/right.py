import networkx as nx


def reduction(graph, k):
    return nx.complement(graph), len(graph) - k
