"""Linear models as an MPS file with an AUX file."""
