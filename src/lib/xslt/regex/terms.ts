/** A parsed pattern. Each `source` is JavaScript's, for the `u` flag. */
export type Term =
  | { readonly kind: 'character'; readonly source: string }
  /** `before` lists the characters that can come next, where that is known. */
  | { readonly kind: 'anchor'; readonly source: string; readonly before?: readonly string[] }
  | { readonly kind: 'reference'; readonly number: number }
  | Group
  | Repeat;

export interface Group {
  readonly kind: 'group';
  /** Undefined if it does not capture. */
  readonly number: number | undefined;
  readonly branches: readonly (readonly Term[])[];
}

export interface Repeat {
  readonly kind: 'repeat';
  readonly term: Term;
  readonly least: number;
  readonly most: number;
  readonly reluctant: boolean;
}

export function sourceOf(term: Term): string {
  switch (term.kind) {
    case 'character':
      return term.source;
    case 'anchor':
      return `(?:${term.source})`;
    case 'reference':
      return `(?:\\${term.number})`;
    case 'group':
      return `(${term.number ? '' : '?:'}${term.branches.map((terms) => terms.map(sourceOf).join('')).join('|')})`;
    case 'repeat':
      return `${sourceOf(term.term)}{${term.least},${term.most === Infinity ? '' : term.most}}${term.reluctant ? '?' : ''}`;
  }
}
