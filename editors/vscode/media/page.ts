// The script of the preview's page.

import type { Drawn, Notice, Update } from "../src/messages";
import { Drawing, lineOf } from "./drawing";
import { showFacets } from "./facets";
import { Viewport } from "./viewport";

declare function acquireVsCodeApi(): { postMessage(notice: Notice): void };

const ZOOM_STEP = 1.25;

const extension = acquireVsCodeApi();
const drawing = new Drawing(element("picture"));
const viewport = new Viewport(element("pane"), element("picture"), (scale, isFitted) => {
  element("actual-size").textContent = `${(scale * 100).toFixed()}%`;
  element("fit").ariaPressed = String(isFitted);
});
let shown: Drawn | undefined;
let cursorLine: number | undefined;

window.addEventListener("message", ({ data }: MessageEvent<Update>) => {
  if (data.kind === "drawn") {
    show(data);
    return;
  }
  const marked = drawing.mark(data.line);
  // Only a move of the cursor may undo the reader's panning.
  if (data.line !== cursorLine) {
    viewport.reveal(marked);
  }
  cursorLine = data.line;
});

element("picture").addEventListener("click", ({ target }) => {
  const line = lineOf(target);
  if (line !== undefined) {
    extension.postMessage({ kind: "reveal", line });
  }
});

control("zoom-in", ["+", "="], viewport.zoomBy.bind(viewport, ZOOM_STEP, undefined));
control("zoom-out", ["-"], viewport.zoomBy.bind(viewport, 1 / ZOOM_STEP, undefined));
control("actual-size", ["1"], viewport.zoomTo.bind(viewport, 1, undefined));
control("fit", ["0"], viewport.fit.bind(viewport));
for (const format of ["svg", "png"] as const) {
  control(`export-${format}`, [], () => {
    extension.postMessage({ kind: "export", format });
  });
}
extension.postMessage({ kind: "ready" });

function show(drawn: Drawn): void {
  const refusal = element("refusal");
  refusal.hidden = drawn.refusal === undefined;
  refusal.textContent = `${drawn.svg === undefined ? "No picture" : "This is the last picture that could be drawn"}: ${drawn.refusal ?? ""}.`;
  // Selectors that are made again would snap shut in the reader's hand.
  if (JSON.stringify([drawn.facets, drawn.choices]) !== JSON.stringify([shown?.facets, shown?.choices])) {
    showFacets(element("facets"), drawn.facets, drawn.choices, (choices) => {
      extension.postMessage({ kind: "choose", choices });
    });
  }
  if (drawn.svg !== shown?.svg) {
    viewport.hold(drawing.show(drawn.svg));
  }
  if (drawn.uri !== shown?.uri) {
    viewport.fit();
    cursorLine = undefined;
  }
  shown = drawn;
}

function control(id: string, keys: string[], act: () => void): void {
  element(id).addEventListener("click", act);
  window.addEventListener("keydown", ({ key, ctrlKey, metaKey, altKey, target }) => {
    if (keys.includes(key) && !ctrlKey && !metaKey && !altKey && !(target instanceof HTMLSelectElement)) {
      act();
    }
  });
}

function element(id: string): HTMLElement {
  const found = document.getElementById(id);
  if (!found) {
    throw new Error(`the page has no #${id}`);
  }
  return found;
}
