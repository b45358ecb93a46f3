export const range = (length) => Array.from({ length }, (_, index) => index);

export const sum = (items, value = (item) => item) => items.reduce((total, item) => total + value(item), 0);

export const without = (items, others) => items.filter((item) => !others.includes(item));

export const mean = (values) => sum(values) / values.length;

export const choose = (n, k) => range(k).reduce((product, i) => (product * (n - i)) / (i + 1), 1);

export const nonEmptySubsets = (items) =>
  items.reduce((sets, item) => [...sets, [item], ...sets.map((set) => [...set, item])], []);

/** The item with the highest score. Only a tie uses a random number. */
export function best(items, score, random) {
  const scores = items.map(score);
  const top = Math.max(...scores);
  const tied = items.filter((_, index) => scores[index] === top);
  return tied.length > 1 ? tied[Math.floor(random.uniform() * tied.length)] : tied[0];
}
