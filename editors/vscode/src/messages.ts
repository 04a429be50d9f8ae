// Between the extension and the preview's page. A line counts from 1.

import type { Choices, Facet } from "./protocol";

export type PictureFormat = "svg" | "png";

export interface Drawn {
  kind: "drawn";
  uri: string;
  /** The last picture that could be drawn of this file. */
  svg: string | undefined;
  facets: Facet[];
  choices: Choices;
  /** Why the file as it now stands has none. */
  refusal: string | undefined;
}

/** To the page. */
export type Update = Drawn | { kind: "cursor"; line: number };

/** From the page. */
export type Notice =
  | { kind: "ready" }
  | { kind: "reveal"; line: number }
  | { kind: "choose"; choices: Choices }
  | { kind: "export"; format: PictureFormat };
