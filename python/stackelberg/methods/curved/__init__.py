"""Proofs for curved models on two levels: conditions and cuts for SCIP to bound."""
