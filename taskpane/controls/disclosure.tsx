import { Button } from "@fluentui/react-components";
import { ChevronDown16Regular } from "@fluentui/react-icons/svg/chevron-down";
import { ChevronRight16Regular } from "@fluentui/react-icons/svg/chevron-right";
import { useState, type ReactNode } from "react";

interface DisclosureProps {
  readonly label: string;
  /** Whether it is open until the trader says otherwise. */
  readonly suggested?: boolean;
  readonly children: ReactNode;
}

export function Disclosure({ label, suggested = false, children }: DisclosureProps) {
  const [chosen, setChosen] = useState<boolean>();
  const isOpen = chosen ?? suggested;
  return (
    <>
      <Button
        appearance="transparent"
        size="small"
        style={{ alignSelf: "start", padding: 0, minWidth: 0 }}
        icon={isOpen ? <ChevronDown16Regular /> : <ChevronRight16Regular />}
        aria-expanded={isOpen}
        onClick={() => setChosen(!isOpen)}
      >
        {label}
      </Button>
      {/* Emptying the last field inside must not close it under the trader's fingers. */}
      {isOpen && (
        <div style={{ display: "contents" }} onFocus={() => setChosen(true)}>
          {children}
        </div>
      )}
    </>
  );
}
