import { Button, type ButtonProps } from "@fluentui/react-components";
import { MathFormula16Regular } from "@fluentui/react-icons/svg/math-formula";
import { useInsert, type Insertion } from "../state/use-insert";

export function InsertButton({ appearance, ...insertion }: Insertion & Pick<ButtonProps, "appearance">) {
  const insert = useInsert();
  return (
    <Button
      size="small"
      appearance={appearance}
      icon={<MathFormula16Regular />}
      onClick={() => insert(insertion)}
    >
      Insert formula
    </Button>
  );
}
