import { stripVTControlCharacters } from "node:util";
import { escapeHtml } from "../../../extension/display/browser/markup.js";

const COLOURS = ["black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"];

type Style = { colour?: string; weight?: string; underline?: string };

function restyle(style: Style, parameters: string): Style {
  const codes = parameters.split(";").map(Number);
  for (let code = codes.shift(); code !== undefined; code = codes.shift()) {
    if (code === 0) style = {};
    else if (code === 1 || code === 2) style.weight = code === 1 ? "bold" : "dim";
    else if (code === 22) style.weight = undefined;
    else if (code === 4 || code === 24) style.underline = code === 4 ? "underline" : undefined;
    else if (code === 39) style.colour = undefined;
    // The numbers of an extended colour are not codes. It is left out, since it may not suit the theme.
    else if (code === 38 || code === 48) codes.splice(0, codes[0] === 5 ? 2 : 4);
    else if ((code >= 30 && code <= 37) || (code >= 90 && code <= 97)) style.colour = COLOURS[code % 10];
  }
  return style;
}

/** A line that was drawn again after a carriage return, as a progress bar is, shows its last state. */
function overwrite(line: string): string {
  return line.split("\r").reduce((shown, next) => next + shown.slice(next.length));
}

/** Terminal text as HTML, with its colours as classes. */
export function ansiToHtml(text: string): string {
  const settled = text.includes("\r") ? text.split("\n").map(overwrite).join("\n") : text;
  let style: Style = {};
  // eslint-disable-next-line no-control-regex -- ESC starts each change of style.
  const parts = settled.split(/\x1b\[([\d;]*)m/);
  return parts
    .map((part, index) => {
      if (index % 2 === 1) style = restyle(style, part);
      if (index % 2 === 1 || part === "") return "";
      const classes = Object.values(style).flatMap((name) => (name ? [`ansi-${name}`] : []));
      const html = escapeHtml(stripVTControlCharacters(part));
      return classes.length > 0 ? `<span class="${classes.join(" ")}">${html}</span>` : html;
    })
    .join("");
}
