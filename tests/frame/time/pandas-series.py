"""Prints, as JSON, tables from vega-datasets and what pandas makes of them. Times are milliseconds since 1970."""
import json
import sys

import numpy as np
import pandas as pd

folder = sys.argv[1]
random = np.random.default_rng(7)


def plain(frame):
    frame = frame.copy()
    for name in frame:
        if frame[name].dtype.kind == "M":
            frame[name] = frame[name].map(lambda t: None if pd.isna(t) else t.value // 10**6)
    return frame.astype(object).where(frame.notna(), None).to_dict("list")


def prepared(at, key, n):
    """Shuffled, with a tenth of the values missing."""
    frame = pd.DataFrame({"at": pd.to_datetime(at, utc=True).dt.as_unit("ms"), "key": key, "n": n.astype(float)})
    frame.loc[random.random(len(frame)) < 0.1, "n"] = np.nan
    return frame.sample(frac=1, random_state=1).reset_index(drop=True)


flights = pd.read_json(f"{folder}/flights-20k.json", dtype=False)
flights = flights[flights.origin.isin(["SEA", "SFO", "BOS", "ABQ"])]
hours = pd.read_csv(f"{folder}/seattle-weather-hourly-normals.csv").sample(frac=0.3, random_state=2)
co2 = pd.read_csv(f"{folder}/co2-concentration.csv")
days = pd.read_csv(f"{folder}/weather.csv").sample(frac=0.5, random_state=3)
tables = {
    # Minutes with ties, over the European change of March 2001
    "flights": prepared(flights.date, flights.origin, flights.delay),
    # Both changes of 2010
    "hours": prepared(hours.date, np.where(hours.wind > 3.7, "windy", "calm"), hours.temperature),
    # Months from 1958 on, some missing
    "co2": prepared(co2.Date, "all", co2.CO2),
    # Days, with 29 February 2012
    "days": prepared(days.date, days.location, days.temp_max),
}

cases = []


def case(table, verb, grouped, expected, **arguments):
    cases.append({"table": table, "verb": verb, "grouped": grouped, "expected": plain(expected), **arguments})


def each_group(frame, grouped, work):
    if not grouped:
        return work(frame)
    return pd.concat([work(part).assign(key=key) for key, part in frame.groupby("key", sort=False)])


RULES = {"hour": "h", "day": "D", "week": "W-MON", "month": "MS", "quarter": "QS", "year": "YS"}
for table, frame in tables.items():
    in_order = frame.sort_values("at", kind="stable")
    for grouped in [False, True]:
        for zone in ["America/Los_Angeles"] if grouped else ["UTC", "Europe/Berlin", "Asia/Kolkata"]:
            for span, rule in RULES.items():
                if (span == "hour" and table in ["co2", "days"]) or (span == "day" and table == "co2"):
                    continue

                def resampled(part):
                    local = part.assign(at=part["at"].dt.tz_convert(zone))
                    periods = local.resample(rule, on="at", closed="left", label="left").n
                    return periods.agg(["size", "sum", "mean", "max"]).reset_index()

                case(table, "resample", grouped, each_group(frame, grouped, resampled), span=span, zone=zone)

        for span, rule in {"3 hours": "3h", "30 days": "30D", "400 days": "400D"}.items():

            def rolled(part):
                part = part.sort_values("at", kind="stable")
                windows = part.rolling(rule, on="at").n
                names = ["sum", "mean", "min", "max", "std", "median"]
                out = pd.DataFrame({name: windows.agg(name) for name in names})
                # pandas ends a window at its own row, so only the last row of a tie sees all of (t - span, t].
                last = pd.Series(np.arange(len(part)), index=part.index).groupby(part["at"]).transform("max")
                return out.iloc[last.to_numpy()].set_axis(part.index)

            expected = each_group(frame, grouped, rolled).sort_index().drop(columns="key", errors="ignore")
            case(table, "rolling", grouped, expected, span=span)

        others = in_order.sample(frac=0.3, random_state=4).sort_index().assign(id=lambda d: np.arange(len(d)))
        others["at"] += pd.to_timedelta(random.integers(-2, 3, len(others)), unit="h").as_unit("ms")
        for direction in ["backward", "forward", "nearest"]:
            for tolerance, limit in {None: None, "2 hours": pd.Timedelta("2h")}.items():
                right = others[["at", "key", "id"]]
                joined = pd.merge_asof(
                    in_order.reset_index(),
                    right.sort_values("at", kind="stable"),
                    on="at",
                    by="key" if grouped else None,
                    direction=direction,
                    tolerance=limit,
                )
                expected = joined.sort_values("index")[["id"]]
                case(table, "asofJoin", grouped, expected, right=plain(right), direction=direction, tolerance=tolerance)

for table, span, rule, grouped in [("hours", "hour", "h", False), ("hours", "hour", "h", True), ("co2", "month", "MS", False), ("days", "day", "D", True)]:
    frame = tables[table]
    completed = each_group(frame, grouped, lambda part: part.set_index("at").sort_index().asfreq(rule).reset_index())
    case(table, "complete", grouped, completed, span=span)

    def along_time(part):
        part = part.sort_values("at")
        filled = part.set_index("at").n.interpolate("time", limit_area="inside")
        return pd.DataFrame({"n": filled.to_numpy()}, index=part.index)

    case(table, "interpolate", grouped, each_group(frame, grouped, along_time).sort_index()[["n"]], by="at")
    evenly = each_group(frame, grouped, lambda part: part[["n"]].interpolate(limit_area="inside"))
    case(table, "interpolate", grouped, evenly.sort_index()[["n"]])

json.dump({"tables": {name: plain(frame) for name, frame in tables.items()}, "cases": cases}, sys.stdout)
