"""Prints what NumPy and pandas give for each statistic, as JSON Lines.

Run: .venv/bin/python tests/frame/statistics/numpy-table.py > tests/frame/statistics/numpy-table.jsonl
"""

import json

import numpy as np
import pandas as pd

METHODS = """linear lower higher nearest midpoint inverted_cdf averaged_inverted_cdf closest_observation
interpolated_inverted_cdf hazen weibull median_unbiased normal_unbiased""".split()
PERCENTS = [0, 1, 5, 10, 12.5, 25, 30, 37.5, 50, 62.5, 70, 75, 90, 99, 100]

# The legacy generator's stream is the same in every version of NumPy.
random = np.random.RandomState(4)
SAMPLES = [
    [7],
    [2, 1],
    [3, 1, 2],
    [10, 40, 20, 30],
    [5, 1, 4, 2, 3],
    [1, 2, 9, 11, 4, 6, 10, 12],
    [2, 2, 1, 2, 9, 9, 1, 2, 9, 2],
    list(range(11)),
    [1e9 + 4, 1e9 + 7, 1e9 + 13, 1e9 + 16],
    random.normal(size=20).round(3).tolist(),
    random.randint(-9, 9, size=41).tolist(),
]


def plain(x):
    return None if np.isnan(x) else float(x)


def rolling(series, center):
    windows = series.rolling(4, min_periods=2, center=center)
    names = dict(sum="sum", mean="mean", min="min", max="max", median="median", std="std", variance="var")
    return {ours: [plain(x) for x in getattr(windows, theirs)()] for ours, theirs in names.items()}


for sample in SAMPLES:
    x = np.array(sample, dtype=float)
    several = len(x) > 1
    row = {
        "values": sample,
        "plain": {
            "count": len(x),
            "countDistinct": len(np.unique(x)),
            "sum": x.sum(),
            "mean": x.mean(),
            "min": x.min(),
            "max": x.max(),
            "median": np.median(x),
            "variance": x.var(ddof=1) if several else None,
            "std": x.std(ddof=1) if several else None,
        },
        "population": {"variance": x.var(), "std": x.std()},
        "corrWithPosition": np.corrcoef(x, np.arange(len(x)))[0, 1] if several else None,
        "rows": {
            "minBy": int(x.argmin()),
            "maxBy": int(x.argmax()),
            "medianBy": sample.index(np.quantile(x, 0.5, method="lower")),
            "percentileBy": sample.index(np.percentile(x, 70, method="lower")),
        },
        "percents": PERCENTS,
        "percentiles": {method: np.percentile(x, PERCENTS, method=method).tolist() for method in METHODS},
        "rolling": rolling(pd.Series(x), False),
        "centered": rolling(pd.Series(x), True),
    }
    print(json.dumps(row, separators=(",", ":")))
