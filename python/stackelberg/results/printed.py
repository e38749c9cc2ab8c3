"""Lets an answer print itself. Reporting is imported only when somebody looks."""

from __future__ import annotations

from abc import ABC, abstractmethod
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from stackelberg.reporting.document import Document


class Printed(ABC):
    """Tables from `print`, and HTML in a notebook."""

    @abstractmethod
    def _document(self) -> Document:
        """What there is to show."""

    def __str__(self) -> str:
        from stackelberg.reporting.terminal import to_text

        return to_text(self._document())

    def _repr_html_(self) -> str:
        from stackelberg.reporting.notebook import to_html

        return to_html(self._document())
