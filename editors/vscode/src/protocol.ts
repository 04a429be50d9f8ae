// What the server adds to LSP.

/** A way to show less, such as one reagent or one plate. */
export interface Facet {
  name: string;
  choices: string[];
}

/** The choice for each facet that has one. */
export type Choices = Record<string, string>;

export type Picture = { svg: string; facets?: Facet[] } | { refusal: string };
