// Each measure returns rows of a label, a time, the baseline time, and the highest ratio allowed.
import { alternate, expectValue, KERNELS, median, milliseconds } from "./kernels.mjs";

/** The highest ratio for a time that should not grow, allowing for noise. */
const FLAT = 1.25;

async function withKernels(names, work) {
  const kernels = [];
  try {
    for (const name of names) kernels.push(await KERNELS[name]());
    return await work(...kernels);
  } finally {
    for (const kernel of kernels) await kernel.close();
  }
}

const smallCell = (kernel, n) =>
  milliseconds(() => expectValue(kernel, `const v${n} = ${n} * 2; v${n} + 1`, n * 2 + 1));

async function start() {
  const once = (name) => () => {
    const begun = performance.now();
    return withKernels([name], (kernel) =>
      expectValue(kernel, "1 + 1", 2).then(() => performance.now() - begun),
    );
  };
  return [
    ["Start to first result, against tslab", ...(await alternate(7, once("typeframe"), once("tslab"))), 1],
  ];
}

function cell() {
  return withKernels(["typeframe", "tslab"], async (ours, theirs) => {
    const times = await alternate(
      50,
      (n) => smallCell(ours, n),
      (n) => smallCell(theirs, n),
    );
    return [["A small cell's round trip, against tslab", ...times, 1]];
  });
}

function length() {
  return withKernels(["typeframe"], async (kernel) => {
    const times = [];
    for (let n = 1; n <= 505; n++) {
      const frame = `const f${n} = dataFrameOf("c${n}")(${n}); f${n}.rowCount`;
      times[n] = await (n % 5 === 0
        ? milliseconds(() => expectValue(kernel, frame, 1))
        : smallCell(kernel, n));
    }
    const around = (n) => median(times.slice(n - 5, n + 6));
    return [10, 100].map((n) => [`Cell 500, against cell ${n}`, around(500), around(n), 1.5]);
  });
}

function rows() {
  return withKernels(["typeframe"], async (kernel) => {
    await kernel.run(`
      const make = (length: number) => dataFrameOf({
        id: Array.from({ length }, (_, i) => i),
        city: Array.from({ length }, (_, i) => "city " + (i % 100)),
        score: Array.from({ length }, (_, i) => (i % 20 === 0 ? null : i / 7)),
      });
      const small = Array.from({ length: 15 }, () => make(10_000));
      const large = Array.from({ length: 15 }, () => make(1_000_000));`);
    // Each round takes a frame that the kernel has not looked at yet.
    const hook = (frames) => (n) => milliseconds(() => kernel.run(`const ${frames}${n} = ${frames}[${n}]!`));
    const show = (frames) => (n) =>
      milliseconds(async () => {
        const { data } = await kernel.run(`${frames}${n}`);
        if (!data["text/html"].includes("city 3")) throw new Error("The table lacks its rows");
      });
    return [
      ["The hook at 1M rows, against 10,000", ...(await alternate(15, hook("large"), hook("small"))), FLAT],
      ["A table at 1M rows, against 10,000", ...(await alternate(15, show("large"), show("small"))), FLAT],
    ];
  });
}

function completion() {
  return withKernels(["typeframe"], async (kernel) => {
    await kernel.run(`
      const make = (length: number) => dataFrameOf(Object.fromEntries(Array.from({ length }, (_, i) => ["c" + i, [i]])));
      const narrow = make(10), wide = make(1000);`);
    const complete = (name, last) => () =>
      milliseconds(async () => {
        if (!(await kernel.complete(`${name}.`)).matches.includes(last))
          throw new Error(`${last} is not offered`);
      });
    const both = [complete("wide", "c999"), complete("narrow", "c9")];
    await alternate(5, ...both);
    return [["A warm completion of 1,000 columns, against 10", ...(await alternate(30, ...both)), 2]];
  });
}

export const MEASURES = { start, cell, length, rows, completion };
