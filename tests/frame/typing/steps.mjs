// The steps that random chains are made of. Each writes the code of one call for the frame at hand.
// `$.any()`, `$.text()` and so on select a column of that kind, in any of the ways there are; `$.name()` is a new name.
// `SELF` stands for the frame itself.

/** Their result follows from their arguments. */
export const EXACT = {
  select: ($) => `select(${$.any()}, ${$.any()}, ${$.any()}, ${$.any()}, ${$.any()})`,
  selectAll: ($) => `select(all().except(${$.top()}))`,
  selectInGroup: ($) => `select(${$.top()}, ${$.groupSelector()}.allCols())`,
  remove: ($) => `remove(${$.any()})`,
  removeByName: ($) =>
    `remove(${$.one("nameContains", "nameStartsWith", "nameEndsWith")}("${$.one("a", "e", "t")}"))`,
  rename: ($) => `rename(${$.any()}, ${$.any()}).into(${$.name()}, ${$.name()})`,
  renameBy: ($) => `rename({ ${$.top()}: ${$.name()} })`,
  renameToCamelCase: () => "renameToCamelCase()",
  add: ($) => `add(${$.name()}, ${$.maker()})`,
  addSeveral: ($) => `add({ ${$.name()}: ${$.maker()}, ${$.name()}: ${$.maker()} })`,
  addNested: ($) => `add([${$.groupPath()}, ${$.name()}], ${$.maker()})`,
  addId: ($) => `addId(${$.name()})`,
  insert: ($) =>
    `insert(${$.name()}, ${$.maker()}).${$.one(`after(${$.any()})`, `before(${$.any()})`, "at(0)")}`,
  insertUnder: ($) => `insert(${$.name()}, ${$.maker()}).under(${$.group()})`,
  move: ($) =>
    `move(${$.any()}, ${$.any()}).${$.one("toStart()", "toEnd()", "toTop()", "to(1)", `after(${$.any()})`)}`,
  moveUnder: ($) => `move(${$.any()}).under(${$.one($.name(), $.group())})`,
  moveInto: ($) => `move(${$.any()}).into([${$.one($.name(), $.groupPath())}, ${$.name()}])`,
  reorder: () => "reorder().byName()",
  replace: ($) => `replace(${$.number()}).with(column => column.map(cell => String(cell)))`,
  update: ($) => `update(${$.number()}).with(${$.one("7", "null", "(cell, row, i) => i")})`,
  convertWith: ($) =>
    `convert(${$.any()}).with(${$.one("7", '"seven"', "null", "(cell, row, i) => (i % 2 ? i : null)")})`,
  updateWhere: ($) =>
    `update(${$.number()}).where((cell, row, i) => i % 2 === 0).with(${$.one("null", "1.5")})`,
  updateNotNull: ($) => `update(${$.text()}).notNull(cell => cell + "!")`,
  convert: ($) =>
    `convert(${$.number()}).to("${$.one("string", "float", "int?", "boolean?", "timestamp?", "bigint?")}")`,
  convertAny: ($) => `convert(${$.any()}).to("string")`,
  convertToGroup: ($) => `convert(${$.value()}).notNull(cell => ({ was: String(cell) }))`,
  fillNulls: ($) =>
    `fillNulls(${$.number()}).${$.one("with(0)", "with((row, i) => i)", "forward()", "backward()")}`,
  fillText: ($) => `fillNulls(${$.text()}).with("none")`,
  fillNaNs: ($) => `fillNaNs(${$.number()}).with(${$.one("null", "0")})`,
  fillNA: ($) => `fillNA(${$.number()}).with(0)`,
  group: ($) => `group(${$.any()}, ${$.any()}).into(${$.one($.name(), `[${$.groupPath()}]`)})`,
  ungroup: ($) => `ungroup(${$.group()})`,
  flatten: ($) => `flatten(${$.one("", "{ keepParentNames: true }", $.group())})`,
  explode: ($) =>
    `explode(${$.one("", $.nested(), `${$.nested()}, ${$.nested()}`, `${$.nested()}, { dropEmpty: false }`)})`,
  implode: ($) => `implode(${$.any()}${$.one("", ", { dropNulls: true }")})`,
  split: ($) =>
    `split(${$.text()}).by(" ")${$.one("", '.default("")')}.${$.one("into", "inward")}(${$.name()}, ${$.name()})`,
  splitCells: ($) =>
    `split(${$.text()}).${$.one('by(" ")', "match(/(a)|(e)/)")}.${$.one("intoRows()", "intoList()")}`,
  splitLists: ($) => `split(${$.nested()}).into(${$.name()}, ${$.name()}, ${$.name()})`,
  merge: ($) =>
    `merge(${$.text()}, ${$.text()})${$.one("", ".notNull()", '.by("-")', ".by(all => all.length)")}.into(${$.name()})`,
  unfold: ($) => `unfold(${$.any()})`,
  gather: ($) =>
    `gather(${$.number()}, ${$.number()})${$.one("", ".notNull()")}.into(${$.name()}, ${$.name()})`,
  filter: ($) => `${$.one("filter", "drop")}((row, i) => i % 3 === 0)`,
  slice: ($) =>
    $.one(
      "head(3)",
      "tail(3)",
      "slice(1)",
      "reverse()",
      "shuffle(1)",
      "sample(2, 1)",
      "duplicate(2)",
      "head(0)",
    ),
  dropNulls: ($) => `${$.one("dropNulls", "dropNA", "dropNaNs")}(${$.one("", $.any())})`,
  distinct: ($) => `${$.one("distinct", "distinctBy")}(${$.any()}, ${$.any()})`,
  sortBy: ($) => `sortBy(${$.number()})`,
  append: () => "append({})",
  concatLike: ($) => `concat(SELF.${$.one("remove", "select")}(${$.any()}).addId(${$.name()}))`,
  xs: ($, name = $.topText()) => `xs({ ${name}: String(getValue(SELF.row(0), ${name})) })`,
  selfJoin: ($) => `${$.one("join", "leftJoin", "rightJoin", "fullJoin")}(SELF.head(2), ${$.top()})`,
  everyStatistic: ($) => `groupBy(${$.any()}).${$.one("mean", "sum", "min", "max", "median", "variance")}()`,
  groupFilter: ($) => `groupBy(${$.any()}).filter(g => g.rowCount > 1).concat()`,
  windowInto: ($) => `${$.one("cumSum", "lag", "diff", "rank")}(${$.number()}, { into: ${$.name()} })`,
  shiftAny: ($) => `${$.one("lag", "lead")}(${$.any()})`,
  join: ($) =>
    `${$.one("join", "leftJoin", "rightJoin", "fullJoin")}(other, { left: ${$.number()}, right: "key" })`,
  filterJoin: ($) => `${$.one("filterJoin", "excludeJoin")}(other, { left: ${$.number()}, right: "key" })`,
  crossJoin: () => "crossJoin(other)",
  joinWith: ($) =>
    `${$.one("joinWith", "leftJoinWith", "rightJoinWith", "fullJoinWith")}(other, (a, b) => b.key === 1)`,
  aggregate: ($) =>
    `groupBy(${$.any()}).aggregate(g => ({ ${$.name()}: g.rowCount, ${$.name()}: g.head(1) }))`,
  groups: ($) =>
    `groupBy(${$.any()}).${$.one("count()", "keys()", "concat()", "head(1)", `toDataFrame(${$.name()})`)}`,
  groupStatistic: ($) =>
    `groupBy(${$.any()}).${$.one("mean", "sum", "min", "max", "median", "std")}(${$.number()})`,
  valueCounts: ($) => `valueCounts(${$.any()})`,
  window: ($) =>
    `${$.one("", `groupBy(${$.any()}).`)}${$.one("cumSum", "lag", "lead", "diff", "rank")}(${$.number()})`,
  rolling: ($) => `rolling(2).${$.one("mean", "sum", "max")}(${$.number()})`,
};

/** Their result depends on the data, or is a union that later steps could not tell from the schema. */
export const OPEN = {
  selectByType: ($) => `select(${$.top()}, colsOf("${$.one("number", "string", "group")}"))`,
  removeByType: ($) => `remove(${$.byType()})`,
  removeExcept: ($) => `remove(${$.byType()}.except(${$.selector()}))`,
  selectExcept: ($) => `select(all().except(${$.selector()}))`,
  renameEach: ($) => `rename(${$.byType()}).into(column => column.name + "_")`,
  convertByType: ($) => `convert(${$.byType()}).to("string")`,
  setByType: ($) => `convert(${$.byType()}).with(${$.one("null", "true", "{ in: 1 }")})`,
  fillByType: ($) => `fillNulls(${$.byType()}).with(0)`,
  fillMixed: ($) => `fillNulls(${$.value()}).with(true)`,
  moveByType: ($) => `move(${$.byType()}).under(${$.name()})`,
  explodeByType: () => 'explode(colsAtAnyDepth().colsOf("list", "frame"))',
  gatherByType: ($) => `gather(${$.byType()}).into(${$.name()}, ${$.name()})`,
  gatherMixed: ($) => `gather(${$.value()}, ${$.value()}).into(${$.name()}, ${$.name()})`,
  dropByType: ($) => `dropNulls(${$.byType()})`,
  lagByType: ($) => `lag(${$.byType()})`,
  parse: ($) => `parse(${$.one("", $.any())})`,
  inferType: () => "inferType()",
  intoColumns: ($) => `split(${$.text()}).by(" ").intoColumns()`,
  describe: ($) => `${$.one("", `groupBy(${$.any()}).`)}describe(${$.number()})`,
  transpose: () => "transpose()",
  concat: () => "concat(other)",
  pivot: ($) =>
    `groupBy(${$.any()}).pivot(${$.text()}).${$.one("count()", `mean(${$.number()})`, "matches()")}`,
};

/** Functions that make a new column. */
export const MAKERS = [
  "(row, i) => i",
  "(row, i) => (i % 2 ? `t ${i}` : null)",
  "(row, i) => (i % 2 ? { a: i, b: [i] } : undefined)",
  "(row, i) => [{ a: i }, { a: 2, c: true }]",
  "(row, i) => [i, null]",
  "() => new Date(0)",
];

export const START = `
  const start = toDataFrame([
    { id: 1, name: "Ann Lee", "Unit price": 1.5, tags: ["a", "b c"], pets: [{ kind: "cat", weight: 4 }],
      info: { age: 30, note: "12", home: { city: "New York", zip: 1 } }, extra: { score: 1, label: "x y" } },
    { id: 2, name: "Bo", "Unit price": NaN, tags: ["d"], pets: [{ kind: "dog", weight: 9 }, { kind: "eel", weight: 1 }],
      info: { age: 30, note: "7", home: { city: "Oslo", zip: 2 } }, extra: { score: 2, label: "z" } },
  ]).duplicate(2).append(
    { id: 3, name: null, tags: [], pets: [], info: { age: null, note: "5", home: null }, extra: null },
  );
  const other = toDataFrame([
    { key: 1, name: "one", more: { n: 1 } },
    { key: 99, name: "many", more: { n: 2 } },
  ]);
`;
