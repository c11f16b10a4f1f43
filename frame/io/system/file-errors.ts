import { readdirSync } from "node:fs";
import { basename, dirname, isAbsolute, resolve } from "node:path";
import { TypeframeError } from "../../messages/error.js";
import { closest } from "../../messages/closest.js";

const REASONS: Readonly<Record<string, string>> = {
  EACCES: "permission is denied",
  EPERM: "permission is denied, or another program has it open",
  EBUSY: "another program has it open",
  EISDIR: "it is a folder",
  ENOTDIR: "a part of its path is not a folder",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EROFS: "the disk is read-only",
  ENAMETOOLONG: "its name is too long",
};

/** Puts the system's complaint about a file into words. Any other error is given back as it is. */
export function fileError(verb: string, action: "read" | "write", path: string, cause: unknown): unknown {
  const { code, syscall, message } = (cause ?? {}) as NodeJS.ErrnoException;
  if (syscall === undefined || code === undefined) return cause;
  const name = JSON.stringify(path);
  if (code !== "ENOENT") {
    return new TypeframeError(verb, `cannot ${action} ${name}: ${REASONS[code] ?? message}`, { cause });
  }
  if (action === "write") {
    return new TypeframeError(verb, `cannot write ${name}: there is no folder ${dirname(resolve(path))}`, {
      hint: "Make the folder first.",
      cause,
    });
  }
  const guess = closest(basename(path), namesIn(dirname(path)));
  return new TypeframeError(
    verb,
    `there is no file ${name}.${guess === undefined ? "" : ` Did you mean ${JSON.stringify(guess)}?`}`,
    { hint: isAbsolute(path) ? undefined : `A relative path starts from ${process.cwd()}`, cause },
  );
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}
