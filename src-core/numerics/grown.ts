/** A copy with twice the room. */
export function grown<Values extends Float64Array | Int32Array>(old: Values): Values {
  const larger = new (old.constructor as new (length: number) => Values)(2 * old.length);
  larger.set(old);
  return larger;
}
