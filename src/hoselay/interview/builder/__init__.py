"""The builder's questions, from the pump to each nozzle."""
