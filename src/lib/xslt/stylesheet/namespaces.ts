import { NO_NAMESPACES, namespaceOf, type Scope, words, XmlName, XSLT_NAMESPACE } from '../xml/names.js';
import { required } from './attributes.js';
import type { StyleElement } from './element.js';

function declared(element: StyleElement, key: string, prefix: string): string {
  if (prefix === '#default') return element.node.scope.get('') ?? '';
  const uri = namespaceOf(prefix, element.node.scope);
  return uri ?? element.fail(`the prefix "${prefix}" is not declared`, key, 'unknown-name');
}

/** The namespaces that an attribute of the element or of its ancestors lists by prefix. */
function listed(element: StyleElement | undefined, local: string): string[] {
  if (element === undefined) return [];
  const own = words(element.control(local) ?? '').flatMap((prefix) =>
    prefix === '#all' && element.lenient
      ? [...element.node.scope.values()]
      : declared(element, element.controlKey(local), prefix),
  );
  return [...own, ...listed(element.parent, local)];
}

export function isExtension(element: StyleElement): boolean {
  return listed(element, 'extension-element-prefixes').includes(element.node.name.namespace);
}

/** The names and namespace nodes that literal result elements have in the result. */
export class ResultNamespaces {
  private readonly aliases = new Map<string, { prefix: string; uri: string }>();
  /** Equal scopes are one object, which lets a serializer see at a glance that nothing needs declaring. */
  private readonly scopes = new Map<string, Scope>([['[]', NO_NAMESPACES]]);

  constructor(aliases: readonly StyleElement[]) {
    for (const alias of aliases) {
      const prefix = required(alias, 'result-prefix');
      this.aliases.set(declared(alias, 'stylesheet-prefix', required(alias, 'stylesheet-prefix')), {
        prefix: prefix === '#default' ? '' : prefix,
        uri: declared(alias, 'result-prefix', prefix),
      });
    }
  }

  name(name: XmlName): XmlName {
    const alias = this.aliases.get(name.namespace);
    return alias ? new XmlName(name.local, alias.uri, alias.prefix) : name;
  }

  scope(element: StyleElement): Scope {
    const excluded = [
      XSLT_NAMESPACE,
      ...listed(element, 'exclude-result-prefixes'),
      ...listed(element, 'extension-element-prefixes'),
    ];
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
