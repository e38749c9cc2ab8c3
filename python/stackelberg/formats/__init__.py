"""Reading and writing files."""

from stackelberg.formats.files import load, save
from stackelberg.formats.text import read_text, write_atomically

__all__ = ["load", "read_text", "save", "write_atomically"]
