#!/usr/bin/env node
import { kernelCommand } from "./kernel.js";

void kernelCommand(process.argv.slice(3)).then((code) => (process.exitCode = code));
