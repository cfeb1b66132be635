import { Spinner } from "@fluentui/react-components";
import { Component, Suspense, type ReactNode } from "react";
import { messageOf } from "../../src/findings/error";
import { Banner, SmallLink } from "./layout";

/** Holds a place for a chunk that is loading, and keeps a fault in it from blanking the whole pane. */
export class Boundary extends Component<{ children: ReactNode }, { error?: string }> {
  override state: { error?: string } = {};

  static getDerivedStateFromError(error: unknown) {
    return { error: messageOf(error) };
  }

  override render() {
    if (this.state.error !== undefined)
      return (
        <Banner intent="error">
          This part failed to show. {this.state.error}{" "}
          <SmallLink inline onClick={() => this.setState({ error: undefined })}>
            Try again
          </SmallLink>
          , or reload the add-in.
        </Banner>
      );
    return (
      <Suspense fallback={<Spinner size="tiny" aria-label="Loading" style={{ padding: 24 }} />}>
        {this.props.children}
      </Suspense>
    );
  }
}
