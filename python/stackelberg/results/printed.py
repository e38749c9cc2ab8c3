"""The one door by which an answer prints itself. Reporting is imported when somebody looks."""


class Printed:
    """Tables from `print`, and HTML in a notebook. `reporting/display.py` knows each subclass."""

    def __str__(self) -> str:
        from stackelberg.reporting.display import as_text

        return as_text(self)

    def _repr_html_(self) -> str:
        from stackelberg.reporting.display import as_html

        return as_html(self)
