import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BOUNDS } from '../../../src-core/bounds/index.ts';
import { SPENDING } from '../../../src-core/bounds/spending.ts';
import { drawFormula } from '../../../src-main/report/math/draw.ts';
import { parseFormula } from '../../../src-main/report/math/parse.ts';
import { spanReader } from '../../../src-main/report/model/spans.ts';

/** The structure, much as TeX would have it. */
function tex(nodes) {
  const scripts = ({ lower, upper }) =>
    (lower.length ? `_{${tex(lower)}}` : '') + (upper.length ? `^{${tex(upper)}}` : '');
  const writers = {
    atom: ({ text }) => text,
    accent: ({ accent, base }) => `${accent}{${tex([base])}}`,
    brackets: ({ open, body, close }) => open + tex(body) + close,
    call: ({ name, argument }) => tex([name]) + tex([argument]),
    fraction: ({ over, under }) => `frac{${tex(over)}}{${tex(under)}}`,
    root: ({ body }) => `sqrt{${tex(body)}}`,
    scripts: (node) => tex([node.base]) + scripts(node),
    series: (node) => `${node.sign}${scripts(node)}{${tex(node.body)}}`,
  };
  return nodes.map((node) => writers[node.kind](node)).join(' ');
}

test.each([
  ['Z = Σ √w(k) · Φ⁻¹(1 − q(k)) / √( Σ w(k) )', 'Z = frac{∑{sqrt{w_{k}} · Φ^{− 1}(1 − q_{k})}}{sqrt{∑{w_{k}}}}'],
  ['Σ U(j) / V(j)', '∑{frac{U_{j}}{V_{j}}}'],
  ['Σ n(j) x(j) / Σ n(j)', 'frac{∑{n_{j} x_{j}}}{∑{n_{j}}}'],
  ['Σ x(j) / (n(j) + Σ n(i))', '∑{frac{x_{j}}{n_{j} + ∑{n_{i}}}}'],
  ['q(k) = min over i of m · p(i) / i', 'q_{k} = min_{i}{frac{m · p_{i}}{i}}'],
  ['Σ over j in P of π(j) θ(j)', '∑_{j in P}{π_{j} θ_{j}}'],
  ['α(t) = 2 − 2Φ(Φ⁻¹(1 − α/2) / √t)', 'α(t) = 2 − 2 Φ(frac{Φ^{− 1}(1 − α / 2)}{sqrt{t}})'],
  ['S > r(α / (3 · C(3, m)))', 'S > r(frac{α}{3 · C(3 , m)})'],
  ['t(k − 1) + z(k)² + x₁ + e^(−t) + n_max', 't_{k − 1} + z_{k}^{2} + x_{1} + e^{− t} + n_{max}'],
  ['|a − b| / c ≤ 1,200.5, or a / b if γ = 0', 'frac{|a − b|}{c} ≤ 1,200.5 , or frac{a}{b} if γ = 0'],
  ['P(Z > c | z) = Φ(1)', 'P(Z > c | z) = Φ(1)'],
  ['p-value ≤ (n + ½) / N', 'p-value ≤ frac{n + ½}{N}'],
  ['w(i) ← w(r) · g(r, i)', 'w_{i} ← w_{r} · g_{r , i}'],
  ['p* / 2, or 0 if the sum is 0', 'frac{p*}{2} , or 0 if the sum is 0'],
  ['θ̂ − x̄(j) + ẑ²', 'hat{θ} − bar{x}_{j} + hat{z}^{2}'],
  ['a / 2 b', 'a / 2 b'],
  ['events in P / N', 'events in P / N'],
])('%s is read as %s', (line, structure) => expect(tex(parseFormula(line))).toBe(structure));

test.each(['f(x', 'x)', 'a /', '√', 'x ★ y', 'ẍ', 'x²^3', 'min over i', ''])('"%s" is left as a plain line', (line) => {
  expect(drawFormula(line, 400)).toBeNull();
});

test('a formula too wide for the page is left as a plain line, which can wrap', () => {
  expect(drawFormula('a / b + c', 400)).toContain('<svg');
  expect(drawFormula('a / b + '.repeat(40) + 'c', 400)).toBeNull();
});

test('every boundary and spending function is in the notation', () => {
  const lines = [...Object.values(BOUNDS), ...Object.values(SPENDING)].map(({ formula }) => formula);
  expect(lines.filter((line) => !drawFormula(line, 475))).toEqual([]);
});

test('setting a formula keeps its value', () => {
  const { sum } = fc.letrec((tie) => ({
    factor: fc.oneof(
      { maxDepth: 3 },
      fc.integer({ min: 1, max: 9 }).map(String),
      fc.tuple(fc.constantFrom('(', '√('), tie('sum')).map(([open, inner]) => `${open}${inner})`),
    ),
    sum: fc
      .tuple(
        tie('factor'),
        fc.array(fc.tuple(fc.constantFrom(' + ', ' − ', ' · ', ' / ', '/'), tie('factor')), { maxLength: 4 }),
      )
      .map((parts) => parts.flat(2).join('')),
  }));
  const value = (text) =>
    Function(`const sqrt = (x) => Math.sqrt(1 + x * x); return ${text.replaceAll('−', '-').replaceAll('·', '*')}`)();
  const asCode = (structure) =>
    structure.replaceAll('}{', ') / (').replaceAll('frac{', '1 * (').replaceAll('{', '(').replaceAll('}', ')');
  fc.assert(
    fc.property(sum, (line) => {
      const expected = value(line.replaceAll('√', 'sqrt'));
      fc.pre(Math.abs(expected) < 1e6);
      expect(value(asCode(tex(parseFormula(line))))).toBeCloseTo(expected, 6);
    }),
    { seed: 16, numRuns: 300 },
  );
});

test('a sentence has subscripts and cross-references, but a name stays as it is', () => {
  const spans = spanReader(['T(1)'])('In Table 2, t(k − 1) of T(1), “p(1)” and patient(s).');
  expect(spans.filter(({ style, target }) => style ?? target)).toEqual([
    { text: 'Table 2', target: { kind: 'table', number: '2' } },
    { text: 't', style: 'variable' },
    { text: 'k−1', style: 'subscript' },
  ]);
  expect(spans.map(({ text }) => text).join('')).toContain('of T(1), “p(1)” and patient(s).');
});
