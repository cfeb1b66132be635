import { Button, makeStyles, tokens } from "@fluentui/react-components";
import { firstProblem, sameSettings } from "../model/draft";
import { useSettings } from "../state/context";
import { useInputs } from "../state/inputs";
import { useApplySettings } from "../state/use-apply-settings";
import { useFutureCheck } from "../state/use-future-check";
import { Note } from "./layout";

const useStyles = makeStyles({
  bar: {
    position: "sticky",
    bottom: 0,
    zIndex: 2,
    marginTop: "auto",
    display: "grid",
    gridTemplateColumns: "minmax(0, 1fr) auto auto",
    alignItems: "center",
    gap: tokens.spacingHorizontalS,
    padding: `${tokens.spacingVerticalS} ${tokens.spacingHorizontalM}`,
    borderTop: `1px solid ${tokens.colorNeutralStroke2}`,
    backgroundColor: tokens.colorNeutralBackground2,
  },
});

/** Saves the draft of the workbook's defaults. Saving clears Excel's undo stack, so only this does it. */
export function ApplyBar() {
  const settings = useSettings();
  const { draft, setDraft, setFields } = useInputs();
  const apply = useApplySettings();
  const isEdited = !sameSettings(draft, settings);
  const future = useFutureCheck();
  const isSound = firstProblem(draft.defaults) === undefined;
  const state = isEdited ? "Not applied yet." : "In force.";
  const ofFuture = future?.obstacle === "fault" ? "The future smile needs correcting." : future?.message;

  function onApplied(): void {
    if (draft.future !== settings.future) setFields({ future: draft.future ?? "" });
    setDraft(undefined);
  }

  return (
    <div className={useStyles().bar}>
      <Note>{!isSound ? "A setting needs correcting." : (ofFuture ?? state)}</Note>
      <Button size="small" disabledFocusable={!isEdited} onClick={() => setDraft(undefined)}>
        Revert
      </Button>
      <Button
        size="small"
        appearance="primary"
        disabledFocusable={!isSound || future !== undefined || !(isEdited || settings.problem)}
        onClick={() => apply(draft, onApplied)}
      >
        Apply
      </Button>
    </div>
  );
}
