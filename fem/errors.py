"""The ways an analysis can fail."""


class SolverError(RuntimeError):
    """The analysis cannot give a trustworthy answer."""


class UnstableModelError(SolverError):
    """The supports leave a rigid-body motion or a mechanism."""


class NotPositiveDefiniteError(SolverError):
    """A Cholesky factorisation met a pivot that is not positive."""
