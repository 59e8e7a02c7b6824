"""Set-up: a department's region, rigs, hose, nozzles and lays, one question at a time."""
