import type { Accessor, At, HasUnknown, IsVague, Leaf, Pick, SomeOf, UnknownPick } from "./selection.js";
import type { Selector } from "../selectors/selector.js";
import type { GroupFields, IsGroup, IsUntyped, KnownName, Untyped } from "./shape.js";

// A selector is made before it meets a frame. Its type describes it in these terms, and `DescribedPicks` applies them.

/** The columns of the group at `P`. */
export interface Children<P extends readonly string[]> {
  readonly childrenOf: P;
}

/** Those of `D` whose names match a template. */
export interface Matching<D, Pattern extends string> {
  readonly among: D;
  readonly pattern: Pattern;
}

export interface Except<D, Left> {
  readonly among: D;
  readonly except: Left;
}

/** Some of `D`. */
export interface Some<D> {
  readonly someOf: D;
}

/** The columns of the group at `P`, as a row type. */
export type FieldsAt<T, P extends readonly string[]> = P extends readonly []
  ? T
  : IsGroup<At<T, P>> extends true
    ? GroupFields<At<T, P>>
    : Untyped;

export type PicksOf<Fields, P extends readonly string[]> =
  | { [K in KnownName<Fields>]: Pick<[...P, K], Fields[K]> }[KnownName<Fields>]
  | (IsUntyped<Fields> extends true ? UnknownPick : never);

type MatchingPicks<Ps, Pattern> =
  Ps extends Pick<infer P> ? (number extends P["length"] ? Ps : Leaf<P> extends Pattern ? Ps : never) : never;

type ExceptPicks<Ps, Left extends Pick> = [HasUnknown<Left>] extends [never]
  ? Ps extends Pick<infer P>
    ? number extends P["length"]
      ? Ps
      : P extends readonly [...Left["path"], ...string[]]
        ? never
        : [Extract<Left, Pick<readonly [...P, string, ...string[]]>>] extends [never]
          ? Ps
          : UnknownPick
    : never
  : SomeOf<Ps>;

/** The picks that a description comes to in a frame with rows `T`. */
export type DescribedPicks<T, D> =
  D extends Pick<infer P, infer V>
    ? Pick<P, unknown extends At<T, P> ? V : At<T, P>>
    : D extends Children<infer P>
      ? number extends P["length"]
        ? UnknownPick
        : PicksOf<FieldsAt<T, P>, P>
      : D extends Matching<infer Among, infer Pattern>
        ? MatchingPicks<DescribedPicks<T, Among>, Pattern>
        : D extends Except<infer Among, infer Left>
          ? [DescribedPicks<T, Left>] extends [infer Ls extends Pick]
            ? ExceptPicks<DescribedPicks<T, Among>, Ls>
            : never
          : D extends Some<infer Among>
            ? SomeOf<DescribedPicks<T, Among>>
            : UnknownPick;

/** The path of the column `N` in the group at `Scope`. */
export type PathOf<Scope extends readonly string[], N> = [N] extends [string]
  ? IsVague<N> extends true
    ? string[]
    : number extends Scope["length"]
      ? string[]
      : [...Scope, N]
  : N extends Accessor<infer P>
    ? P
    : string[];

/** What a selector takes for columns. Names are those of the group that it started from. */
export type SelectorPart = string | Accessor | Selector | readonly (string | Accessor | Selector)[];

/** The description of some parts. */
export type DescriptionOf<S, Scope extends readonly string[] = []> = [S] extends [string]
  ? Pick<PathOf<Scope, S>>
  : S extends Accessor<infer P, infer V>
    ? Pick<P, V>
    : S extends Selector<infer D, readonly string[], unknown>
      ? D
      : S extends readonly unknown[]
        ? number extends S["length"]
          ? UnknownPick
          : { [I in keyof S]: DescriptionOf<S[I], Scope> }[number]
        : UnknownPick;
