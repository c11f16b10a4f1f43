"""One Python engine in a process of its own. It takes the job and prints the lines of harness/measure.mjs."""

import gc
import importlib
import json
import os
import resource
import sys
import time

job = json.loads(sys.argv[1])
engine = importlib.import_module(f"{job['engine']}_others")
works = vars(importlib.import_module(f"{job['engine']}_tpch")) | vars(engine)
clock = time.process_time if job["cpu"] else time.perf_counter


def report(**news):
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    print(json.dumps(news | {"peakMb": peak}), flush=True)


def load(folder):
    return {name: engine.load(os.path.join(folder, f"{name}.parquet")) for name in job["tables"]}


def time_once(task, tables, folder, wants_answer):
    details = job["details"][task]
    answer = os.path.join(job["answers"], f"{task}.{details.get('output', 'parquet')}")
    arguments = {name: tables[name] for name in details["tables"]}
    if "input" in details:
        arguments["path"] = os.path.join(folder, details["input"])
    if "output" in details:
        arguments["path"] = answer
    report(task=task, isRunning=True)
    start = clock()
    result = engine.finish(works[task](**arguments))
    ms = 1000 * (clock() - start)
    report(task=task)
    if wants_answer and "output" not in details:
        engine.saveParquet(result, answer)
    return ms, answer


# Nothing is compiled for a schema here, so one small run is enough to load code and start threads.
for other in job["otherSchemas"][:1]:
    tables = load(other)
    for task in job["tasks"]:
        time_once(task, tables, other, False)

tables = load(job["folder"])
for task in job["tasks"]:
    gc.collect()
    first, answer = time_once(task, tables, job["folder"], True)
    times = [first]
    while len(times) < (1 if first > job["longMs"] else job["runs"] * (3 if first < job["shortMs"] else 1)):
        gc.collect()
        times.append(time_once(task, tables, job["folder"], False)[0])
    report(task=task, result={"ms": sorted(times)[len(times) // 2], "firstMs": first, "answer": answer})
