"""The parts themselves: one module a family. Every module here is loaded."""
