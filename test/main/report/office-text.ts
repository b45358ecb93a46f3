import { strFromU8, unzipSync } from 'fflate';
import { SaxesParser } from 'saxes';

/** Every XML part of an Office file as a tree. A part that is not well formed is an error. */
function partsOf(bytes) {
  const trees = {};
  for (const [name, content] of Object.entries(unzipSync(bytes))) {
    if (!/\.(xml|rels|svg)$/.test(name)) continue;
    const open = [{ name: '', attributes: {}, children: [], text: '' }];
    const parser = new SaxesParser();
    parser.on('opentag', ({ name, attributes }) => {
      open.push({ name, attributes, children: [], text: '' });
      open.at(-2).children.push(open.at(-1));
    });
    parser.on('text', (text) => (open.at(-1).text += text));
    parser.on('closetag', () => open.pop());
    parser.write(strFromU8(content)).close();
    trees[name] = open[0];
  }
  return trees;
}

export const all = (node, name) => node.children.flatMap((child) => (child.name === name ? child : all(child, name)));

const textOf = (node) =>
  node.name === 'w:t' ? node.text : ['w:br', 'w:tab'].includes(node.name) ? ' ' : node.children.map(textOf).join('');

/** A Word file's paragraphs outside tables, each with its style, and its tables, each with its caption. */
export function readWord(bytes) {
  const parts = partsOf(bytes);
  const [body] = all(parts['word/document.xml'], 'w:body');
  const line = (node) => textOf(node).replace(/\s+/g, ' ').trim();
  const paragraph = (node) => ({ node, style: all(node, 'w:pStyle')[0]?.attributes['w:val'], text: line(node) });
  const tables = body.children.flatMap((node, at) =>
    node.name === 'w:tbl'
      ? { caption: line(body.children[at - 1]), rows: all(node, 'w:tr').map((row) => all(row, 'w:tc').map(line)) }
      : [],
  );
  return {
    ...{ parts, body, tables },
    paragraphs: body.children.filter(({ name }) => name === 'w:p').map(paragraph),
    contents: all(all(body, 'w:sdt')[0] ?? { children: [] }, 'w:p').map(line),
  };
}

/** Each sheet's rows, as objects by heading. A cell is a number, a string or a boolean, as the file has it. */
export function readWorkbook(bytes) {
  const parts = partsOf(bytes);
  const strings = all(parts['xl/sharedStrings.xml'], 't').map(({ text }) =>
    text.replace(/_x([\da-f]{4})_/gi, (_, code) => String.fromCharCode(parseInt(code, 16))),
  );
  const value = (cell) => {
    if (all(cell, 'f').length > 0) throw new Error(`${cell.attributes.r} is a formula.`);
    const text = all(cell, 'v')[0]?.text;
    if (text === undefined) return null;
    return cell.attributes.t === 's' ? strings[text] : cell.attributes.t === 'b' ? text === '1' : Number(text);
  };
  const sheets = all(parts['xl/workbook.xml'], 'sheet').map(({ attributes: { name } }, at) => {
    const [head, ...rows] = all(parts[`xl/worksheets/sheet${at + 1}.xml`], 'row').map(({ children }) =>
      Object.fromEntries(children.map((cell) => [cell.attributes.r.replace(/\d+/, ''), value(cell)])),
    );
    return [
      name,
      rows.map((row) => Object.fromEntries(Object.entries(head).map(([at, key]) => [key, row[at] ?? null]))),
    ];
  });
  return Object.fromEntries(sheets);
}
