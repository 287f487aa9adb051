"""Many independent computations: worker processes, a Dask cluster and a store of results."""
