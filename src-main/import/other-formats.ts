import { InputError } from '../../src-core/model/input-error.ts';

interface Format {
  what: string;
  /** How such a file begins, as Latin-1. */
  signature?: RegExp;
  extension?: RegExp;
  /** The R expression that reads such a file, given its name in quotes. */
  inR?(file: string): string;
  advice?: string;
}

const FORMATS: Format[] = [
  {
    what: 'a SAS data set',
    signature: /^\0{12}\xc2\xea\x81/,
    extension: /\.sas7bdat$/i,
    inR: (file) => `haven::read_sas(${file})`,
  },
  {
    what: 'a Stata file',
    signature: /^<stata_dta>/,
    extension: /\.dta$/i,
    inR: (file) => `haven::as_factor(haven::read_dta(${file}))`,
  },
  {
    what: 'an SPSS file',
    signature: /^\$FL[23]/,
    extension: /\.z?sav$/i,
    inR: (file) => `haven::as_factor(haven::read_sav(${file}))`,
  },
  { what: 'an R object', extension: /\.rds$/i, inR: (file) => `readRDS(${file})` },
  {
    what: 'an R workspace',
    signature: /^RD[XA][23]\n/,
    extension: /\.(rda|rdata)$/i,
    inR: (file) => `Filter(is.data.frame, mget(load(${file})))[[1]]`,
  },
  {
    what: 'a SAS CPORT file, which only SAS can read',
    signature: /^(\*\*COMPRESSED\*\*|LIB CONTROL)/,
    advice: 'Read it with PROC CIMPORT, and write it again with the XPORT engine: libname out xport "data.xpt";',
  },
  { what: 'an old (.xls) or password-protected workbook', signature: /^\xd0\xcf.\xe0\xa1\xb1/ },
  { what: 'a PDF', signature: /^%PDF-/ },
  { what: 'a compressed file', signature: /^(\W\x8b|BZh\d1AY|\xfd7zXZ|7z\xbc\xaf)/, advice: 'Unpack it first.' },
  { what: 'a web page or XML', signature: /^\s*<(\?xml|!doctype|html)/i },
];

/** Refuses a file of a known format that cannot be read, and says how to convert it. */
export function refuseOtherFormat(name: string, start: string): void {
  const format = FORMATS.find(({ signature, extension }) => signature?.test(start) || extension?.test(name));
  if (!format) return;
  const [from, to] = [name, `${name.replace(/\.\w+$/, '')}${/\.csv$/i.test(name) ? '-converted' : ''}.csv`];
  const advice = format.inR
    ? `Convert it in R with: write.csv(${format.inR(JSON.stringify(from))}, ${JSON.stringify(to)}, row.names = FALSE)`
    : (format.advice ?? 'Save the data as CSV, TSV or XLSX, without a password.');
  throw new InputError(`This is ${format.what}. ${advice}`);
}
