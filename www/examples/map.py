"""Neighbouring countries get different colours."""

from pycsp3 import *

borders = {
    "Argentina": ["Bolivia", "Brazil", "Chile", "Paraguay", "Uruguay"],
    "Bolivia": ["Brazil", "Chile", "Paraguay", "Peru"],
    "Brazil": ["Colombia", "Guyana", "Paraguay", "Peru", "Suriname", "Uruguay", "Venezuela"],
    "Chile": ["Peru"],
    "Colombia": ["Ecuador", "Peru", "Venezuela"],
    "Ecuador": ["Peru"],
    "Guyana": ["Suriname", "Venezuela"],
}
countries = sorted(set(borders).union(*borders.values()))

colour = {name: Var(dom={"red", "green", "blue", "gold"}, id=name) for name in countries}

satisfy(
    colour[one] != colour[other] for one in borders for other in borders[one]
)
