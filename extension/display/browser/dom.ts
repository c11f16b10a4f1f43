// The few DOM types that the table uses. TypeScript's DOM library would put browser globals in scope for the whole
// project.

export interface DomEvent {
  readonly target: DomElement;
  readonly key?: string;
  readonly shiftKey?: boolean;
  readonly ctrlKey?: boolean;
  readonly metaKey?: boolean;
  readonly altKey?: boolean;
  preventDefault(): void;
  stopPropagation(): void;
}

export interface DomParent {
  querySelectorAll(selector: string): Iterable<DomElement>;
}

export interface DomElement extends DomParent {
  innerHTML: string;
  readonly value: string;
  readonly offsetHeight: number;
  readonly parentElement: DomElement | null;
  readonly dataset: Record<string, string | undefined>;
  readonly style: { minHeight: string };
  addEventListener(type: string, listener: (event: DomEvent) => void): void;
  closest(selector: string): DomElement | null;
  focus(options: { preventScroll: boolean }): void;
  querySelector(selector: string): DomElement | null;
}

export interface DomDocument extends DomParent {
  readonly currentScript: DomElement | null;
}
