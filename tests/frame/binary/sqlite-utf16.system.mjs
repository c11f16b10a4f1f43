import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { readSql } from "typeframe";
import { folder, python } from "./support.mjs";

const QUERIES = [
  'select name, id, area, typeof(area) as type, hex(raw) as raw, any, typeof(any) as kind from "städte ""x" order by id',
  "select rowid, * from plain order by rowid",
  "select * from keyed order by k1, k2",
  "select k2 from keyed indexed by by_v where v = 'v77' and k2 = 'k77'",
  "select * from big where name like 'Zü%'",
  "select body from notes where notes match 'grüne'",
  "select * from sqlite_sequence",
  "select type, name, tbl_name from sqlite_schema order by name",
];

for (const encoding of ["UTF-16le", "UTF-16be"]) {
  for (const journal of ["delete", "wal"]) {
    test(`a ${encoding} file with journal_mode ${journal} gives what Python's SQLite gives`, async () => {
      const path = join(folder, `${encoding}-${journal}.db`);
      const answers = python("sqlite-utf16.py", path, encoding, journal, ...QUERIES);
      const before = readFileSync(path);
      for (const [k, query] of QUERIES.entries()) {
        assert.ok(answers[k].length > 0);
        assert.deepEqual((await readSql(path, query)).toObjects(), answers[k]);
      }
      await assert.rejects(readSql(path, "delete from plain"), /readonly/);
      assert.deepEqual(readFileSync(path), before);
    });
  }
}
