import type { AmbientSnapshot } from "./ambient.js";
import { Ambient } from "./ambient.js";
import type { Declarations } from "./draft.js";
import type { FilesSnapshot } from "./files.js";
import { Project } from "./project.js";
import type { ScopeSnapshot } from "./scope.js";
import { Scope } from "./scope.js";

/** A notebook's declarations as JSON data. Another process on the same machine can analyse cells from it. */
export interface Snapshot {
  readonly project: FilesSnapshot;
  readonly scope: ScopeSnapshot;
  readonly ambient: AmbientSnapshot;
}

export function takeSnapshot({ project, scope, ambient }: Declarations): Snapshot {
  return { project: project.snapshot(), scope: scope.snapshot(), ambient: ambient.snapshot() };
}

/**
 * The declarations of a snapshot. Pass the project of the previous snapshot, so that the standard library and
 * the unchanged cells are not parsed again.
 *
 * @example
 * const declarations = restoreSnapshot(JSON.parse(json));
 */
export function restoreSnapshot(
  snapshot: Snapshot,
  project = new Project(snapshot.project.rootDir),
): Declarations {
  project.restore(snapshot.project);
  return { project, scope: new Scope(snapshot.scope), ambient: new Ambient(project, snapshot.ambient) };
}
