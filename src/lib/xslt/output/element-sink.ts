import { NO_NAME, NO_NAMESPACES, type Scope, XML_NAMESPACE, XmlName } from '../xml/names.js';

/** An open element of the result. */
export interface Frame {
  readonly name: XmlName;
  readonly parent: Frame | undefined;
  scope: Scope;
  /** A scope that is known to be wholly in force here, so that children which ask for it again cost nothing. */
  satisfied: Scope;
}

/** Holds a start tag back until its attributes are all known, and declares the namespaces that it needs. */
export abstract class ElementSink {
  protected frame: Frame = { name: NO_NAME, parent: undefined, scope: NO_NAMESPACES, satisfied: NO_NAMESPACES };
  protected inStartTag = false;
  protected readonly names: XmlName[] = [];
  protected readonly values: string[] = [];
  protected count = 0;

  /** Passes on the start tag of `frame`, with the first `count` of `names` and `values`. */
  protected abstract open(empty: boolean): void;
  protected abstract close(empty: boolean): void;

  start(name: XmlName, wanted: Scope): void {
    this.beginContent();
    const parent = this.frame;
    const frame: Frame = { name, parent, scope: parent.scope, satisfied: parent.satisfied };
    this.frame = frame;
    this.inStartTag = true;
    this.count = 0;
    if (wanted !== parent.satisfied && wanted !== NO_NAMESPACES) {
      for (const [prefix, uri] of wanted) this.bind(prefix, uri);
      frame.satisfied = wanted;
    }
    if (frame.scope !== NO_NAMESPACES || name.namespace !== '') this.bind(name.prefix, name.namespace);
  }

  attribute(given: XmlName, value: string): boolean {
    if (!this.inStartTag) return this.frame.parent === undefined;
    const name = given.namespace === '' ? given : this.withUsablePrefix(given);
    let at = 0;
    while (at < this.count && this.names[at]?.key !== name.key) at++;
    if (at === this.count) this.count++;
    this.names[at] = name;
    this.values[at] = value;
    return true;
  }

  namespace(prefix: string, uri: string): void {
    if (this.inStartTag && !this.isInUse(prefix)) this.bind(prefix, uri);
  }

  end(): void {
    const empty = this.inStartTag;
    this.inStartTag = false;
    if (empty) this.open(true);
    this.close(empty);
    this.frame = this.frame.parent ?? this.frame;
  }

  protected beginContent(): void {
    if (!this.inStartTag) return;
    this.inStartTag = false;
    this.open(false);
  }

  private bind(prefix: string, uri: string): void {
    const { frame } = this;
    if ((frame.scope.get(prefix) ?? '') === uri || prefix === 'xml') return;
    const scope =
      frame.scope !== frame.parent?.scope && frame.scope instanceof Map ? frame.scope : new Map(frame.scope);
    if (uri === '') scope.delete(prefix);
    else scope.set(prefix, uri);
    frame.scope = scope;
    frame.satisfied = NO_NAMESPACES;
  }

  private isInUse(prefix: string): boolean {
    const { name, scope, parent } = this.frame;
    if (name.prefix === prefix || scope.get(prefix) !== parent?.scope.get(prefix)) return true;
    return prefix !== '' && this.names.slice(0, this.count).some((attribute) => attribute.prefix === prefix);
  }

  private withUsablePrefix(name: XmlName): XmlName {
    const { local, namespace, prefix } = name;
    const { scope } = this.frame;
    if (namespace === XML_NAMESPACE) return name;
    if (prefix !== '' && (scope.get(prefix) === namespace || !this.isInUse(prefix))) {
      this.bind(prefix, namespace);
      return name;
    }
    let other = [...scope].find(([candidate, uri]) => candidate !== '' && uri === namespace)?.[0];
    for (let serial = 1; other === undefined; serial++) {
      const candidate = `${prefix || 'ns'}_${serial}`;
      if (!scope.has(candidate)) other = candidate;
    }
    this.bind(other, namespace);
    return new XmlName(local, namespace, other);
  }
}
