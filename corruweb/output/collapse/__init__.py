"""What a collapse analysis prints, draws and writes."""
