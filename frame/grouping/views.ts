import { type Data, groupData, type GroupData } from "../core/data.js";
import { FrameHandle, withAccessors } from "../core/frame.js";
import { CHILD, DATA } from "../core/symbols.js";
import type { Path } from "../core/tree.js";
import type { AnyFrame } from "../core/types.js";
import { gatherValidity } from "../core/gather.js";
import type { Groups } from "../keys/groups.js";
import { GroupColumn, SharedColumn } from "./batch.js";

/** A frame, or a column group of it, as all its groups share it. */
class SharedFrame {
  readonly children: readonly (SharedColumn | SharedFrame)[];
  readonly View: typeof GroupView;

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

/** One group as a frame. Making it copies nothing. */
class GroupView extends FrameHandle {
  readonly #shared: SharedFrame;
  readonly #group: number;
  #data: GroupData | undefined;

  constructor(shared: SharedFrame, group: number) {
    super(shared.whole, shared.path);
    this.#shared = shared;
    this.#group = group;
  }

  override get [DATA](): GroupData {
    return (this.#data ??= this.#shared.rowsOf(this.#group));
  }

  override [CHILD](index: number): unknown {
    const child = this.#shared.children[index];
    return child instanceof SharedColumn
      ? new GroupColumn(child, this.#group)
      : new child.View(child, this.#group);
  }

  override get rowCount(): number {
    return this.#shared.groups.sizes[this.#group];
  }
}

const viewClassFor = withAccessors(GroupView);

/** Gives each group as a frame. Statistics of their columns are computed for all groups at once: see `batched`. */
export function groupViews(data: GroupData, groups: Groups): (group: number) => AnyFrame {
  const shared = new SharedFrame(data, [], groups);
  return (group) => new shared.View(shared, group) as unknown as AnyFrame;
}
