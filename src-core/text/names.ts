const INVISIBLE = /[\p{Default_Ignorable_Code_Point}\p{Noncharacter_Code_Point}]/gu;

/** What a reader sees of a name, in a table or a legend. */
const asSeen = (name: string): string =>
  name
    .replace(INVISIBLE, '')
    .normalize('NFC')
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim();

/** Each name that reads like an earlier one: its place, and that one's. */
export function namesAlike(items: { name: string }[]): [later: number, earlier: number][] {
  const seen = items.map(({ name }) => asSeen(name));
  return seen.flatMap((name, place) => (seen.indexOf(name) < place ? [[place, seen.indexOf(name)]] : []));
}

/** With all that cannot be told by eye spelled as in JSON, so that JSON which holds it still parses to the same. */
export const spelledOut = (name: string): string =>
  name.replace(/(?! )[\s\p{Cc}\p{M}\p{Default_Ignorable_Code_Point}\p{Noncharacter_Code_Point}]/gu, (sign) =>
    sign < ' '
      ? JSON.stringify(sign).slice(1, -1)
      : sign.replace(/[^]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`),
  );

export const NAMED_LISTS = ['subgroups', 'populations', 'scenarios', 'designs'] as const;
