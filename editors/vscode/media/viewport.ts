const SCALES = { least: 0.05, most: 8 };
/** A tall picture shrinks to the pane's height only as far as this, and then scrolls. */
const LEAST_READABLE = 0.75;
/** In pixels: a shorter drag is a click. */
const SHORTEST_DRAG = 4;
const WHEEL_PER_DOUBLING = 300;

interface Point {
  x: number;
  y: number;
}

/** Fits, zooms and pans a picture in its pane. */
export class Viewport {
  private size = new DOMRectReadOnly();
  private scale = 1;
  private isFitted = true;

  constructor(
    private readonly pane: HTMLElement,
    private readonly picture: HTMLElement,
    private readonly zoomed: (scale: number, isFitted: boolean) => void,
  ) {
    new ResizeObserver(this.layOut.bind(this)).observe(pane);
    pane.addEventListener("wheel", this.wheel.bind(this), { passive: false });
    pane.addEventListener("pointerdown", this.drag.bind(this));
  }

  /** Takes the size of a new picture, and keeps the zoom. */
  hold(size: DOMRectReadOnly): void {
    this.size = size;
    this.layOut();
  }

  fit(): void {
    this.isFitted = true;
    this.layOut();
  }

  zoomBy(factor: number, about: Point | undefined): void {
    this.zoomTo(this.scale * factor, about);
  }

  /** What lies at `about`, or else in the middle of the pane, stays there. */
  zoomTo(scale: number, about: Point | undefined): void {
    const [pane, before, oldScale] = [this.pane.getBoundingClientRect(), this.picture.getBoundingClientRect(), this.scale];
    const { x, y } = about ?? { x: pane.x + pane.width / 2, y: pane.y + pane.height / 2 };
    this.isFitted = false;
    this.scale = Math.min(Math.max(scale, SCALES.least), SCALES.most);
    this.layOut();
    const [after, growth] = [this.picture.getBoundingClientRect(), this.scale / oldScale];
    this.pane.scrollBy(after.x + (x - before.x) * growth - x, after.y + (y - before.y) * growth - y);
  }

  /** Scrolls to the first of `parts`, unless one is in sight. */
  reveal(parts: Element[]): void {
    const pane = this.pane.getBoundingClientRect();
    const isInSight = (part: DOMRect): boolean => part.right > pane.left && part.left < pane.right && part.bottom > pane.top && part.top < pane.bottom;
    if (!parts.some((part) => isInSight(part.getBoundingClientRect()))) {
      parts[0]?.scrollIntoView({ block: "center", inline: "center" });
    }
  }

  private layOut(): void {
    if (this.isFitted) {
      const [across, down] = [this.pane.clientWidth / this.size.width, this.pane.clientHeight / this.size.height];
      this.scale = Math.min(1, across, Math.max(down, LEAST_READABLE)) || 1;
    }
    this.picture.style.width = `${String(Math.floor(this.size.width * this.scale))}px`;
    this.picture.style.height = `${String(Math.floor(this.size.height * this.scale))}px`;
    this.zoomed(this.scale, this.isFitted);
  }

  /** A pinch on a touchpad comes as the wheel with Ctrl. */
  private wheel(event: WheelEvent): void {
    if (event.ctrlKey || event.metaKey) {
      event.preventDefault();
      this.zoomBy(2 ** (-event.deltaY / WHEEL_PER_DOUBLING), event);
    }
  }

  private drag(start: PointerEvent): void {
    const { pane } = this;
    const isOnScrollbar = start.target === pane && (start.offsetX >= pane.clientWidth || start.offsetY >= pane.clientHeight);
    if (start.button !== 0 || isOnScrollbar) {
      return;
    }
    const { scrollLeft, scrollTop } = pane;
    pane.onpointermove = ({ x, y, buttons, pointerId }) => {
      if (buttons === 0) {
        pane.onpointermove = null;
      } else if (pane.hasPointerCapture(pointerId) || Math.hypot(x - start.x, y - start.y) >= SHORTEST_DRAG) {
        // The click that ends the drag then goes to the pane, and not to a part.
        pane.setPointerCapture(pointerId);
        pane.scrollTo(scrollLeft + start.x - x, scrollTop + start.y - y);
      }
    };
  }
}
