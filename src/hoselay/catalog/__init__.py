"""Reference data: hose, pipe, nozzles, appliances and rules, built in or a department's own."""
