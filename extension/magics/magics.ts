import { TypeframeError } from "../../frame/messages/error.js";
import { closest } from "../../frame/messages/closest.js";
import { config } from "./config.js";
import { install } from "./install.js";
import type { Magic, Tracking } from "./magic.js";
import { time } from "./time.js";

const trackings = new Map<string, Tracking>([
  ["", "generated"],
  ["-generated", "generated"],
  ["-all", "all"],
  ["-off", "off"],
]);

const trackExecution: Magic = {
  usage: "[-generated | -all | -off]",
  summary: "Shows the types generated for each later cell; -all adds the JavaScript that runs.",
  run(argument, { track }) {
    const tracking = trackings.get(argument);
    if (!tracking) {
      throw new TypeframeError("%trackExecution", `unknown option ${argument}`, {
        hint: "The options are -generated (the default), -all and -off.",
      });
    }
    track(tracking);
  },
};

const schemas: Magic = {
  usage: "",
  summary: "Lists the registered schemas and the variables that match them.",
  run: (_argument, { print, describeSchemas }) => print(describeSchemas()),
};

const help: Magic = {
  usage: "",
  summary: "Lists the magics.",
  run(_argument, { print }) {
    const entries = [...magics].map(([name, magic]) => describeMagic(name, magic));
    print(`Magics stand on the first lines of a cell, before its code.\n\n${entries.join("\n")}`);
  },
};

export const magics: ReadonlyMap<string, Magic> = new Map(
  Object.entries({ config, help, install, schemas, time, trackExecution }),
);

export function describeMagic(name: string, { usage, summary }: Magic): string {
  return `${`%${name} ${usage}`.trim()}\n    ${summary}`;
}

export function findMagic(name: string): Magic {
  const magic = magics.get(name);
  if (magic) return magic;
  const names = [...magics.keys()];
  const guess = closest(name, names);
  throw new TypeframeError(`%${name}`, `unknown magic.${guess ? ` Did you mean %${guess}?` : ""}`, {
    hint: `The magics are ${names.map((each) => `%${each}`).join(", ")}. %help describes them.`,
  });
}
