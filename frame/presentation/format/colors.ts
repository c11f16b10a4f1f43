import { requireOptions } from "../../messages/arguments.js";
import { showValue, TypeframeError } from "../../messages/error.js";
import type { CellStyle } from "./types.js";

/** Red, green and blue from 0 to 255, and opacity from 0 to 1. */
export type Rgba = readonly [number, number, number, number];

interface D3Color {
  color(text: string): { rgb(): { r: number; g: number; b: number; opacity: number } } | null;
}

/** Parses a CSS colour. The output's CSS is built from these numbers, so a user's text cannot be injected into it. */
export function parseColor(text: unknown): Rgba {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- loaded on first use
  const parsed = typeof text === "string" ? (require("d3-color") as D3Color).color(text)?.rgb() : undefined;
  if (parsed) return [parsed.r || 0, parsed.g || 0, parsed.b || 0, parsed.opacity];
  throw new TypeframeError("format", `${showValue(text)} is not a colour`, {
    hint: 'Write it as "tomato", "#ff6347", "rgb(255, 99, 71)" or "hsl(9, 100%, 64%)".',
  });
}

/** The colour at `share` of the way along equally spaced stops. */
export function colorAt(stops: readonly Rgba[], share: number): Rgba {
  const place = Math.max(0, Math.min(1, share)) * (stops.length - 1);
  const step = Math.min(stops.length - 2, Math.floor(place));
  const [from, to] = [stops[step], stops[step + 1]];
  const mix = (i: number): number => {
    // A fully transparent stop takes the other stop's RGB. Otherwise it would mix in as black.
    const [a, b] = i === 3 ? [from, to] : [from[3] === 0 ? to : from, to[3] === 0 ? from : to];
    return a[i] + (b[i] - a[i]) * (place - step);
  };
  return [mix(0), mix(1), mix(2), mix(3)];
}

export function cssColor([r, g, b, opacity]: Rgba): string {
  const bytes = [r, g, b].map((channel) => Math.max(0, Math.min(255, Math.round(channel))));
  if (opacity < 1) return `rgba(${bytes.join(",")},${Number(opacity.toFixed(2))})`;
  return `#${bytes.map((byte) => byte.toString(16).padStart(2, "0")).join("")}`;
}

/**
 * Black or white text, whichever has the higher WCAG contrast. Undefined on a translucent background, which keeps the
 * theme's text colour.
 */
function textOn([r, g, b, opacity]: Rgba): string | undefined {
  if (opacity < 0.75) return undefined;
  const linear = (c: number): number => (c <= 10 ? c / 3294.6 : ((c / 255 + 0.055) / 1.055) ** 2.4);
  return 0.2126 * linear(r) + 0.7152 * linear(g) + 0.0722 * linear(b) > 0.179 ? "#000" : "#fff";
}

export function requireStyle(style: unknown): CellStyle {
  if (typeof style !== "object" || style === null) {
    throw new TypeframeError("format", `a style must be an object, but is ${showValue(style)}`, {
      hint: 'For example: { background: "gold", bold: true }',
    });
  }
  requireOptions("format", style, ["color", "background", "bold", "italic"]);
  const { color, background } = style as CellStyle;
  for (const each of [color, background]) if (each !== undefined) parseColor(each);
  return Object.fromEntries(Object.entries(style).filter(([, value]) => value !== undefined));
}

export function cssOf({ color, background, bold, italic }: CellStyle): string {
  const fill = background === undefined ? undefined : parseColor(background);
  const text = color === undefined ? fill && textOn(fill) : cssColor(parseColor(color));
  const rules = [
    fill && `background-color:${cssColor(fill)}`,
    text && `color:${text}`,
    bold && "font-weight:bold",
    italic && "font-style:italic",
  ];
  return rules.filter(Boolean).join(";");
}
