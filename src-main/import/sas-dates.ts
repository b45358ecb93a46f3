const DAY = 86_400_000;
const EPOCH = Date.UTC(1960, 0, 1);
const IN_SECONDS = /^(DATETIME|DATEAMPM|[EB]8601D[TZXN]|IS8601D[TZN]|NLDATM)/;
const IN_DAYS = /^(DATE|YYMM|MMDDYY|DDMMYY|MONYY|WORDDAT|WEEKDAT|JULIAN|[EB]8601DA|IS8601DA|NLDATE)/;

/** What turns a number into the text of its date, if SAS would show it as one in this format. */
export function sasDate(format: string): ((value: number) => string) | undefined {
  const name = format.toUpperCase();
  const written = (unit: number, length: number) => (value: number) =>
    new Date(EPOCH + value * unit).toJSON()?.slice(0, length) ?? 'not a date';
  return IN_SECONDS.test(name) ? written(1000, 19) : IN_DAYS.test(name) ? written(DAY, 10) : undefined;
}
