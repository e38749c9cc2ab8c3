"""One module per comparison with a peer, found by `python -m benchmarks` under its own name.

A module's docstring opens with one line for the help. It defines `run(options) -> bool`, which
prints a table, keeps its summary for the manual with `report.keep` or `report.finding`, and says
whether the answers agreed. It may define `add_arguments(parser)`.
`options.quick` asks for a run of a few seconds, and `options.brief` for one of `BRIEF_SECONDS`.
"""
