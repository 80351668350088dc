import sage.all  # noqa: F401  (upstream Sage must be started before any of its modules)
