const MARKED = "at-cursor";
const STYLE = /<style>([^<]*)<\/style>/g;

/** The server's SVG inside the page. */
export class Drawing {
  // The page's policy forbids the picture's own <style> elements, so their rules go in here.
  private readonly rules = new CSSStyleSheet();
  private darkRules: CSSMediaRule[] = [];

  constructor(private readonly holder: HTMLElement) {
    document.adoptedStyleSheets = [this.rules];
    new MutationObserver(this.followTheme.bind(this)).observe(document.body, { attributeFilter: ["class"] });
  }

  /** Returns the picture's own size. */
  show(svg: string | undefined): DOMRectReadOnly {
    if (svg === undefined) {
      this.holder.replaceChildren();
      return new DOMRectReadOnly();
    }
    this.rules.replaceSync([...svg.matchAll(STYLE)].map(([, css]) => css).join("\n"));
    this.darkRules = [...this.rules.cssRules].filter((rule) => rule instanceof CSSMediaRule).filter((rule) => rule.conditionText.includes("dark"));
    this.followTheme();
    const root = new DOMParser().parseFromString(svg.replaceAll(STYLE, ""), "image/svg+xml").documentElement;
    this.holder.replaceChildren(root);
    return new DOMRectReadOnly(0, 0, Number(root.getAttribute("width")), Number(root.getAttribute("height")));
  }

  /** Marks the parts with the fewest lines among those that `line` is in, and returns them. */
  mark(line: number): Element[] {
    const parts = [...this.holder.querySelectorAll<SVGElement>("[data-line]")].map((part) => {
      const [first, last] = [Number(part.dataset.line), Number(part.dataset.lastLine ?? part.dataset.line)];
      return { part, lines: first <= line && line <= last ? last - first : Infinity };
    });
    const fewest = parts.reduce((least, { lines }) => Math.min(least, lines), Number.MAX_VALUE);
    return parts.filter(({ part, lines }) => part.classList.toggle(MARKED, lines === fewest)).map(({ part }) => part);
  }

  /** The picture asks the system for light or dark, but here the editor's theme decides. */
  private followTheme(): void {
    const isDark = !/\bvscode-(high-contrast-)?light\b/.test(document.body.className);
    for (const rule of this.darkRules) {
      rule.media.mediaText = isDark ? "all" : "not all";
    }
  }
}

/** The line that a click on `target` leads to. */
export function lineOf(target: EventTarget | null): number | undefined {
  const line = target instanceof Element ? target.closest("[data-line]")?.getAttribute("data-line") : undefined;
  return line ? Number(line) : undefined;
}
