"""The analyses: a case in, a result out."""
