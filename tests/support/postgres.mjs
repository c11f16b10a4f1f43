// A PostgreSQL server of its own, which listens only on a socket in a temporary folder.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { chownSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { whenPrinted } from "./command.mjs";

/** Gives `{ url, close }`. */
export async function startPostgres() {
  const home = mkdtempSync(join(tmpdir(), "typeframe-postgres-"));
  const bin = join("/usr/lib/postgresql", readdirSync("/usr/lib/postgresql").sort().at(-1), "bin");
  const id = (flag) => Number(execFileSync("id", [flag, "postgres"], { encoding: "utf8" }));
  // PostgreSQL refuses to run as root.
  const options = { cwd: home, ...(process.getuid() === 0 && { uid: id("-u"), gid: id("-g") }) };
  if (options.uid) chownSync(home, options.uid, options.gid);
  execFileSync(
    join(bin, "initdb"),
    "-D data -U tester -A trust -E UTF8 --no-sync --no-locale".split(" "),
    options,
  );
  const server = spawn(
    join(bin, "postgres"),
    ["-D", "data", "-k", home, "-p", "5432", "-h", "", "-F"],
    options,
  );
  await whenPrinted(server.stderr, /ready to accept connections/);
  return {
    url: `postgresql://tester@${encodeURIComponent(home)}:5432/postgres`,
    async close() {
      if (server.kill("SIGINT")) await once(server, "exit");
      rmSync(home, { recursive: true, force: true });
    },
  };
}
