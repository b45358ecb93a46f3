// The constants of fdlibm's logarithm (Sun Microsystems, 1993): ln 2 in two parts, and its series in s².
const LN2_HIGH = 0.6931471803691238;
const LN2_LOW = 1.9082149292705877e-10;
const L1 = 0.6666666666666735;
const L2 = 0.3999999999940942;
const L3 = 0.2857142874366239;
const L4 = 0.22222198432149784;
const L5 = 0.1818357216161805;
const L6 = 0.15313837699209373;
const L7 = 0.14798198605116586;

/** Strictly between 0 and 1, from 32 random bits. */
export const uniformOf = (word: number): number => ((word >>> 0) + 0.5) / 4294967296;

const MOST_WORDS = 64;

const SCALES = Float64Array.from({ length: 34 }, (_, k) => 2 ** (k - 32));
// Each uniform number is (1 + f) / 2ᵏ, with 1 + f between √½ and √2; and s is f / (2 + f).
const everyK = new Float64Array(MOST_WORDS);
const everyF = new Float64Array(MOST_WORDS);
const everyS = new Float64Array(MOST_WORDS);
const unusual = new Int32Array(MOST_WORDS);

/**
 * Writes −Math.log(uniformOf(word)) for up to 64 words, to the last bit and nearly twice as fast. It does the
 * arithmetic of fdlibm's usual case, as `Math.log` does, but in short loops that have no call and no branch on the data.
 */
export function exponentialsOf(words: Int32Array, into: Float64Array): void {
  let left = 0;
  for (let at = 0, end = words.length; at < end; at++) {
    const word = words[at]!;
    const zeros = Math.clz32(word);
    const digits = ((word << zeros) >>> 11) & 0xfffff;
    const k = (everyK[at] = (zeros + 1 - ((digits + 0x95f64) >> 20)) | 0);
    const f = (everyF[at] = ((word >>> 0) + 0.5) * SCALES[k]! - 1);
    everyS[at] = f / (2 + f);
    // Near √2 and near 1, fdlibm takes other ways; and a tiny word has too few digits to tell.
    const nearRoot = ((digits - 0x6147a) | (0x6b851 - digits)) > 0;
    unusual[left] = at;
    left += Number(nearRoot) | Number(((digits + 2) & 0xfffff) < 3) | Number(zeros > 11);
  }
  for (let at = 0, end = words.length; at < end; at++) {
    const k = everyK[at]!;
    const f = everyF[at]!;
    const s = everyS[at]!;
    const z = s * s;
    const w = z * z;
    const series = z * (L1 + w * (L3 + w * (L5 + w * L7))) + w * (L2 + w * (L4 + w * L6));
    into[at] = k * LN2_HIGH + (s * (f - series) + k * LN2_LOW - f);
  }
  while (left-- > 0) into[unusual[left]!] = -Math.log(uniformOf(words[unusual[left]!]!));
}
