"""The table lists the bicycles that can be built. Two parts are out of stock."""

from pycsp3 import *

bicycles = [
    ("city", "slim", "rim"),
    ("city", "mid", "rim"),
    ("city", "mid", "drum"),
    ("road", "slim", "rim"),
    ("road", "slim", "disc"),
    ("trail", "mid", "disc"),
    ("trail", "fat", "rim"),
    ("trail", "fat", "disc"),
]

frame = Var("city", "road", "trail")
tyre = Var("slim", "mid", "fat")
brake = Var("rim", "drum", "disc")

satisfy(
    (frame, tyre, brake) in bicycles,

    # out of stock
    [tyre != "fat", brake != "disc"],
)
