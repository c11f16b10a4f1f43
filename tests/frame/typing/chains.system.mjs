// SEED and CHAINS in the environment run other, or more, chains.
import assert from "node:assert/strict";
import { test } from "node:test";
import { isDeepStrictEqual } from "node:util";
import fc from "fast-check";
import { dataOf } from "../../../dist/frame/handles/frame.js";
import { host } from "../../../dist/frame/messages/host.js";
import { isValid } from "../../../dist/frame/storage/validity.js";
import { compile } from "../../support/types.mjs";
import { disagreements } from "./agreement.mjs";
import { randomChain } from "./random-chain.mjs";
import { isRightRefusal } from "./refusals.mjs";
import { EXACT, OPEN, START } from "./steps.mjs";

host.notify = () => {};
const seed = Number(process.env.SEED ?? 1);
const count = Number(process.env.CHAINS ?? 150);
const dice = fc.sample(fc.noBias(fc.infiniteStream(fc.noBias(fc.nat()))), { seed, numRuns: 1 })[0];
const chains = Array.from({ length: count }, () => randomChain((n) => dice.next().value % n, 6));
const codeOf = (steps, last) => ["start", ...steps.slice(0, last + 1).map(({ code }) => code)].join(".");

/** The faults of the first step of each chain that has any. */
function firstFaults(some, faultsOf) {
  return some.flatMap((steps, c) => {
    for (const [i, step] of steps.entries()) {
      const faults = faultsOf(step, `${c}_${i}`);
      if (faults.length > 0) return [`${codeOf(steps, i)}\n    ${faults.join("\n    ")}`];
    }
    return [];
  });
}

function storageFaults(data, name, length) {
  if (data.length !== length) return [`${name} has ${data.length} rows, not ${length}`];
  if (data.items) return storageFaults(data.items, `${name}[]`, data.offsets[length]);
  return (data.columns ?? []).flatMap((column, k) => {
    const rows = Array.from({ length }, (_, i) => i);
    const hidden = rows.some((i) => !isValid(data.validity, i) && isValid(column.validity, i));
    const place = `${name}.${data.names[k]}`;
    return hidden ? [`${place} has a value where its group is null`] : storageFaults(column, place, length);
  });
}

test("the chains use every step", () => {
  const used = new Set(chains.flat().map(({ verb }) => verb));
  assert.deepEqual(
    Object.keys({ ...EXACT, ...OPEN }).filter((verb) => !used.has(verb)),
    [],
  );
});

test("no verb changes its input, or leaves storage that breaks the rules", () => {
  const faults = firstFaults(chains, ({ frame, input, before }) => [
    ...storageFaults(dataOf(frame), "row", frame.rowCount),
    ...(isDeepStrictEqual(input.toObjects(), before) ? [] : ["the input has changed"]),
  ]);
  assert.equal(faults.join("\n"), "");
});

test("the compiler's type agrees with the schema after every step of a random chain", () => {
  const faults = [];
  for (let first = 0; first < chains.length; first += 50) {
    const some = chains.slice(first, first + 50);
    const lines = some.flatMap((steps, c) =>
      steps.map(({ code }, i) => {
        const call = `SELF.${code}`.replaceAll("SELF", i ? `f${c}_${i - 1}` : "start");
        return `const f${c}_${i} = ${call}, r${c}_${i} = f${c}_${i}.row(0);`;
      }),
    );
    const { errors, checker, typeOfVariable } = compile(START + lines.join("\n"));
    faults.push(
      ...firstFaults(some, ({ frame, exact }, id) => {
        const refused = errors.filter((error) => error.includes(`in: const f${id} =`));
        if (refused.length > 0) return refused.map((error) => error.slice(0, 300));
        return disagreements(checker, typeOfVariable(`r${id}`), frame.schema(), exact);
      }),
    );
  }
  assert.ok(faults.length === 0, `${faults.length} chains disagree:\n${faults.join("\n")}`);
});

test("the comparison notices each kind of wrong type", () => {
  const columns = [{ name: "a", type: "int", nullable: true }];
  const types = [
    "{ a: number | null }",
    "{ a: number }",
    "{ a: string | null }",
    "{}",
    "{ a: number | null; b: 1 }",
    "Untyped",
    "{ a: any }",
  ];
  const { checker, typeOfVariable } = compile(
    types.map((type, i) => `const r${i} = null! as ${type};`).join("\n"),
  );
  const counts = types.map(
    (_, i) => disagreements(checker, typeOfVariable(`r${i}`), { columns }, true).length,
  );
  assert.deepEqual(counts, [0, 1, 1, 1, 1, 1, 1]);
});

test("a refusal passes only where its reason holds", () => {
  const paths = [["a"], ["b"], ["g"], ["g", "a"]];
  const columns = paths.map((path) => ({
    path,
    name: path.at(-1),
    type: path.join() === "g" ? "group" : "int",
  }));
  const [a, b, g, ga] = paths;
  for (const [message, code, right, wrong] of [
    ['max: a result would be named "a", as a key is', "groupBy().max()", [a, ga], [a, b]],
    ["move: g.a is itself being moved", "move().after()", [g, b, ga], [a, b, ga]],
    ["move: there is already a column a", "move().toEnd()", [ga, b], [a, b]],
    ["move: there is no position 1", "move().to(1)", [a, b, g], [a, g]],
    ["rename: got 2 names for 1 column", "rename().into()", [a, a], [a, ga]],
    ['select: the result would have two columns named "a"', "select()", [a, ga], [a, g]],
    ['ungroup: the result would have two columns named "a"', "ungroup()", [g], [b]],
  ]) {
    assert.equal(isRightRefusal(message, { code, columns, named: right }), true, message);
    assert.equal(isRightRefusal(message, { code, columns, named: wrong }), false, message);
  }
  assert.equal(isRightRefusal('select: no column "a"', { code: "select()", columns, named: [a] }), false);
});
