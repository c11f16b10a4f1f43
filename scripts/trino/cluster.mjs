// A Trino coordinator and its workers, each a process of its own, all on 127.0.0.1.
import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, openSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { isInstalled, java, server } from "./install.mjs";

const HOST = "127.0.0.1";
const START_MS = 10 * 60_000;
/** Loading all of Trino's plugins would take minutes. */
const PLUGINS = ["tpch", "memory", "password-authenticators"];

/** Ports that are free at the moment, all different. */
export async function freePorts(count) {
  const probes = Array.from({ length: count }, () => createServer().listen(0, HOST));
  await Promise.all(probes.map((probe) => once(probe, "listening")));
  const ports = probes.map((probe) => probe.address().port);
  await Promise.all(probes.map((probe) => once(probe.close(), "close")));
  return ports;
}

/**
 * Gives `{ url, workers, close }` once every worker can take work. The catalog `tpch` generates tables, and `memory`
 * keeps those that are saved. `coordinator` has more `settings` and `files` for that node, and `javaFlags` are for all.
 */
export async function startCluster({ port, javaFlags = [], coordinator = {} } = {}) {
  if (!isInstalled()) throw new Error("Trino is not installed. Run: npm run cluster -- --install");
  const home = mkdtempSync(join(tmpdir(), "typeframe-trino-"));
  mkdirSync(join(home, "plugin"));
  for (const name of PLUGINS) symlinkSync(join(server, "plugin", name), join(home, "plugin", name));
  const ports = await freePorts(3);
  ports[0] = port ?? ports[0];
  const shared = {
    "node.environment": "typeframe",
    "node.bind-ip": HOST,
    "node.internal-address": HOST,
    "discovery.uri": `http://${HOST}:${ports[0]}`,
    "plugin.dir": join(home, "plugin"),
    "internal-communication.shared-secret": randomUUID(),
    // By default, a query waits five minutes for a worker that has died.
    "query.remote-task.max-error-duration": "20s",
  };
  const nodes = ["coordinator", "worker-1", "worker-2"].map((id, k) => {
    const own = k === 0 ? { "node-scheduler.include-coordinator": false, ...coordinator.settings } : {};
    const settings = {
      ...shared,
      coordinator: k === 0,
      "node.id": id,
      "http-server.http.port": ports[k],
      ...own,
    };
    return startNode(join(home, id), settings, k === 0 ? coordinator.files : {}, javaFlags);
  });
  const stop = () => {
    for (const node of nodes) node.process.kill("SIGKILL");
    rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  };
  process.once("exit", stop);
  const close = async () => {
    const ended = nodes.filter(isRunning).map((node) => once(node.process, "exit"));
    process.off("exit", stop);
    stop();
    await Promise.all(ended);
  };
  await whenReady(nodes, ports[0]).catch((error) => close().then(() => Promise.reject(error)));
  return {
    url: `trino://me@${HOST}:${ports[0]}`,
    workers: nodes.slice(1).map((node) => node.process),
    close,
  };
}

function startNode(folder, settings, files, javaFlags) {
  const lines = (entries) =>
    Object.entries(entries)
      .map(([key, value]) => `${key}=${value}\n`)
      .join("");
  const all = {
    "config.properties": lines(settings),
    "catalog/tpch.properties": lines({ "connector.name": "tpch", "tpch.splits-per-node": 4 }),
    "catalog/memory.properties": lines({ "connector.name": "memory", "memory.max-data-per-node": "512MB" }),
    ...files,
  };
  for (const [name, text] of Object.entries(all)) {
    mkdirSync(dirname(join(folder, "etc", name)), { recursive: true });
    writeFileSync(join(folder, "etc", name), text);
  }
  const log = join(folder, "server.log");
  const output = openSync(log, "w");
  const flags = [
    "-Xmx1500m",
    "-XX:+UseG1GC",
    "-XX:+ExitOnOutOfMemoryError",
    "-Djdk.attach.allowAttachSelf=true",
    "-Dfile.encoding=UTF-8",
    ...javaFlags,
  ];
  const main = [
    "-cp",
    join(server, "lib", "*"),
    "-Dconfig=etc/config.properties",
    "io.trino.server.TrinoServer",
  ];
  return {
    log,
    process: spawn(java, [...flags, ...main], { cwd: folder, stdio: ["ignore", output, output] }),
  };
}

const isRunning = (node) => node.process.exitCode === null && node.process.signalCode === null;

/** Trino announces nothing when a worker joins, so it is asked until a query reaches both. */
async function whenReady(nodes, port) {
  for (const start = Date.now(); ; await setTimeout(500)) {
    const dead = nodes.find((node) => !isRunning(node));
    if (dead || Date.now() - start > START_MS)
      throw new Error(`Trino did not start:\n${readFileSync((dead ?? nodes[0]).log, "utf8").slice(-4000)}`);
    if (!nodes.every((node) => readFileSync(node.log, "utf8").includes("SERVER STARTED"))) continue;
    if ((await activeWorkers(port)) === nodes.length - 1) return;
  }
}

async function activeWorkers(port) {
  const headers = { "X-Trino-User": "me" };
  const body = "SELECT node_id FROM system.runtime.nodes WHERE state = 'active' AND NOT coordinator";
  let page = await (
    await fetch(`http://${HOST}:${port}/v1/statement`, { method: "POST", headers, body })
  ).json();
  let count = 0;
  while (page.nextUri) {
    page = await (await fetch(page.nextUri, { headers })).json();
    count += page.data?.length ?? 0;
  }
  return count;
}
