"""Writes a SQLite file in the given encoding, and prints what Python's SQLite answers to each query."""

import json
import shutil
import sqlite3
import sys

path, encoding, journal, *queries = sys.argv[1:]
db = sqlite3.connect(path + ".open")
db.executescript(f"""
    pragma encoding = '{encoding}';
    pragma journal_mode = {journal};
    create table "städte ""x" (name text unique, id integer primary key autoincrement, area real, raw blob, any);
    insert into "städte ""x" values ('Zürich', 5, 88, x'4100', 2.0), ('東京🙂', 9, null, null, 'a' || char(0) || 'b'), ('', 12, 1, null, 1);
    delete from "städte ""x" where id = 12;
    create table plain (a, twice as (a || a), kept as (a || 'é') stored, b check (b <> 'x'));
    insert into plain (rowid, a, b) values (7, 'ä', 1), (3, printf('%.9000c', 'ö'), 2);
    alter table plain add column added default 'neu';
    insert into plain (rowid, a, added) values (5, 'c', null);
    create table keyed (v, k2 text collate nocase, k1, primary key (k1 desc, k2)) without rowid;
    with recursive n(i) as (select 1 union all select i + 1 from n where i < 3000)
    insert into keyed select 'v' || i, 'K' || i, i % 7 from n;
    create index by_v on keyed (v);
    create view big as select name from "städte ""x" where name <> '';
    create trigger doubled after insert on plain begin insert into keyed values (1, 2, 3); end;
    create virtual table notes using fts5(body);
    insert into notes values ('grüne Äpfel'), ('rote Birnen');
    analyze;
""")
# Copied while it is open, so that a write-ahead log still holds the rows.
for side in ["", "-wal"] if journal == "wal" else [""]:
    shutil.copy(path + ".open" + side, path + side)
db.row_factory = sqlite3.Row
print(json.dumps([[dict(row) for row in db.execute(query)] for query in queries]))
