// What memory has and SQL lacks is absent from the types. Code that gets past them is told the way out.
import { refusal } from "../sql/untranslatable.js";

/** Gives `target` a refusal for each of these names that it lacks. A getter refuses as soon as it is read. */
export function refuseOthers<T extends object>(
  target: T,
  what: string,
  methods: readonly string[],
  getters: readonly string[] = [],
): T {
  const fallback = Object.create(Object.getPrototypeOf(target) as object) as object;
  for (const name of [...methods, ...getters]) {
    const refuse = (): never => {
      throw refusal(
        name,
        `${what} has no ${name}`,
        name === "rowCount" ? "Use await count(), or collect() first." : undefined,
      );
    };
    if (!(name in target) && !Object.hasOwn(fallback, name) && name !== "toJSON")
      Object.defineProperty(
        fallback,
        name,
        getters.includes(name) ? { get: refuse } : { value: refuse, writable: true },
      );
  }
  return Object.setPrototypeOf(target, fallback) as T;
}

/** The same for all that the eager prototypes have. */
export function refuseEager(target: object, what: string, ...eager: readonly object[]): void {
  const all = eager.flatMap((owner) => Object.entries(Object.getOwnPropertyDescriptors(owner)));
  const names = (isGetter: boolean): string[] =>
    all.flatMap(([name, { get }]) => (Boolean(get) === isGetter ? [name] : []));
  refuseOthers(target, what, names(false), names(true));
}
