import { Button, type ButtonProps } from "@fluentui/react-components";
import { MathFormula16Regular } from "@fluentui/react-icons/svg/math-formula";
import type { Insertion } from "../model/insertion";
import { useInsert } from "../state/use-insert";

interface InsertButtonProps extends Insertion, Pick<ButtonProps, "appearance"> {
  readonly label?: string;
}

export function InsertButton({ appearance, label = "Insert formula", ...insertion }: InsertButtonProps) {
  const insert = useInsert();
  return (
    <Button
      size="small"
      appearance={appearance}
      icon={<MathFormula16Regular />}
      onClick={(click) => insert(click, insertion)}
    >
      {label}
    </Button>
  );
}
