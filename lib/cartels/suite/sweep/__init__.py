"""One notebook at many points: `cartels sweep`.

`plan` lists the points, `local` or `cluster` hands them to a `runner`, whose `worker` processes
run them, `store` keeps each outcome as it comes, and `summary` makes the table and the plot.
"""
