// A PostgreSQL server of its own, on 127.0.0.1.
import { execFileSync, spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { chownSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { freePorts } from "../../scripts/trino/cluster.mjs";
import { makeCertificate } from "./certificate.mjs";
import { whenPrinted } from "./command.mjs";

/** Gives `{ url, password, close }`, and with `tls` also the certificate `ca`. The address has the password in it. */
export async function startPostgres({ tls = false } = {}) {
  const home = mkdtempSync(join(tmpdir(), "typeframe-postgres-"));
  const bin = join("/usr/lib/postgresql", readdirSync("/usr/lib/postgresql").sort().at(-1), "bin");
  const id = (flag) => Number(execFileSync("id", [flag, "postgres"], { encoding: "utf8" }));
  // PostgreSQL refuses to run as root.
  const options = { cwd: home, ...(process.getuid() === 0 && { uid: id("-u"), gid: id("-g") }) };
  const own = (name, text) => {
    if (text) writeFileSync(join(home, name), text, { mode: 0o600 });
    if (options.uid) chownSync(join(home, name), options.uid, options.gid);
  };
  const password = randomBytes(12).toString("hex");
  own(".");
  own("password", password);
  // In this collation "a" sorts before "B", as in most real databases.
  const flags =
    "-D data -U tester -A scram-sha-256 --pwfile password -E UTF8 --no-sync --no-locale --locale-provider icu --icu-locale en-US";
  execFileSync(join(bin, "initdb"), flags.split(" "), options);
  const { cert, key } = tls ? makeCertificate() : {};
  if (tls) own("data/server.crt", cert);
  if (tls) own("data/server.key", key);
  const [port] = await freePorts(1);
  const args = [
    "-D",
    "data",
    "-k",
    home,
    "-p",
    port,
    "-h",
    "127.0.0.1",
    "-F",
    "-c",
    "TimeZone=Pacific/Chatham",
  ];
  const server = spawn(join(bin, "postgres"), tls ? [...args, "-l"] : args, options);
  await whenPrinted(server.stderr, /ready to accept connections/);
  return {
    url: `postgresql://tester:${password}@127.0.0.1:${port}/postgres`,
    password,
    ca: cert,
    async close() {
      if (server.kill("SIGINT")) await once(server, "exit");
      rmSync(home, { recursive: true, force: true });
    },
  };
}
