import { requireCount, requireOneOf, requireOptions } from "../../messages/arguments.js";
import type { Data, FloatData, GroupData } from "../../storage/data.js";
import { showPath, showValue, TypeframeError } from "../../messages/error.js";
import type { Located } from "../../storage/tree.js";
import { resolveColumn } from "../../verbs/selectors/resolve.js";
import { counted, visible } from "../table/cell-text.js";
import { ChartHandle, type ChartSpec, type SpecObject } from "./chart.js";
import { harmlessKey } from "./encodings.js";
import type { Reduced } from "./reduced.js";

export interface ChannelColumn extends Located {
  readonly title: string;
}

/** JupyterLab 4 draws Vega-Lite up to version 5, so the specifications use only features that 5 and 6 share. */
const SCHEMA = "https://vega.github.io/schema/vega-lite/v5.json";

const CONFIG = {
  padding: 12,
  view: { stroke: null },
  axis: { labelOverlap: true, labelSeparation: 4, titlePadding: 8, gridColor: "#888", gridOpacity: 0.25 },
  title: { anchor: "start", subtitleColor: "#8c8c8c", subtitleFontSize: 11, offset: 10 },
};

/** One call of a chart method: its checked options, and the notes of what the chart leaves out. */
export class Request {
  readonly verb: string;
  readonly notes: string[] = [];
  readonly #titles: Map<string, string> = new Map();

  constructor(
    private readonly kind: string,
    readonly frame: GroupData,
    readonly options: Readonly<Record<string, unknown>>,
    known: readonly string[],
    readonly reduced?: Reduced,
  ) {
    this.verb = `plot.${kind}`;
    if (typeof options !== "object" || options === null || Array.isArray(options)) {
      throw new TypeframeError(this.verb, `the options must be an object, but are ${showValue(options)}`, {
        hint: `For example: df.${this.verb}({ x: "date", y: "price" })`,
      });
    }
    requireOptions(this.verb, options, [...known, "title", "width", "height"]);
  }

  /** The number of rows in each channel. */
  get length(): number {
    return (this.reduced?.rows ?? this.frame).length;
  }

  /** A figure that a database computed for each row, if one did. */
  figure(name: string): FloatData | undefined {
    return this.#reducedColumn(name) as FloatData | undefined;
  }

  #reducedColumn(name: string): Data | undefined {
    return this.reduced?.rows.columns[this.reduced.rows.names.indexOf(name)];
  }

  optional(channel: string): ChannelColumn | undefined {
    if (this.options[channel] === undefined) return undefined;
    const column = resolveColumn(this.verb, this.frame, this.options[channel]);
    const { type } = column.data;
    if (type === "group" || type === "frame" || type === "list") {
      throw new TypeframeError(
        this.verb,
        `${channel} needs single values, but ${showPath(column.path)} is a ${type}`,
        {
          hint: type === "group" ? "Choose a column inside it, with an accessor." : "Explode it first.",
          path: column.path,
        },
      );
    }
    const title = visible(column.path.join("."));
    this.#titles.set(channel, title);
    return { ...column, data: this.#reducedColumn(channel) ?? column.data, title };
  }

  column(channel: string): ChannelColumn {
    const column = this.optional(channel);
    if (column) return column;
    throw new TypeframeError(this.verb, `${channel} is missing`, {
      hint: `Name a column: df.${this.verb}({ ${channel}: ${JSON.stringify(this.frame.names[0] ?? "price")} })`,
    });
  }

  count(option: string): number | undefined {
    const value = this.options[option];
    return value === undefined ? undefined : requireCount(this.verb, option, value, 1);
  }

  bins(most: number): number {
    const bins = this.count("bins") ?? 40;
    if (bins > most) throw new TypeframeError(this.verb, `bins can be ${most} at most, but is ${bins}`);
    return bins;
  }

  choice<V>(option: string, choices: readonly V[]): V | undefined {
    const value = this.options[option];
    return value === undefined ? undefined : requireOneOf(this.verb, option, value, choices);
  }

  leftOut(found: number): void {
    const rows = this.reduced?.leftOut ?? found;
    if (rows > 0) this.notes.push(`${counted(rows, "row")} with a null, NaN or infinite value left out`);
  }

  chart(values: SpecObject[], body: SpecObject, width: number = 520, height: number = 280): ChartHandle {
    const { title: text } = this.options;
    // Vega draws no subtitle without a title.
    const usual = [this.#titles.get("y"), this.#titles.get("x")]
      .filter((name) => name !== undefined)
      .join(" by ");
    const title = {
      text: harmlessKey(String(text ?? "") || usual || this.kind),
      ...(this.notes.length > 0 && { subtitle: this.notes }),
    };
    const spec = {
      $schema: SCHEMA,
      ...((text !== undefined || this.notes.length > 0) && { title }),
      width: this.count("width") ?? width,
      height: this.count("height") ?? height,
      ...body,
      config: CONFIG,
      data: { values },
    };
    const channels = [...this.#titles].map(([channel, name]) => `${channel}: ${name}`);
    const description = [`Chart (${this.kind}) of ${channels.join(", ")}`, ...this.notes].join(". ");
    // The copy shares nothing with other charts, and has no undefined properties.
    return new ChartHandle(JSON.parse(JSON.stringify(spec)) as ChartSpec, description);
  }
}
