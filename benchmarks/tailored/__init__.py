"""A model or method on SCIP for each application, as an expert in it would write it.

Each module has `solve(data, time_limit) -> Run`, for the data that its generator draws.
"""
