/** How typeframe spells what pandas, Polars, Arquero, SQL and arrays call by other names. */
type Habits = readonly (readonly [names: string, advice: string])[];

/** Case and underscores are ignored, so `sort_values` also finds `sortValues`. */
function lookUp(habits: Habits): (name: string) => string | undefined {
  const bare = (name: string): string => name.replaceAll("_", "").toLowerCase();
  const table = new Map(
    habits.flatMap(([names, advice]) => names.split(" ").map((each) => [bare(each), advice])),
  );
  return (name) => table.get(bare(name));
}

export const frameHabit = lookUp([
  ["length size height numRows nrow len rowsCount", "The number of rows is rowCount."],
  ["shape width numCols ncol", "The size of a frame is rowCount and columnNames().length."],
  ["columns keys names", "The names of the columns are columnNames()."],
  ["dtypes info glimpse types", "To see the columns and their types, call schema()."],
  ["loc query where", "To keep some rows, write filter(r => r.a > 1)."],
  ["iloc at iat get", "To get rows by position, write row(0), slice(0, 10) or getRows([2, 0])."],
  ["limit take", "To keep the first rows, write head(10)."],
  [
    "index set_index reset_index",
    "A frame has no index: keys are ordinary columns. addId() numbers the rows.",
  ],
  ["sort sort_values orderby arrange toSorted", 'To sort, write sortBy("a") or sortBy(desc("a")).'],
  ["nlargest nsmallest top_k", 'To keep the largest, write sortBy(desc("a")).head(5).'],
  ["assign with_columns with_column derive mutate", 'To add a column, write add("b", r => r.a * 2).'],
  ["apply", 'To compute a value for each row, write add("b", r => r.a * 2) or map(r => r.a * 2).'],
  ["dropna drop_null", 'To drop the rows with a null, write dropNulls() or dropNulls("a").'],
  [
    "fillna fill_null impute ffill",
    'To fill nulls, write fillNulls("a").with(0) or fillNulls("a").forward().',
  ],
  [
    "isna isnull notna null_count",
    "describe() counts the nulls of each column. To find them, write filter(r => r.a === null).",
  ],
  ["drop_duplicates unique dedupe", 'To drop repeated rows, write distinct() or distinctBy("a").'],
  ["astype", 'To change a column\'s type, write convert("a").to("int").'],
  [
    "agg aggregate rollup summarize summarise",
    'To summarise, write groupBy("a").aggregate(g => ({ mean: g.b.mean() })), or mean("b") for the whole frame.',
  ],
  ["pivot_table crosstab unstack", 'To reshape to wide, write groupBy("a").pivot("b").sum("c").'],
  ["melt fold unpivot stack", 'To reshape to long, write gather("a", "b").into("key", "value").'],
  [
    "join_left join_right join_full inner_join lookup",
    'To join, write join(other, "id"), or leftJoin, rightJoin or fullJoin.',
  ],
  ["push vstack union", "concat(other) gives a frame with another's rows added."],
  [
    "to_csv to_parquet to_excel save",
    'To save a frame, write await df.write("out.csv"). The ending picks the format.',
  ],
  [
    "to_dict to_dicts objects records rows values toArray tolist",
    "toObjects() gives the rows as an array of plain objects.",
  ],
  ["iterrows itertuples iter_rows", "To go through the rows, write for (const row of df)."],
  ["print show view", "To show a frame, end the cell with it, or write display(df)."],
  ["copy clone reify", "No verb changes its frame, so there is no need for a copy."],
  ["collect", "This frame is already in memory, so there is nothing to collect."],
  ["find", "To get the first row that passes a test, write firstOrNull(r => r.a > 1)."],
  ["some every", "count(r => r.a > 1) tells how many rows pass a test."],
  ["reduce", 'Write sum("a") or another statistic, or toObjects().reduce(…).'],
  ["shift", 'To get the previous row\'s value, write lag("a").'],
  ["ewm", 'For an exponentially weighted mean, write ewmMean("a", { span: 10 }).'],
  ["expanding", 'For a running result, write cumSum("a"), cumMin("a"), cumMax("a") or cumProd("a").'],
  ["asfreq reindex upsample", 'To add the missing steps of a series, write complete("at", "day").'],
  ["group_by_dynamic", 'To group by periods, write resample("at", "month").'],
  ["merge_asof join_asof", 'To join by the nearest time, write asofJoin(other, "at").'],
  ["T", "To swap rows and columns, write transpose()."],
]);

export const columnHabit = lookUp([
  ["unique drop_duplicates", "distinct() gives each value once."],
  ["nunique n_unique", "countDistinct() counts the different values."],
  ["tolist values to_numpy", "toArray() gives the values as an array."],
  ["avg average", "The average is mean()."],
  ["size len", "The number of cells is length."],
  ["apply", "To compute a value from each cell, write map(value => …)."],
  ["str", "Use the methods of strings on each cell: map(text => text.toUpperCase())."],
  ["dt", "Use dt on each cell: map(day => dt.year(day))."],
  [
    "isna isnull notna is_not_null",
    "nullCount counts the nulls. To find their rows, write df.filter(r => r.a === null).",
  ],
  [
    "fillna fill_null fillNulls",
    'Fill nulls on the frame, df.fillNulls("a").with(0), or write map(value => value ?? 0).',
  ],
  ["dropna dropNulls", 'Drop nulls on the frame: df.dropNulls("a").'],
  ["astype cast", 'Change the type on the frame: df.convert("a").to("int").'],
  ["isin", "Test each row: df.filter(r => values.includes(r.a))."],
  ["gt lt eq ge le between", "Test each row: df.filter(r => r.a > 1)."],
  ["sort sort_values sortBy", 'Sort the frame: df.sortBy("a").'],
  ["head tail", "Take the rows from the frame: df.head().a."],
  ["round abs", "Use Math on each cell: map(value => Math.round(value))."],
  ["shift", "lag() gives each row the previous row's value."],
  [
    "idxmax idxmin argmax argmin",
    'df.maxBy("a") and df.minBy("a") give the row with the largest and the smallest value.',
  ],
  [
    "interpolate ffill bfill",
    'Fill nulls on the frame: df.fillNulls("a").interpolate(), .forward() or .backward().',
  ],
  ["qcut", "For bins with equal counts, write cut({ quantiles: 4 })."],
  ["ewm", "For an exponentially weighted mean, write ewmMean({ span: 10 })."],
  ["expanding", "For a running result, write cumSum(), cumMin(), cumMax() or cumProd()."],
  ["alias rename", 'named("b") gives the column another name.'],
  ["plot hist", 'Plot from the frame: df.plot.histogram({ x: "a" }).'],
]);

export const groupsHabit = lookUp([
  [
    "agg rollup summarize summarise apply",
    "To summarise each group, write aggregate(g => ({ mean: g.a.mean() })).",
  ],
  ["size len length", "count() gives the number of rows in each group."],
  ["nunique n_unique", 'countDistinct("a") counts the different values in each group.'],
  ["avg", 'The average of each group is mean("a").'],
  ["transform", 'To compute within groups, write add("share", (r, g) => r.a / g.a.sum()).'],
]);

export const cellHabit = lookUp([
  ["contains", "To look for a part, write includes(…)."],
  ["lower upper strip str", "Use the methods of strings, such as toLowerCase(), toUpperCase() and trim()."],
  ["isna isnull notna is_not_null", "Compare it with null: === null or !== null."],
  ["isin", "Write values.includes(…)."],
  [
    "year month day weekday hour dt",
    "The parts of a date come from dt, as in dt.year(date) and dt.month(date).",
  ],
  ["cut qcut", 'Bins are made of a whole column: df.add("bin", df.a.cut([0, 10, 20])).'],
  ["round abs", "Use Math, as in Math.round(value)."],
  [
    "sum mean min max median std",
    "This is a single value. A statistic needs the whole column, as in df.a.mean().",
  ],
]);

export const globalHabit = lookUp([
  [
    "pd pl aq read_csv loadCSV",
    'typeframe\'s functions need no prefix or import: await read("data.csv"), toDataFrame(rows).',
  ],
  ["np op", "Statistics are methods of a column, as in df.a.mean(). For one value, use Math."],
  ["len", "Write df.rowCount for a frame, and length for a column, an array or text."],
  ["print", "Write console.log(…) or display(…), or end the cell with the value."],
  ["True False None", "TypeScript spells these true, false and null."],
  ["DataFrame", 'To make a frame, write toDataFrame([{ a: 1 }]) or dataFrameOf("a", "b")(1, 2).'],
]);

/** For verbs that take other arguments than their namesakes elsewhere. */
export const argumentHabit = lookUp([
  [
    "drop",
    'drop takes a test, and drops the rows that pass it: drop(r => r.a > 1).\nTo drop columns, write remove("a"). To drop the first 3 rows, write slice(3).',
  ],
  ["add", 'Give the new column a name and a function of a row: add("b", r => r.a * 2).'],
  ["update", 'Name the columns first, and then the change: update("a").with(value => value * 2).'],
  ["convert", 'Name the columns first, and then the type: convert("a").to("int").'],
  ["filter", "filter takes a function of a row: filter(r => r.a > 1)."],
  ["sortBy sortByDesc", 'sortBy takes columns, and sorts upward. To sort downward, write sortBy(desc("a")).'],
  [
    "merge",
    'merge combines columns of one frame. To join two frames, write join(other, "id"), or leftJoin, rightJoin or fullJoin.',
  ],
  [
    "join leftJoin rightJoin fullJoin",
    'Write join(other, "id"), or join(other, { left: "id", right: "otherId" }) where the names differ.\nThe kind of join is in the verb: join, leftJoin, rightJoin or fullJoin.',
  ],
  [
    "cut",
    "Give the edges, as in cut([0, 18, 65, Infinity]), or ask for bins with equal counts: cut({ quantiles: 4 }).",
  ],
  [
    "pivot",
    'pivot takes columns. Its settings are further steps, as in groupBy("a").pivot("b").sortColumns().sum("c").',
  ],
  ["dt.add", 'The amount and its unit are one text: dt.add(date, "3 months").'],
  [
    "rolling",
    'Give a number of rows, as in rolling(7), or a span and a column of dates: rolling("7 days", { by: "at" }).',
  ],
  ["fillNulls", 'Name the columns first, and then the value: fillNulls("a").with(0).'],
  ["rename", 'Write rename("old").into("new") or rename({ old: "new" }).'],
  ["aggregate", "aggregate takes a function of a group: aggregate(g => ({ mean: g.a.mean() }))."],
  ["select", 'select takes columns: select("a", "b"). To compute one, write add("b", r => r.a * 2).'],
  ["cast", 'cast checks a frame against a schema. To change a column\'s type, write convert("a").to("int").'],
]);

/** The option that another library's option stands for. */
export const optionHabit = lookUp([
  ["sep separator", "delimiter"],
  ["na_values null_values", "nulls"],
  ["usecols", "columns"],
  ["skiprows", "skip"],
  ["dtype dtypes schema_overrides", "types"],
  ["has_header", "header"],
]);
