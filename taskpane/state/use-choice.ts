import { useState } from "react";

/** The trader's choice, which stands until `occasion` changes. Before it, and after that, `suggested`. */
export function useChoice<Value>(occasion: unknown, suggested: Value): [Value, (value: Value) => void] {
  const [choice, setChoice] = useState<{ value: Value; occasion: unknown }>();
  return [
    choice && choice.occasion === occasion ? choice.value : suggested,
    (value) => setChoice({ value, occasion }),
  ];
}
