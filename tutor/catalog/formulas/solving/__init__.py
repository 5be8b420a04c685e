"""The values of `solve` and `root`, on plain floats. No library takes part, so none can change a variant.

Few exercises need them, so `systems` and `brackets` are imported on first use.
"""
