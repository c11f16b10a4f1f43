// The list is closed. A method that is added to frames gives way to a column of its name, so that `df.mode` stays the
// column "mode" in code that was written before the method.
const RESERVED = `
add addId append associate associateBy cast chunked col columnNames concat convert convertTo corr corrFor
count countDistinct countDistinctFor countFor crossJoin cumSum describe diff distinct distinctBy drop
dropNA dropNaNs dropNulls duplicate excludeJoin excludeJoinWith explode fillNA fillNaNs fillNulls filter
filterJoin filterJoinWith first firstOrNull flatten forEach format fullJoin fullJoinWith gather
generateInterfaces generateZod getColumn getColumnGroup getFrameColumn group groupBy hasColumn head implode
inferType insert join joinWith lag last lastOrNull lead leftJoin leftJoinWith map max maxBy maxFor mean
meanFor median medianBy medianFor merge min minBy minFor move parse percentile percentileBy percentileFor
pivot plot quantile quantileFor rank remove rename renameToCamelCase reorder replace reverse rightJoin
rightJoinWith rolling row rowCount rowCountDistinct rowCountValues rowMax rowMean rowMedian rowMin
rowPercentile rowQuantile rowStd rowSum rowVariance sample schema select shuffle single slice sortBy
sortByDesc split std stdFor sum sumFor tail toArrow toJSON toObjects toString transpose unfold ungroup
update valueCounts variance varianceFor write writeArrow writeCsv writeExcel writeJson writeParquet xs
`;

type Words<
  Text,
  Separator extends string,
  Found = never,
> = Text extends `${infer Word}${Separator}${infer Rest}`
  ? Words<Rest, Separator, Found | Word>
  : Found | Text;

/** On a frame these names are methods. A column of such a name is reached with `df.col(name)`. */
export type MethodName =
  | Exclude<Words<Words<typeof RESERVED, "\n">, " ">, "">
  | keyof typeof Object.prototype
  | `__${"proto" | `${"define" | "lookup"}${"G" | "S"}etter`}__`;

const reserved = new Set([...RESERVED.trim().split(/\s/), ...Object.getOwnPropertyNames(Object.prototype)]);

/** Whether a method wins over a column of this name. */
export function isBuiltInMethod(name: string): boolean {
  return reserved.has(name);
}
