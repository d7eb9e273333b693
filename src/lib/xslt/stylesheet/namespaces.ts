import type { W3cCode } from '../errors.js';
import { NO_NAMESPACES, namespaceOf, type Scope, words, XmlName, XSLT_NAMESPACE } from '../xml/names.js';
import { required } from './attributes.js';
import type { StyleElement } from './element.js';
import type { Declaration } from './load.js';

const EXCLUDED = 'exclude-result-prefixes';
const EXTENSIONS = 'extension-element-prefixes';

function declared(element: StyleElement, key: string, prefix: string, code: W3cCode): string {
  if (prefix === '#default') return element.node.scope.get('') ?? '';
  return namespaceOf(prefix, element.node.scope) ?? element.fail(`the prefix "${prefix}" is not declared`, key, code);
}

/** The namespaces that an attribute of the element lists by prefix. */
function own(element: StyleElement, local: string, prefixes: string): string[] {
  const { scope } = element.node;
  const key = element.controlKey(local);
  if (prefixes.trim() === '#all' && element.version !== 1) return [...scope.values()];
  return words(prefixes).map((prefix) => {
    if (prefix === '#default' && element.isModern && !scope.has(''))
      element.fail('there is no default namespace for "#default" to name', key, 'XTSE0809');
    return declared(element, key, prefix, local === EXCLUDED ? 'XTSE0808' : 'XTSE1430');
  });
}

/** With those of its ancestors. */
function listed(element: StyleElement, local: string): string[] {
  const namespaces: string[] = [];
  for (let up: StyleElement | undefined = element; up !== undefined; up = up.parent) {
    const prefixes = up.control(local);
    if (prefixes !== undefined) namespaces.push(...own(up, local, prefixes));
  }
  return namespaces;
}

export function checkPrefixes(element: StyleElement): void {
  for (const local of [EXCLUDED, EXTENSIONS]) listed(element, local);
}

export function isExtension(element: StyleElement): boolean {
  return listed(element, EXTENSIONS).includes(element.node.name.namespace);
}

/** The names and namespace nodes that literal result elements have in the result. */
export class ResultNamespaces {
  private readonly aliases = new Map<string, { prefix: string; uri: string; precedence: number }>();
  /** Equal scopes are one object, which lets a serializer see at a glance that nothing needs declaring. */
  private readonly scopes = new Map<string, Scope>([['[]', NO_NAMESPACES]]);

  constructor(aliases: readonly Declaration[]) {
    for (const { element, precedence } of aliases.toReversed()) {
      const [from = '', uri = ''] = ['stylesheet-prefix', 'result-prefix'].map((key) =>
        declared(element, key, required(element, key), 'XTSE0812'),
      );
      const prefix = required(element, 'result-prefix');
      const winner = this.aliases.get(from);
      if (winner === undefined)
        this.aliases.set(from, { prefix: prefix === '#default' ? '' : prefix, uri, precedence });
      else if (element.isModern && winner.precedence === precedence && winner.uri !== uri)
        element.fail('this namespace has another alias too', undefined, 'XTSE0810');
    }
  }

  name(name: XmlName): XmlName {
    const alias = this.aliases.get(name.namespace);
    return alias ? new XmlName(name.local, alias.uri, alias.prefix) : name;
  }

  scope(element: StyleElement): Scope {
    const excluded = [XSLT_NAMESPACE, ...listed(element, EXCLUDED), ...listed(element, EXTENSIONS)];
    const targets = [...this.aliases.values()].map(({ uri }) => uri);
    const entries = [...element.node.scope].filter(
      ([, uri]) => targets.includes(uri) || !(excluded.includes(uri) || this.aliases.has(uri)),
    );
    const id = JSON.stringify(entries);
    const scope = this.scopes.get(id) ?? new Map(entries);
    this.scopes.set(id, scope);
    return scope;
  }
}
