export * from "./frame/index.js";
