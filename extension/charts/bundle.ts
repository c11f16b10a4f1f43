import { TypeframeError } from "../../frame/messages/error.js";
import type { MimeBundle } from "../../frame/messages/host.js";
import type { ChartHandle, ChartSpec } from "../../frame/presentation/plot/chart.js";

/** The newest version that JupyterLab 4 draws without an extension. */
const VEGA_LITE = "application/vnd.vegalite.v5+json";

/** A chart for front ends that draw Vega-Lite, and as a picture for those that do not. */
export async function chartBundle(chart: ChartHandle): Promise<MimeBundle> {
  const spec = JSON.parse(JSON.stringify(chart.spec)) as ChartSpec;
  return { [VEGA_LITE]: spec, "image/svg+xml": await toSvg(spec), "text/plain": chart.toString() };
}

export async function toSvg(spec: ChartSpec): Promise<string> {
  const [vega, { compile }] = await Promise.all([import("vega"), import("vega-lite")]);
  try {
    // Vega adds properties to the rows that it is given, so it gets a copy.
    const compiled = compile(structuredClone(spec) as never, { logger: vega.logger(vega.Error) }).spec;
    const errors: unknown[] = [];
    // Vega logs a failure while drawing and goes on, which would leave an empty picture.
    const logger = Object.assign(vega.logger(vega.None), { error: (error: unknown) => errors.push(error) });
    const view = new vega.View(vega.parse(compiled), { renderer: "none", logger });
    const svg = await view.toSVG().finally(() => view.finalize());
    if (errors.length > 0) throw errors[0];
    return shrink(svg);
  } catch (cause) {
    const reason = cause instanceof Error ? cause.message : String(cause);
    throw new TypeframeError("chart", `Vega-Lite cannot draw the specification: ${reason}`, {
      hint: "Look at chart.spec, and at what was changed in it.",
      cause,
    });
  }
}

/**
 * Shrinks an SVG by removing each mark's description, which a static image cannot show, and rounding its coordinates.
 */
function shrink(svg: string): string {
  return svg.replace(/<path [^>]*>/g, (path) =>
    path
      .replace(
        / aria-label="[^"]*" role="graphics-symbol" aria-roledescription="(circle|point|rect mark)"/,
        "",
      )
      .replace(/ (d|transform)="[^"]*"/g, (geometry) => geometry.replace(/(\.\d\d)\d+/g, "$1")),
  );
}
