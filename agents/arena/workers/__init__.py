"""Where a tournament's work is done: in processes on this machine, or on a Dask cluster."""
