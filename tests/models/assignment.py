"""Data from JSON, element, a matrix of costs, and notes that need escaping."""

from pycsp3 import *

costs, forbidden = data
n = len(costs)

# job[i] is the job of worker i, one of 'n' ("é" < ü & ß)
job = VarArray(size=n, dom=range(n))

satisfy(
    # no job is done twice
    AllDifferent(job),

    # tag(rules)
    [job[rule.worker] != rule.job for rule in forbidden],
)

minimize(Sum(costs[i][job[i]] for i in range(n)))
