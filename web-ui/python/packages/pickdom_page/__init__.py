"""Runs one PyCSP3 model under Pyodide."""
