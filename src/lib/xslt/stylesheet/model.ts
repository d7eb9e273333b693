import type { Place, XsltError } from '../errors.js';
import type { DecimalFormat } from '../runtime/format-number.js';
import type { OutputSettings, StylesheetMetadata, StylesheetParam } from '../types.js';
import type { Scope, XmlName } from '../xml/names.js';
import type { XmlDocument } from '../xml/nodes.js';
import type { ExpandedName, Expression } from '../xpath/ast.js';
import type { Pattern } from '../xpath/pattern.js';
import type { Origin } from '../xpath/tokens.js';

/** The attribute that an expression or a pattern stands in. */
export interface Site extends Origin {
  readonly document: XmlDocument;
  /** In forwards-compatible mode, what XSLT 1.0 lacks is an error only if it is reached. */
  readonly lenient: boolean;
  /** Notes the use of something that a later version of XSLT has. */
  needsLater(feature: string, offset: number): void;
}

/** An expression, or an attribute value template as the expression that it amounts to. */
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

/** A variable, a parameter or an argument. Without `select`, its value is its body. */
export interface Binding {
  readonly name: Reference;
  readonly select: Select | undefined;
  readonly body: Body;
  /** Later versions of XSLT let a local variable hide another. */
  readonly mayShadow: boolean;
}

export interface Sort {
  readonly select: Select;
  readonly options: readonly [dataType?: Select, order?: Select, caseOrder?: Select, lang?: Select];
}

export interface ComputedName {
  readonly qname: Select;
  readonly namespace: Select | undefined;
}

type Of<Kind extends string, Fields = object> = Readonly<{ kind: Kind; place: Place } & Fields>;

export type ElementInstruction = Of<
  'element',
  { name: XmlName | ComputedName; scope: Scope; sets: readonly Reference[]; body: Body }
>;
export type AttributeInstruction = Of<'attribute', { name: XmlName | ComputedName; body: Body }>;
export type NumberInstruction = Of<
  'number',
  {
    level: 'single' | 'multiple' | 'any';
    count: Match | undefined;
    from: Match | undefined;
    value: Select | undefined;
    format: readonly [format?: Select, groupingSeparator?: Select, groupingSize?: Select];
  }
>;

export type Instruction =
  | Of<'text', { text: string; raw: boolean }>
  | Of<'value-of', { select: Select; raw: boolean }>
  | Of<'copy-of', { select: Select }>
  | Of<'copy', { sets: readonly Reference[]; body: Body }>
  | Of<'comment', { body: Body }>
  | Of<'processing-instruction', { name: Select; body: Body }>
  | Of<'choose', { branches: readonly { test: Select | undefined; body: Body }[] }>
  | Of<'for-each', { select: Select; sorts: readonly Sort[]; body: Body }>
  | Of<'variable', Binding>
  | Of<'apply-templates', { select: Select; mode: string; sorts: readonly Sort[]; args: readonly Binding[] }>
  | Of<'apply-imports'>
  | Of<'call-template', { name: Reference; args: readonly Binding[] }>
  | Of<'message', { terminate: boolean; body: Body }>
  | Of<'fail', { error: XsltError }>
  | ElementInstruction
  | AttributeInstruction
  | NumberInstruction;

export interface Rank {
  readonly precedence: number;
  /** The lowest precedence among the stylesheets that this one imports, or its own. */
  readonly lowest: number;
}

export interface Template extends Rank {
  readonly place: Place;
  readonly name: Reference | undefined;
  readonly match: Match | undefined;
  readonly mode: string;
  readonly priority: number | undefined;
  readonly params: readonly Binding[];
  readonly body: Body;
}

export interface AttributeSet {
  readonly name: Reference;
  readonly sets: readonly Reference[];
  readonly body: Body;
}

export interface Key {
  readonly match: Match;
  readonly use: Select;
}

/** A stylesheet with all that it imports and includes. Lists run from the lowest precedence, and maps are by name. */
export interface Model {
  readonly place: Place;
  readonly templates: readonly Template[];
  readonly named: ReadonlyMap<string, Template>;
  readonly globals: ReadonlyMap<string, Binding & { readonly isParam: boolean }>;
  readonly attributeSets: ReadonlyMap<string, readonly AttributeSet[]>;
  readonly keys: ReadonlyMap<string, readonly Key[]>;
  readonly decimalFormats: ReadonlyMap<string, DecimalFormat>;
  readonly appliesImports: boolean;
}

/** What a host can learn of a stylesheet, whichever engine runs it. */
export interface Summary {
  readonly output: OutputSettings;
  readonly params: readonly StylesheetParam[];
  readonly metadata: readonly StylesheetMetadata[];
}
