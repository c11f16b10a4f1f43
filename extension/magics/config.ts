import { TypeframeError } from "../../frame/messages/error.js";
import {
  configureDisplay,
  DEFAULT_SETTINGS,
  displaySettings,
} from "../../frame/presentation/table/settings.js";
import type { Magic } from "./magic.js";

export const config: Magic = {
  usage: "[NAME=VALUE… | -reset]",
  summary: "Sets how tables are shown, as in %config rows=5 digits=2. Alone, it lists the settings.",
  run(argument, { print }) {
    if (argument === "-reset") configureDisplay(DEFAULT_SETTINGS);
    else if (argument !== "")
      configureDisplay(
        Object.fromEntries(
          argument
            .replace(/\s*=\s*/g, "=")
            .split(/[\s,]+/)
            .map(setting),
        ),
      );
    else for (const [name, value] of Object.entries(displaySettings())) print(`${name}=${value}`);
  },
};

function setting(word: string): [string, unknown] {
  const [, name, text] = /^([^=]+)=(.+)$/.exec(word) ?? [];
  if (name === undefined) {
    throw new TypeframeError("%config", `expected NAME=VALUE, but got ${word}`, {
      hint: "Write, for example: %config rows=5 digits=2",
    });
  }
  if (text === "true" || text === "false") return [name, text === "true"];
  return [name, Number.isNaN(Number(text)) ? text : Number(text)];
}
