"""The single-level problem in LP format, which is only written."""
