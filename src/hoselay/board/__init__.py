"""The Board: several lays on one pump. Its model, sums, report and file."""
