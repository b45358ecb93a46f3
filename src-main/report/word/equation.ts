import {
  BuilderElement,
  Math as Equation,
  MathFraction,
  MathFunction,
  MathLimitLower,
  MathRadical,
  MathRun,
  MathSubScript,
  MathSubSuperScript,
  MathSuperScript,
  type MathComponent,
  type Paragraph,
  type ParagraphChild,
} from 'docx';
import { MathAccent, MathBrackets, MathLargeOperator } from 'docx/math';
import { needsSpace, parseFormula, type MathNode } from '../math/parse.ts';
import { paragraph } from './text.ts';

/** Capital Greek letters stand upright, and LibreOffice would take these signs for its own commands. */
const AS_TEXT = /([Α-Ω*′%|~]+)/u;

const upright = (text: string) => new MathRun({ text, normalText: true });

function componentsOf(node: MathNode): MathComponent[] {
  switch (node.kind) {
    case 'atom':
      if (node.role === 'text') return [upright(` ${node.text} `)];
      return (node.role === 'name' ? [node.text] : node.text.split(AS_TEXT))
        .filter(Boolean)
        .map((part) => (node.role === 'name' || AS_TEXT.test(part) ? upright(part) : new MathRun(part)));
    case 'accent':
      return [new MathAccent({ accent: node.accent, children: componentsOf(node.base) })];
    case 'brackets':
      return [new MathBrackets({ open: node.open, close: node.close, children: row(node.body) })];
    case 'call':
      return [...componentsOf(node.name), ...componentsOf(node.argument)];
    case 'fraction':
      return [new MathFraction({ numerator: row(node.over), denominator: row(node.under) })];
    case 'root':
      return [new MathRadical({ children: row(node.body) })];
    case 'scripts': {
      const parts = { children: componentsOf(node.base), subScript: row(node.lower), superScript: row(node.upper) };
      if (node.upper.length === 0) return [new MathSubScript(parts)];
      return [node.lower.length === 0 ? new MathSuperScript(parts) : new MathSubSuperScript(parts)];
    }
    case 'series': {
      const [children, lower, upper] = [row(node.body), row(node.lower), row(node.upper)];
      if (node.sign.length > 1) {
        return [
          new MathFunction({ name: [new MathLimitLower({ children: [upright(node.sign)], limit: lower })], children }),
        ];
      }
      const limits = { ...(lower.length > 0 && { subScript: lower }), ...(upper.length > 0 && { superScript: upper }) };
      return [new MathLargeOperator({ operator: node.sign === '∑' ? 'sum' : 'product', children, ...limits })];
    }
  }
}

const isWord = (node: MathNode): boolean =>
  node.kind === 'call' ? isWord(node.name) : node.kind === 'atom' && node.role === 'name';
const isNumber = (node: MathNode): boolean => node.kind === 'atom' && node.role === 'number';

/** Word spaces all else by itself. */
const runTogether = (left: MathNode, right: MathNode): boolean => isWord(left) || isWord(right) || isNumber(right);

const row = (nodes: MathNode[]): MathComponent[] =>
  nodes.flatMap((node, at) => [
    ...(at > 0 && needsSpace(nodes[at - 1]!, node) && runTogether(nodes[at - 1]!, node) ? [upright('\u2009')] : []),
    ...componentsOf(node),
  ]);

/** An equation that Word's own editor can change or, if the line is not in the notation, the line as it stands. */
export function equation(line: string): Paragraph {
  const nodes = parseFormula(line);
  if (!nodes) return paragraph('Equation', line);
  const displayed = new BuilderElement({ name: 'm:oMathPara', children: [new Equation({ children: row(nodes) })] });
  return paragraph('Equation', [displayed as ParagraphChild]);
}
