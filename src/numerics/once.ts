/** Calls `make` once, and repeats its result or its failure. A slow failure would otherwise recur for every price. */
export function once<Value>(make: () => Value): () => Value {
  let repeat = (): Value => {
    try {
      const value = make();
      repeat = () => value;
    } catch (error) {
      repeat = () => {
        throw error;
      };
    }
    return repeat();
  };
  return () => repeat();
}
