import { zipSync } from 'fflate';

const escaped = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');

/** A cell is a number, a text, or `{ xml }`. */
export const sheetXml = (rows, merges = []) => {
  const cell = (value) =>
    value.xml ??
    (typeof value === 'number' ? `<c><v>${value}</v></c>` : `<c t="inlineStr"><is><t>${escaped(value)}</t></is></c>`);
  const merged = merges.map((range) => `<mergeCell ref="${range}"/>`).join('');
  return `<worksheet><sheetData>${rows.map((row) => `<row>${row.map(cell).join('')}</row>`).join('')}</sheetData>${merged}</worksheet>`;
};

const relationship = (kind, target) =>
  Buffer.from(`<Relationships><Relationship Id="r1" Type="x/${kind}" Target="${target}"/></Relationships>`);

/** The least that is a workbook, around one sheet's XML. Given a `main` part, that stands in for xl/workbook.xml. */
export function workbookOf(sheet, { main = '', settings = '' } = {}) {
  const [folder, name] = (main || 'xl/workbook.xml').split('/');
  const parts = {
    ...(main && { '_rels/.rels': relationship('officeDocument', encodeURI(`/${main}`)) }),
    [`${folder}/${name}`]: Buffer.from(
      `<workbook><sheets><sheet name="Data" r:id="r1"/></sheets>${settings}</workbook>`,
    ),
    [`${folder}/_rels/${name}.rels`]: relationship('worksheet', 'sheet.xml'),
    [`${folder}/sheet.xml`]: Buffer.from(sheet),
  };
  return Buffer.from(zipSync(parts, { level: 1 }));
}
