// npm run cluster: starts a Trino cluster on this machine, until Ctrl-C. --install only installs it.
import { parseArgs } from "node:util";
import { startCluster } from "./trino/cluster.mjs";
import { installTrino } from "./trino/install.mjs";

try {
  const { values } = parseArgs({
    options: { install: { type: "boolean" }, port: { type: "string", default: "8080" } },
  });
  const port = Number(values.port);
  if (!Number.isInteger(port) || port < 1 || port > 65535)
    throw new Error(`--port must be from 1 to 65535, but is ${values.port}`);
  installTrino();
  if (!values.install) {
    // The cluster stops its processes when this one exits.
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.once(signal, () => process.exit());
    console.log("Starting a Trino coordinator and two workers. It takes about a minute.");
    const { url } = await startCluster({ port });
    console.log(`Ready. Ctrl-C stops the cluster, and its saved tables are then gone.

  const tpch = await connect("${url}/tpch/sf1");       // generated tables: orders, lineitem, ...
  const mine = await connect("${url}/memory/default"); // for saveAs
`);
  }
} catch (error) {
  console.error(error.message);
  process.exit(1);
}
