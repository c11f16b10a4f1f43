import { sameAnswers } from "./suite.mjs";

sameAnswers("DuckDB", (frame) => frame.lazy(), { chains: 60 });
