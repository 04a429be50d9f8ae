// The script of the preview's page.

import type { Notice, Update } from "../src/messages";

declare function acquireVsCodeApi(): { postMessage(notice: Notice): void };

const SMALLEST_SCALE = 0.7;

const extension = acquireVsCodeApi();
const picture = element("picture");
const refusal = element("refusal");
// The page's policy forbids the picture's own <style>, so its rules go in here.
const rules = new CSSStyleSheet();
document.adoptedStyleSheets = [rules];

window.addEventListener("message", ({ data }: MessageEvent<Update>) => {
  refusal.hidden = data.refusal === undefined;
  refusal.textContent = `${data.svg === undefined ? "No picture" : "This is the last good picture"}: ${data.refusal ?? ""}.`;
  if (data.svg !== undefined) {
    show(data.svg);
  }
});

picture.addEventListener("click", ({ target }) => {
  const line = target instanceof Element ? target.closest("[data-line]")?.getAttribute("data-line") : undefined;
  if (line) {
    extension.postMessage({ kind: "reveal", line: Number(line) });
  }
});

new MutationObserver(followTheme).observe(document.body, { attributeFilter: ["class"] });
extension.postMessage({ kind: "ready" });

function show(svg: string): void {
  const [style = "", css = ""] = /<style>([^<]*)<\/style>/.exec(svg) ?? [];
  rules.replaceSync(css);
  followTheme();
  const drawing = new DOMParser().parseFromString(svg.replace(style, ""), "image/svg+xml").documentElement;
  // It shrinks to fit the pane as long as it stays readable, and then scrolls.
  picture.style.minWidth = `${String(Number(drawing.getAttribute("width")) * SMALLEST_SCALE)}px`;
  picture.replaceChildren(drawing);
}

/** The picture asks the system for light or dark, but here the editor's theme decides. */
function followTheme(): void {
  const isDark = !/\bvscode-(high-contrast-)?light\b/.test(document.body.className);
  for (const rule of rules.cssRules) {
    if (rule instanceof CSSMediaRule) {
      rule.media.mediaText = isDark ? "all" : "not all";
    }
  }
}

function element(id: string): HTMLElement {
  const found = document.getElementById(id);
  if (!found) {
    throw new Error(`the page has no #${id}`);
  }
  return found;
}
