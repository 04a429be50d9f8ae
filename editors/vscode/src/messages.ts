/** From the extension to the preview's page. */
export interface Update {
  /** The last picture that could be drawn. */
  svg: string | undefined;
  /** Why the file as it now stands has none. */
  refusal: string | undefined;
}

/** From the page to the extension. A line counts from 1. */
export type Notice = { kind: "ready" } | { kind: "reveal"; line: number };
