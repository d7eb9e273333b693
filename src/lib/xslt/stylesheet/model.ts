import type { Collation } from '../atomic/collation.js';
import type { Place, XsltError } from '../errors.js';
import type { DecimalFormat } from '../runtime/format-number.js';
import type { OutputSettings, StylesheetMetadata, StylesheetParam } from '../types.js';
import type { Scope, XmlName } from '../xml/names.js';
import type { ExpandedName, Expression, NodeTest, SequenceType } from '../xpath/ast.js';
import type { Pattern } from '../xpath/pattern.js';
import type { OutputFormats } from './output.js';
import type { Site } from './site.js';

/** An expression, or a value template as the expression that it amounts to. */
export interface Select {
  readonly expression: Expression;
  readonly site: Site;
}

export interface Match {
  readonly patterns: readonly Pattern[];
  readonly site: Site;
}

export interface Reference extends ExpandedName {
  readonly place: Place;
}

export type Body = readonly Instruction[];

/** What an element stands for. Without `select` that is its body: a tree, or a sequence if it has a type. */
export interface Content {
  readonly select: Select | undefined;
  readonly body: Body;
  readonly type: SequenceType | undefined;
  readonly isModern: boolean;
  readonly place: Place;
}

/** A variable, a parameter or an argument. */
export interface Binding extends Content {
  readonly name: Reference;
  /** Later versions of XSLT let a local variable hide another. */
  readonly mayShadow: boolean;
  readonly isTunnel: boolean;
  readonly isRequired: boolean;
}

export interface Sort {
  readonly key: Content;
  readonly options: readonly (Select | undefined)[];
  /** The default one. */
  readonly collation: Collation;
}

export interface ComputedName {
  readonly qname: Select;
  readonly namespace: Select | undefined;
}

export interface Catch {
  readonly tests: readonly NodeTest[];
  readonly body: Body;
}

type Of<Kind extends string, Fields = object> = Readonly<{ kind: Kind; place: Place } & Fields>;

export type Instruction =
  | Of<'text', { text: string; raw: boolean }>
  | Of<'value-of', { select: Select; raw: boolean }>
  /** One text, made from the items of a body: the "simple content" of XSLT 2.0. */
  | Of<'join', { body: Body; separator: Select; raw: boolean }>
  | Of<'sequence', { select: Select }>
  | Of<'copy-of', { select: Select; keepsNamespaces: boolean }>
  | Of<'copy', { sets: readonly Reference[]; body: Body; keepsNamespaces: boolean; isModern: boolean }>
  | Of<'element', { name: XmlName | ComputedName; scope: Scope; sets: readonly Reference[]; body: Body }>
  | Of<'attribute', { name: XmlName | ComputedName; body: Body; isModern: boolean }>
  | Of<'comment', { body: Body }>
  | Of<'processing-instruction', { name: Select; body: Body }>
  | Of<'namespace', { name: Select; body: Body }>
  | Of<'document', { body: Body }>
  | Of<
      'result-document',
      { attributes: ReadonlyMap<string, Select>; scope: Scope; isExslt: boolean; body: Body; fallback: Body }
    >
  | Of<'choose', { branches: readonly { test: Select | undefined; body: Body }[] }>
  | Of<'for-each', { select: Select; sorts: readonly Sort[]; body: Body }>
  | Of<
      'for-each-group',
      { select: Select; collation: Select | undefined; sorts: readonly Sort[]; body: Body } & (
        | { how: 'group-by' | 'group-adjacent'; key: Select }
        | { how: 'group-starting-with' | 'group-ending-with'; match: Match }
      )
    >
  | Of<'perform-sort', { items: Content; sorts: readonly Sort[] }>
  | Of<'analyze-string', { select: Select; regex: Select; flags: Select | undefined; matching: Body; other: Body }>
  | Of<'try', { body: Body; catches: readonly Catch[] }>
  | Of<'variable', Binding>
  | Of<'apply-templates', { select: Select; mode: string; sorts: readonly Sort[]; args: readonly Binding[] }>
  /** `xsl:apply-imports`, or with `isNext`, `xsl:next-match`. */
  | Of<'resume', { isNext: boolean; args: readonly Binding[] }>
  | Of<'call-template', { name: Reference; args: readonly Binding[]; isModern: boolean }>
  /** EXSLT's `func:result`. */
  | Of<'result', { value: Content }>
  | Of<'message', { terminate: Select | undefined; code: Select | undefined; body: Body }>
  | Of<'fail', { error: XsltError }>
  | Of<
      'number',
      {
        level: 'single' | 'multiple' | 'any';
        count: Match | undefined;
        from: Match | undefined;
        value: Select | undefined;
        select: Select;
        format: readonly (Select | undefined)[];
        isModern: boolean;
      }
    >;

export type InstructionOf<Kind extends Instruction['kind']> = Extract<Instruction, { kind: Kind }>;

export const ALL_MODES = '#all';
export const CURRENT_MODE = '#current';
export const ON_NO_MATCH = [
  'text-only-copy',
  'shallow-copy',
  'deep-copy',
  'shallow-skip',
  'deep-skip',
  'fail',
] as const;

export interface Rank {
  readonly precedence: number;
  /** The lowest precedence among the stylesheets that this one imports, or its own. */
  readonly lowest: number;
}

export interface Routine {
  readonly place: Place;
  readonly params: readonly Binding[];
  readonly body: Body;
  readonly type: SequenceType | undefined;
}

export interface Template extends Routine, Rank {
  readonly name: Reference | undefined;
  readonly match: Match | undefined;
  readonly modes: readonly string[];
  readonly priority: number | undefined;
}

/** An `xsl:function`, or EXSLT's `func:function`. */
export interface StylesheetFunction extends Routine {
  readonly name: Reference;
  readonly isExslt: boolean;
}

export interface Global extends Binding {
  readonly isParam: boolean;
}

export interface AttributeSet {
  readonly name: Reference;
  readonly sets: readonly Reference[];
  readonly body: Body;
}

export interface Key {
  readonly match: Match;
  readonly use: Content;
  readonly collation: Collation;
}

/** A stylesheet with all that it imports and includes. Lists run from the lowest precedence, and maps are by name. */
export interface Model {
  readonly place: Place;
  readonly templates: readonly Template[];
  readonly isLarge: boolean;
  readonly named: ReadonlyMap<string, Template>;
  /** Those of one name differ in their number of parameters. */
  readonly functions: ReadonlyMap<string, readonly StylesheetFunction[]>;
  readonly globals: ReadonlyMap<string, Global>;
  readonly attributeSets: ReadonlyMap<string, readonly AttributeSet[]>;
  readonly keys: ReadonlyMap<string, readonly Key[]>;
  readonly decimalFormats: ReadonlyMap<string, DecimalFormat>;
  readonly formats: OutputFormats;
  /** The built-in rule of each mode that declares one. */
  readonly builtIns: ReadonlyMap<string, (typeof ON_NO_MATCH)[number]>;
  readonly firstMode: string;
}

/** What a host can learn of a stylesheet, whichever engine runs it. */
export interface Summary {
  readonly output: OutputSettings;
  readonly params: readonly StylesheetParam[];
  readonly metadata: readonly StylesheetMetadata[];
}
