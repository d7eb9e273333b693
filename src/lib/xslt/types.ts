import type { XmlDocument, XmlNode } from './xml/nodes.js';

export type Engine = 'compiled' | 'xslt-processor';

/** What one transform may use. Past any of them it ends with an `XsltError` that names the limit. */
export interface Limits {
  /** 2,000 by default. */
  timeMs: number;
  /** 20 MB by default. It also bounds each string and each variable's content. */
  outputBytes: number;
  /** Nested template calls; 3,000 by default. */
  depth: number;
}

/** An array is a node-set. */
export type XPathValue = string | number | boolean | readonly XmlNode[];

export interface FunctionContext<Host = unknown> {
  /** The `context` option of this transform. */
  readonly host: Host;
  readonly node: XmlNode;
  /** XPath's `string()`. An argument that was left out gives ''. */
  string(value: XPathValue | undefined): string;
  /** XPath's `number()`. An argument that was left out gives NaN. */
  number(value: XPathValue | undefined): number;
  /** XPath's `boolean()`. An argument that was left out gives false. */
  boolean(value: XPathValue | undefined): boolean;
}

/**
 * A function that stylesheets may call. What it throws becomes an `XsltError` at the place of the call.
 * @example const upper: ExtensionFunction = (call, text) => call.string(text).toUpperCase();
 */
export type ExtensionFunction<Host = unknown> = (context: FunctionContext<Host>, ...args: XPathValue[]) => XPathValue;

/** By namespace URI, then by local name. */
export type ExtensionFunctions<Host = unknown> = Readonly<
  Record<string, Readonly<Record<string, ExtensionFunction<Host>>>>
>;

export interface CompileOptions<Host = unknown> {
  /**
   * The folder that the stylesheet may read; its own by default. Several folders are layers: a name is looked for in
   * each in turn, and a file that imports its own name gets the one in the next layer.
   */
  root?: string | readonly string[];
  /** Further folders that it may read, which are not layers. */
  allow?: readonly string[];
  /** By default the compiler, unless the stylesheet needs a part of XSLT 3.0 that it lacks. */
  engine?: Engine;
  /** Makes an unknown variable or template a warning, and an error only once a transform reaches it. */
  lenient?: boolean;
  /** Reads every template now. Those of a large stylesheet are otherwise read, and their faults found, as they run. */
  checkAll?: boolean;
  functions?: ExtensionFunctions<Host>;
  limits?: Partial<Limits>;
  /** For `compile`: the path or file URL that errors name and that relative references start from. */
  baseUri?: string;
}

/** `date` is today's date or the offset of the time zone, and `time` is the time of day as well. */
export type ClockReading = 'date' | 'time';

export interface TransformOptions<Host = unknown> {
  /** Values for top-level `xsl:param`s, by name. Other names are ignored. */
  params?: Readonly<Record<string, XPathValue | undefined>>;
  /** The source's path or file URL, which its relative references start from. */
  baseUri?: string;
  /** Reaches extension functions as `host`. */
  context?: Host;
  /** The encoding in which the result will be sent, in place of the declared one. */
  encoding?: string;
  /** The output method, in place of the declared one. */
  method?: 'xml' | 'html' | 'text';
  /** Writes everything outside ASCII as a reference or an escape, so that markup is right in a page of any charset. */
  asciiOnly?: boolean;
  /** What `current-dateTime()` and the like give. By default it is when the stylesheet first asks. */
  now?: Date;
  /** The IANA name of the zone that `now` is seen in, and that dates without a zone are in. The machine's by default. */
  timeZone?: string;
  /** Is told once when the result comes to depend on the date, and once when on the time of day. */
  onClock?: (reading: ClockReading) => void;
  /** Receives each `xsl:message`, and a note of each error that was recovered from. */
  onMessage?: (message: string) => void;
  /** Says that the result goes into an HTML page. From XSLT 2.0 on, it then has no XML declaration or byte order mark. */
  inPage?: boolean;
  /**
   * Receives each document of `xsl:result-document` and `exsl:document` once it is complete, though the transform may
   * yet fail. Without it, they are errors.
   */
  onDocument?: (document: ResultDocument) => void;
  /** Hears the settings of the result, if an `xsl:result-document` with no href puts others in place of `output`. */
  onFormat?: (output: OutputSettings) => void;
}

export interface ResultDocument {
  /** As the stylesheet gave it, so it may lead anywhere. Inside another `exsl:document`, that one's folder is before it. */
  readonly href: string;
  readonly text: string;
  readonly output: OutputSettings;
}

/** The merged `xsl:output` declarations. */
export interface OutputSettings {
  /** Undefined when the result decides: html if its first element is `<html>`, or else xml. For xhtml it is xml. */
  readonly method: 'xml' | 'html' | 'text' | undefined;
  readonly mediaType: string | undefined;
  readonly encoding: string | undefined;
  readonly version: string | undefined;
  readonly indent: boolean | undefined;
  readonly omitXmlDeclaration: boolean;
  readonly standalone: boolean | undefined;
  readonly doctypePublic: string | undefined;
  readonly doctypeSystem: string | undefined;
  /** Each as `local` or `{namespace}local`. */
  readonly cdataSectionElements: readonly string[];
  /** Whether the rules of XSLT 2.0 and later hold. Only then can the settings below be there. */
  readonly isModern?: boolean;
  /** Whether the declared method is xhtml. */
  readonly xhtml?: boolean;
  readonly htmlVersion?: number;
  readonly includeContentType?: boolean;
  readonly escapeUriAttributes?: boolean;
  readonly byteOrderMark?: boolean;
  readonly undeclarePrefixes?: boolean;
  readonly normalizationForm?: 'NFC' | 'NFD' | 'NFKC' | 'NFKD';
  /** Each as `local` or `{namespace}local`. */
  readonly suppressIndentation?: readonly string[];
  /** The string that is written for each character, from all the maps in `use-character-maps`. */
  readonly characterMap?: ReadonlyMap<string, string>;
}

export interface ForeignAttribute {
  /** Empty for none. */
  readonly namespace: string;
  readonly name: string;
  readonly value: string;
}

export interface StylesheetParam {
  readonly name: string;
  /** The default's text, where it is a constant. */
  readonly default: string | undefined;
  /** Those of its attributes that are in a namespace. */
  readonly attributes: readonly ForeignAttribute[];
}

/** A top-level element that is not XSLT's own. */
export interface StylesheetMetadata {
  readonly namespace: string;
  readonly name: string;
  readonly attributes: readonly ForeignAttribute[];
  readonly text: string;
  readonly file: string | undefined;
  readonly line: number;
}

export interface XsltWarning {
  /** Without the position. */
  readonly message: string;
  readonly file: string | undefined;
  readonly line: number;
  readonly column: number;
}

export type XmlSource = string | Uint8Array | XmlDocument;

export interface Stylesheet<Host = unknown> {
  readonly engine: Engine;
  readonly output: OutputSettings;
  /** The stylesheet's own first, in order, then those that it imports. */
  readonly params: readonly StylesheetParam[];
  /** Highest import precedence first. */
  readonly metadata: readonly StylesheetMetadata[];
  /** Every file that was read to compile it. */
  readonly files: readonly string[];
  readonly warnings: readonly XsltWarning[];
  /** Whether `document()` can make the result depend on a file that is not in `files`. */
  readonly readsFiles: boolean;
  /** @example await stylesheet.transform('<event/>', { params: { heading: 'Soon' } }) */
  transform(source: XmlSource, options?: TransformOptions<Host>): Promise<string>;
}
