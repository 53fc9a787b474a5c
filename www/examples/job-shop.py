"""Each job is a row of tasks, and each machine does one task at a time."""

from pycsp3 import *

durations = [[28, 17, 20], [5, 17, 22], [21, 22, 16], [13, 11, 5]]
machines = [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 0, 2]]
jobs, horizon = range(4), 200

# s[j][i] is the start of task i of job j
s = VarArray(size=[4, 3], dom=range(horizon + 1))

end = Var(range(horizon + 1))


def tasks_on(machine):
    return [(s[j][i], durations[j][i]) for j in jobs for i in range(3) if machines[j][i] == machine]


satisfy(
    # a job's tasks go in order
    [s[j][i] + durations[j][i] <= s[j][i + 1] for j in jobs for i in range(2)],

    # all jobs are done by the end
    [s[j][2] + durations[j][2] <= end for j in jobs],

    [NoOverlap(tasks=tasks_on(machine)) for machine in range(3)],
)

minimize(end)
