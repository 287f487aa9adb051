"""Many cases at once: study files, tables of cases, sweeps and their report."""
