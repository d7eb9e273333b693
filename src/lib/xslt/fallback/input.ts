import { serializeXml } from '../documents.js';
import { TreeSink } from '../output/tree-sink.js';
import { optional, reference } from '../stylesheet/attributes.js';
import type { StyleElement } from '../stylesheet/element.js';
import { match } from '../stylesheet/expressions.js';
import type { Declaration, Loaded } from '../stylesheet/load.js';
import { XmlName, XSLT_NAMESPACE } from '../xml/names.js';
import type { XmlDocument } from '../xml/nodes.js';

// xslt-processor gets only text that our own parser has read and written out again: its parser knows no DTD, takes
// broken XML, and it misreads imports.

const PRIORITIES_PER_PRECEDENCE = 10_000;
/** These are applied outside the worker. */
const WITHHELD = ['output', 'strip-space', 'preserve-space'];
const [MATCH, PRIORITY, VERSION] = [new XmlName('match'), new XmlName('priority'), new XmlName('version')];
const xsl = (local: string): XmlName => new XmlName(local, XSLT_NAMESPACE, 'xsl');

/** Its parser trips over quotes in processing instructions, and decodes `&amp;#60;` twice but `&#x26;#60;` once. */
export function textFor(document: XmlDocument): string {
  return serializeXml(document).replace(
    /(<!--.*?-->)|<\?.*?\?>|&amp;/gs,
    (found, comment) => comment ?? (found === '&amp;' ? '&#x26;' : ''),
  );
}

function copy(sink: TreeSink, element: StyleElement, priority?: number): void {
  if (element.kind === 'apply-imports' || element.kind === 'next-match') {
    element.fail(`${element.tag} is not available on the xslt-processor engine`, undefined, 'engine-failed');
  }
  const { name, scope, attributes } = element.node;
  sink.start(name, scope);
  for (const attribute of attributes) {
    if (attribute.name.namespace !== XSLT_NAMESPACE) sink.attribute(attribute.name, attribute.value);
  }
  if (priority !== undefined) sink.attribute(PRIORITY, `${priority}`);
  for (const child of element.children) {
    if (typeof child === 'string') sink.text(child);
    else copy(sink, child);
  }
  sink.end();
}

function ownPriority(template: StyleElement): number {
  const written = template.attribute('priority');
  if (written !== undefined) return Number(written);
  try {
    return Math.max(...match(template, 'match').patterns.map(({ priority }) => priority));
  } catch {
    // The pattern is one of a later version.
    return 0.5;
  }
}

function identity({ element }: Declaration): string | undefined {
  const kind = element.kind === 'param' ? 'variable' : element.kind;
  const isReplaceable = kind === 'variable' || (kind === 'template' && element.attribute('match') === undefined);
  return isReplaceable ? `${kind} ${optional(element, 'name', reference)?.key}` : undefined;
}

/** One stylesheet that holds all that was imported and included, with import precedence turned into priority. */
export function flatten({ root, declarations }: Loaded): string {
  const sink = new TreeSink();
  const top = declarations.at(-1)?.precedence ?? 0;
  const winners = new Map(declarations.map((declaration) => [identity(declaration), declaration]));
  const rootRule = (priority: number, body: () => void): void => {
    sink.start(xsl('template'), root.node.scope);
    sink.attribute(MATCH, '/');
    sink.attribute(PRIORITY, `${priority}`);
    body();
    sink.end();
  };
  sink.start(xsl('stylesheet'), root.node.scope);
  sink.attribute(VERSION, root.control('version') ?? '1.0');
  for (const declaration of declarations) {
    const { element, precedence } = declaration;
    const lowered = (precedence - top) * PRIORITIES_PER_PRECEDENCE;
    const name = identity(declaration);
    if (element.parent === undefined) rootRule(lowered, () => copy(sink, element));
    else if (
      element.isXslt &&
      !WITHHELD.includes(element.kind) &&
      (name === undefined || winners.get(name) === declaration)
    ) {
      const isImportedRule = lowered < 0 && element.kind === 'template' && name === undefined;
      copy(sink, element, isImportedRule ? lowered + ownPriority(element) : undefined);
    }
  }
  // With no rule for the root, it would start at whichever rule matches anywhere.
  if (
    !declarations.some(
      ({ element }) => !element.parent || (element.attribute('match')?.trim() === '/' && !element.attribute('mode')),
    )
  ) {
    rootRule(-(top + 1) * PRIORITIES_PER_PRECEDENCE, () => {
      sink.start(xsl('apply-templates'), root.node.scope);
      sink.end();
    });
  }
  sink.end();
  return textFor(sink.tree.finish());
}
