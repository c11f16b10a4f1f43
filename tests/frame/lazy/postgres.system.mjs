import { after, before } from "node:test";
import { connect } from "typeframe";
import { startPostgres } from "../../support/postgres.mjs";
import { sameAnswers } from "./suite.mjs";

let server, db;
before(async () => {
  server = await startPostgres();
  db = await connect(server.url);
});
after(async () => {
  await db?.close();
  await server?.close();
});

sameAnswers("PostgreSQL", (frame) => db.upload(frame), { chains: 200, hasStructs: false });
