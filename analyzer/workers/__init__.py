"""A function and its tasks in; results out, from this process, from others, or from a Dask cluster."""
