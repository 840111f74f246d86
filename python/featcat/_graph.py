"""The attributed adjacency graph."""

from __future__ import annotations

import json
from typing import TYPE_CHECKING, Any, Literal

from . import _native

if TYPE_CHECKING:
    import networkx


class Graph:
    """A node for each face of a model, and an arc for each pair that shares an edge: see docs/graph.md."""

    def __init__(self, native: _native.Graph) -> None:
        self._native = native

    @classmethod
    def from_bytes(cls, data: bytes) -> Graph:
        """Reads a graph that was written as JSON or as binary."""
        return cls(_native.Graph.from_bytes(bytes(data)))

    def to_bytes(self, format: Literal["json", "binary", "dot", "graphml"] = "json") -> bytes:
        """What `featcat graph --format` writes."""
        return self._native.write(format)

    def to_dict(self) -> dict[str, Any]:
        """The JSON, as a dict of your own."""
        data: dict[str, Any] = json.loads(self.to_bytes())
        return data

    def to_networkx(self) -> networkx.Graph[int]:
        """With face ids as nodes, and `vexity` and `angle` among the attributes of each edge. It needs NetworkX."""
        import networkx

        data = self.to_dict()
        graph: networkx.Graph[int] = networkx.Graph()
        graph.add_nodes_from((int(face), attributes) for face, attributes in data["nodes"].items())
        for a, b, *values in data["arcs"]:
            graph.add_edge(int(a), int(b), **dict(zip(("vexity", "angle"), values, strict=False)))
        graph.add_edges_from((int(a), int(b), attributes) for a, b, attributes in data.get("arc_attributes", []))
        return graph

    def __reduce__(self) -> tuple[Any, ...]:
        return Graph.from_bytes, (self.to_bytes(),)
