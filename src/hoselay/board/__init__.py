"""The Board: several lays on one pump. Its model, calculation, report and file."""
