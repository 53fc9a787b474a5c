"""Stands in for lxml, which has no wheel for wasm."""
