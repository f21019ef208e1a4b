from reductions import GraphProblem, at_most


class TriangleCover(GraphProblem):
    """Do at most k nodes meet every triangle?"""

    def clauses(self, graph, k):
        yield at_most(k, graph)
        for u, v in graph.edges:
            for w in graph[u].keys() & graph[v].keys():
                yield [u, v, w]
