import { XsltError } from '../errors.js';
import { boundContent, fallbacksOf, type Reader } from './children.js';
import { CONSTRUCTORS, literalElement, type Read, resultDocument, textOf } from './constructors.js';
import { CONTROL } from './control.js';
import type { Child, StyleElement } from './element.js';
import type { Body, Instruction } from './model.js';
import { isExtension, type ResultNamespaces } from './namespaces.js';
import * as vocabulary from './vocabulary.js';

const { checkAttributes, INSTRUCTIONS, isIn, isKnown, isLacking, misplaced } = vocabulary;

/** `xsl:fallback` does nothing where its parent is understood, and assertions are off. */
const READERS = new Map(Object.entries({ ...CONSTRUCTORS, ...CONTROL }));

function functionResult(element: StyleElement, reader: Reader): Instruction {
  let top = element;
  while (top.parent?.parent) top = top.parent;
  if (top.node.name.key !== vocabulary.EXSLT_FUNCTION) element.fail(`${element.tag} can stand only in a function`);
  return { kind: 'result', value: boundContent(element, reader), place: element.place };
}

const isParam = (child: Child): child is StyleElement => typeof child !== 'string' && child.kind === 'param';

const EXTENSIONS = new Map<string, Read>([
  [vocabulary.EXSLT_DOCUMENT, resultDocument],
  [vocabulary.EXSLT_RESULT, functionResult],
]);

/** Turns the content of templates into instructions, and checks it on the way. */
export class BodyReader implements Reader {
  constructor(readonly namespaces: ResultNamespaces) {}

  body(parent: StyleElement, children: readonly Child[] = parent.children): Body {
    const body: Instruction[] = [];
    let local = parent.children.findLast(isParam) ?? parent.local;
    for (const child of children) {
      const read = typeof child === 'string' ? textOf(parent, child, local) : this.instruction(child);
      if (typeof child !== 'string' && child.kind === 'variable') local = child;
      if ('kind' in read) body.push(read);
      else body.push(...read);
    }
    return body;
  }

  private instruction(element: StyleElement): Instruction | Body {
    if (!element.isXslt) {
      if (!isExtension(element)) return literalElement(element, this);
      return EXTENSIONS.get(element.node.name.key)?.(element, this) ?? this.unavailable(element);
    }
    if (isIn(INSTRUCTIONS, element.kind, element.findings.isModern)) {
      checkAttributes(element);
      if (element.kind === 'fallback' && element.isModern) this.body(element);
      return READERS.get(element.kind)?.(element, this) ?? [];
    }
    if (isLacking(element) || (element.isForward && !isKnown(element))) return this.unavailable(element);
    return element.fail(misplaced(element, INSTRUCTIONS.keys()));
  }

  private unavailable(element: StyleElement): Body {
    const { place, tag } = element;
    const fallbacks = fallbacksOf(element, this);
    if (fallbacks.length > 0) return fallbacks;
    if (isLacking(element)) return [{ kind: 'fail', error: element.lacks(tag), place }];
    const reason = element.isXslt
      ? misplaced(element, INSTRUCTIONS.keys())
      : `the extension element ${tag} is not available, and it has no <xsl:fallback>`;
    return [{ kind: 'fail', error: new XsltError('XTDE1450', reason, place), place }];
  }
}
