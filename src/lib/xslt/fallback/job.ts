import type { MessagePort } from 'node:worker_threads';
import type * as Processor from 'xslt-processor';

/** One transform, as the worker gets it. */
export interface TransformJob {
  readonly stylesheet: string;
  readonly source: string;
  readonly parameters: { name: string; value: string | number | boolean }[];
  readonly depth: number;
  readonly outputBytes: number;
}

/** The result tree as a list, since a message cannot carry a deep one. */
export type ResultEvent =
  | readonly ['start', name: string, attributes: [name: string, value: string][]]
  | readonly ['end']
  | readonly ['text' | 'raw' | 'comment', text: string]
  | readonly ['instruction', target: string, text: string];

export type Report =
  | { readonly kind: 'ready' }
  | { readonly kind: 'message' | 'read' | 'failed'; readonly text: string }
  | { readonly kind: 'done'; readonly events: ResultEvent[] }
  | { readonly kind: 'terminated' | 'depth-limit' | 'output-limit'; readonly text: string };

export interface Channel {
  readonly port: MessagePort;
  /** Becomes 1 when the answer to a `read` is waiting in the port. */
  readonly answered: Int32Array;
}

/**
 * The worker's whole program. It is sent as text, so that it runs from sources and from a bundle alike, and therefore
 * it can use nothing from outside itself.
 */
export function serveJobs(
  { Xslt, XmlParser }: typeof Processor,
  { port, answered }: Channel,
  receive: (port: MessagePort) => { message: string | undefined } | undefined,
): void {
  type Node = Processor.XNode;
  const [ELEMENT, ATTRIBUTE, INSTRUCTION, COMMENT] = [1, 2, 7, 8];
  const report = (message: Report): void => port.postMessage(message);
  const parse = (text: string): Processor.XDocument => new XmlParser().xmlParse(text);
  const refuse = (): never => {
    throw new Error('stylesheets never use the network');
  };
  globalThis.fetch = refuse;
  console.log = (text: string) => report({ kind: 'message', text: text.replace('[xsl:message] ', '') });
  console.warn = () => undefined;

  /** The main thread decides what may be read. */
  function documentLoader(uri: string): Node | null {
    Atomics.store(answered, 0, 0);
    report({ kind: 'read', text: uri });
    Atomics.wait(answered, 0, 0);
    const text = receive(port)?.message;
    return text === undefined ? null : parse(text);
  }

  class Engine extends Xslt {
    depthLeft = 0;

    protected override async xsltChildNodes(
      context: Processor.ExprContext,
      parent: Node,
      output?: Node,
    ): Promise<void> {
      if (parent.localName !== 'template') return super.xsltChildNodes(context, parent, output);
      if (--this.depthLeft < 0) throw new Error('depth-limit');
      // Each template starts on an empty stack, so that recursion is bound by the limit alone.
      await undefined;
      await super.xsltChildNodes(context, parent, output);
      this.depthLeft++;
    }

    protected override xsltValueOf(context: Processor.ExprContext, instruction: Node, output?: Node): void {
      super.xsltValueOf(context, instruction, output);
      const made = output?.childNodes.at(-1);
      if (made && instruction.getAttributeValue('disable-output-escaping') === 'yes') made.escape = false;
    }
  }

  function eventsOf(root: Node, outputBytes: number): ResultEvent[] {
    const events: ResultEvent[] = [];
    const waiting: (Node | 'end')[] = [root];
    let size = 0;
    for (let node = waiting.pop(); node !== undefined; node = waiting.pop()) {
      if (node === 'end') {
        events.push(['end']);
        continue;
      }
      const { nodeType, nodeName, childNodes } = node;
      const text = `${node.nodeValue ?? ''}`;
      size += text.length;
      if (size > outputBytes) throw new Error('output-limit');
      if (nodeType === ELEMENT) {
        const attributes = childNodes.filter((child) => child.nodeType === ATTRIBUTE);
        events.push(['start', nodeName, attributes.map((each) => [each.nodeName, `${each.nodeValue ?? ''}`])]);
        waiting.push('end');
      } else if (nodeType === INSTRUCTION) events.push(['instruction', nodeName, text]);
      else if (nodeType === COMMENT) events.push(['comment', text]);
      else if (nodeName === '#text' || nodeName === '#cdata-section') events.push([node.escape ? 'text' : 'raw', text]);
      for (const child of childNodes.toReversed()) waiting.push(child);
    }
    return events;
  }

  function failureOf(text: string): Report {
    const stop = 'xsl:message terminated: ';
    if (text.startsWith(stop)) return { kind: 'terminated', text: text.slice(stop.length) };
    if (/^depth-limit|^Maximum call stack/.test(text)) return { kind: 'depth-limit', text };
    return { kind: /^output-limit|^Invalid string length/.test(text) ? 'output-limit' : 'failed', text };
  }

  port.on('message', async ({ stylesheet, source, parameters, depth, outputBytes }: TransformJob) => {
    try {
      const engine = new Engine({ parameters, documentLoader, fetchFunction: refuse });
      engine.depthLeft = depth;
      const result = await engine.xsltProcessToDocument(parse(source), parse(stylesheet));
      report({ kind: 'done', events: eventsOf(result, outputBytes) });
    } catch (error) {
      report(failureOf(error instanceof Error ? error.message : String(error)));
    }
  });
  report({ kind: 'ready' });
}
