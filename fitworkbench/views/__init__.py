"""Which edges of a TechDraw view show which feature.

Uses the engine, the host and the model. It reads views, may project them again and put a dimension on other edges,
and knows nothing of tolerances.
"""
