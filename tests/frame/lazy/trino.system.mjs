import { after, before } from "node:test";
import { connect } from "typeframe";
import { startTrino } from "../../support/trino.mjs";
import { sameAnswers } from "./suite.mjs";

let server, db;
before(async () => {
  server = await startTrino();
  db = await connect(`${server.url}/memory/default`);
});
after(async () => {
  await db?.close();
  await server?.close();
});

sameAnswers("Trino", (frame) => db.upload(frame), { chains: 40 });
