"""Pictures, notebook HTML and the explorer. Importing this registers the renderers."""

from reductions.display import reports
from reductions.display.instances import linked_view

__all__ = ["linked_view"]

_RENDERERS = (reports,)
