"""Stands in for readline, which PyCSP3 imports but uses only in a console."""
