"""Speed, memory and accuracy beside CalculiX. Run `python -m benchmarks`."""
