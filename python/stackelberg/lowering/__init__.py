"""A model as arrays and a tape."""
