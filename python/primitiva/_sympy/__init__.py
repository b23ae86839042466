"""Converts between trees and SymPy, node by node. No text is ever evaluated."""
