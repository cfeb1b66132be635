/** How the pane speaks up: one notice at its foot, and a question before anything is lost. */
import {
  Button,
  Dialog,
  DialogActions,
  DialogBody,
  DialogContent,
  DialogSurface,
  DialogTitle,
} from "@fluentui/react-components";
import { useState } from "react";
import { messageOf } from "../../src/findings/error";
import { shared } from "./context";

interface Notice {
  readonly intent: "success" | "info" | "warning" | "error";
  readonly text: string;
  /** Links after the text, by their labels. */
  readonly actions?: Readonly<Record<string, () => void>>;
}

interface Question {
  readonly title: string;
  readonly text: string;
  /** The label of the button that agrees. */
  readonly action: string;
}

function useMessageState() {
  const [notice, notify] = useState<Notice>();
  const [question, setQuestion] = useState<Question & { answer(agreed: boolean): void }>();

  async function confirm(asked: Question): Promise<boolean> {
    const opener = document.activeElement;
    const agreed = await new Promise<boolean>((answer) => setQuestion({ ...asked, answer }));
    setQuestion(undefined);
    if (opener instanceof HTMLElement) requestAnimationFrame(() => opener.focus());
    return agreed;
  }

  /** Runs an action, and reports its failure or the sentence that it returns. */
  async function attempt(action: () => Promise<string | undefined>): Promise<void> {
    notify(undefined);
    try {
      const text = await action();
      if (text) notify({ intent: "success", text });
    } catch (error) {
      notify({ intent: "error", text: messageOf(error) });
    }
  }

  return { notice, notify, question, confirm, attempt };
}

export const [MessagesProvider, useMessages] = shared(useMessageState);

export function QuestionDialog() {
  const { question } = useMessages();
  if (!question) return null;
  const { title, text, action, answer } = question;
  return (
    <Dialog open modalType="alert" onOpenChange={() => answer(false)}>
      <DialogSurface style={{ width: "calc(100% - 24px)" }}>
        <DialogBody>
          <DialogTitle>{title}</DialogTitle>
          <DialogContent style={{ overflowWrap: "anywhere" }}>{text}</DialogContent>
          <DialogActions>
            {/* First, so that it takes the focus and a stray Enter loses nothing. */}
            <Button onClick={() => answer(false)}>Cancel</Button>
            <Button appearance="primary" onClick={() => answer(true)}>
              {action}
            </Button>
          </DialogActions>
        </DialogBody>
      </DialogSurface>
    </Dialog>
  );
}
