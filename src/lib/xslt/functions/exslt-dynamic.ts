import { asNodeSet } from '../runtime/node-sets.js';
import type { Run } from '../runtime/run.js';
import { isNodeSet, toNumber, toText, type Value } from '../runtime/values.js';
import { NO_NAMESPACES, XmlName } from '../xml/names.js';
import { NO_ATTRIBUTES, type NodeSet, type XmlNode } from '../xml/nodes.js';
import { TreeBuilder } from '../xml/tree-builder.js';

type Evaluate = (node: XmlNode, position: number, size: number) => Value;
type OverNodes = (run: Run, nodes: NodeSet, evaluate: Evaluate) => Value;

function valuesOf(run: Run, nodes: NodeSet, evaluate: Evaluate): Value[] {
  return nodes.map((node, at) => {
    run.tick();
    return evaluate(node, at + 1, nodes.length);
  });
}

/** A value that is no node-set becomes an element such as `<exsl:number>`. */
function map(run: Run, nodes: NodeSet, evaluate: Evaluate): NodeSet {
  const tree = new TreeBuilder();
  const found = new Set<XmlNode>();
  for (const [at, node] of nodes.entries()) {
    run.tick();
    const value = evaluate(node, at + 1, nodes.length);
    if (typeof value === 'object') for (const each of isNodeSet(value) ? value : value.nodes) found.add(each);
    else {
      const name = new XmlName(typeof value, 'http://exslt.org/common', 'exsl');
      found.add(tree.leaf(name, NO_ATTRIBUTES, NO_NAMESPACES, value === false ? '' : toText(value)));
    }
  }
  tree.finish();
  return asNodeSet(run, found);
}

function closure(run: Run, nodes: NodeSet, evaluate: Evaluate): NodeSet {
  const found = new Set<XmlNode>();
  for (let fresh = nodes; fresh.length > 0; ) {
    const reached = valuesOf(run, fresh, evaluate).filter(isNodeSet).flat();
    fresh = asNodeSet(run, reached).filter((node) => found.size < found.add(node).size);
  }
  return asNodeSet(run, found);
}

function folding(fold: (a: number, b: number) => number, none: number): OverNodes {
  return (run, nodes, evaluate) =>
    nodes.length === 0
      ? none
      : valuesOf(run, nodes, evaluate)
          .map(toNumber)
          .reduce((a, b) => fold(a, b));
}

/** The functions of EXSLT's dynamic module that evaluate an expression for each of some nodes. */
export const OVER_NODES: Readonly<Record<string, readonly ['nodes' | 'number', OverNodes]>> = {
  map: ['nodes', map],
  closure: ['nodes', closure],
  sum: ['number', folding((a, b) => a + b, 0)],
  min: ['number', folding(Math.min, Number.NaN)],
  max: ['number', folding(Math.max, Number.NaN)],
};
