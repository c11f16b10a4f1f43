import { type Data, groupData, type GroupData, intData } from "../../storage/data.js";
import { framePrototype, isBuiltInMethod } from "../../handles/frame.js";
import { keepShape } from "../../storage/keep-shape.js";
import { CHILD, DATA, PATH } from "../../handles/symbols.js";
import type { Path } from "../../storage/tree.js";
import type { AnyFrame } from "../../handles/types.js";
import { gatherValidity } from "../../storage/gather.js";
import { Groups } from "../../engine/keys/groups.js";
import { CAN_GENERATE_CODE } from "../../engine/rows/specialise.js";
import { SharedColumn } from "./batch.js";

const SHARED = Symbol("shared");
const GROUP = Symbol("group");
const GATHERED = Symbol("gathered");

/** A frame, or a column group of it, as all its groups share it. */
class SharedFrame {
  readonly children: readonly (SharedColumn | SharedFrame)[];
  readonly View: ViewClass;

  constructor(
    readonly whole: GroupData,
    readonly path: Path,
    readonly groups: Groups,
  ) {
    this.View = viewClassFor(whole.names);
    this.children = whole.columns.map((column, k) => {
      const inner = [...path, whole.names[k]];
      return column.type === "group"
        ? new SharedFrame(column, inner, groups)
        : new SharedColumn(column, inner, groups);
    });
  }

  at(group: number): AnyFrame {
    return new this.View(this, group);
  }

  /** One group's storage. Each column is gathered when it is first read, so a verb pays only for those it uses. */
  rowsOf(group: number): GroupData {
    const { offsets, rows } = this.groups.layout;
    const own = rows.subarray(offsets[group], offsets[group + 1]);
    const gathered: (Data | undefined)[] = this.children.map(() => undefined);
    const columns = new Proxy(gathered, {
      get: (target, key): unknown => {
        const known: unknown = Reflect.get(target, key);
        if (known !== undefined || !Object.hasOwn(target, key)) return known;
        return (target[Number(key)] = this.children[Number(key)].rowsOf(group));
      },
    });
    return groupData(
      this.whole.names,
      columns as Data[],
      own.length,
      gatherValidity(this.whole.validity, own),
    );
  }
}

/** The state of one group as a frame. Making it copies nothing. */
interface GroupView {
  readonly [SHARED]: SharedFrame;
  readonly [GROUP]: number;
  [GATHERED]: GroupData | undefined;
}

type ViewClass = new (shared: SharedFrame, group: number) => AnyFrame;

const viewPrototype: ThisType<GroupView> & object = {
  __proto__: framePrototype,
  get [DATA](): GroupData {
    return (this[GATHERED] ??= this[SHARED].rowsOf(this[GROUP]));
  },
  get [PATH](): Path {
    return this[SHARED].path;
  },
  [CHILD](index: number): unknown {
    return this[SHARED].children[index].at(this[GROUP]);
  },
};

const viewClasses = new WeakMap<readonly string[], ViewClass>();

function viewClassFor(names: readonly string[]): ViewClass {
  const known = viewClasses.get(names);
  if (known) return known;
  const View = CAN_GENERATE_CODE ? compiledView(names) : plainView(names);
  Object.setPrototypeOf(View.prototype, viewPrototype);
  viewClasses.set(names, View);
  return View;
}

/**
 * A view is made for each of perhaps millions of groups. Its class is compiled for its names, and calls no base
 * constructor: code that many schemas share runs several times slower.
 */
function compiledView(names: readonly string[]): ViewClass {
  const accessors = names.map((name, k) =>
    isBuiltInMethod(name)
      ? ""
      : `get ${JSON.stringify(name)}() { return this[SHARED].children[${k}].at(this[GROUP]); }`,
  );
  // The specimen does what `keepShape` does, for as long as the class lives.
  const source = `return class DataFrame {
    static specimen = new this(null, 0);
    constructor(shared, group) { this[SHARED] = shared; this[GROUP] = group; this[GATHERED] = undefined; }
    get rowCount() { return this[SHARED].groups.sizes[this[GROUP]]; }
    ${accessors.join("\n")}
  }`;
  return new Function("SHARED", "GROUP", "GATHERED", source)(SHARED, GROUP, GATHERED) as ViewClass;
}

/** The same class where code cannot be generated. */
function plainView(names: readonly string[]): ViewClass {
  function DataFrame(this: object, shared: SharedFrame, group: number): void {
    Object.assign(this, { [SHARED]: shared, [GROUP]: group });
  }
  const define = (name: string, get: (this: GroupView) => unknown): void =>
    Object.defineProperty(DataFrame.prototype, name, { get });
  define("rowCount", function () {
    return this[SHARED].groups.sizes[this[GROUP]];
  });
  names.forEach((name, k) => {
    if (isBuiltInMethod(name)) return;
    define(name, function () {
      return this[SHARED].children[k].at(this[GROUP]);
    });
  });
  return DataFrame as unknown as ViewClass;
}

/** Gives each group as a frame. Statistics of their columns are computed for all groups at once: see `batched`. */
export function groupViews(data: GroupData, groups: Groups): (group: number) => AnyFrame {
  const shared = new SharedFrame(data, [], groups);
  return (group) => shared.at(group);
}

const NO_ROWS = new Int32Array(0);
const empty = new SharedFrame(groupData(["x"], [intData(NO_ROWS)], 0), [], new Groups(NO_ROWS, 0));
keepShape(empty);
keepShape(empty.children[0].at(0));
