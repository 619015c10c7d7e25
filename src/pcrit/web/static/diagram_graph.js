// The picture in a diagram's editor: the student's own curve, and the handles that drag it.
"use strict";

// The least round number that is no smaller.
function roundedUp(size, steps) {
  const power = 10 ** Math.floor(Math.log10(size));
  return Number((power * steps.find((step) => power * step >= size * (1 - 1e-9))).toPrecision(3));
}

class DiagramGraph {
  static HEIGHT = 244;
  static MARGIN = { left: 46, right: 18, top: 30, bottom: 34 };

  // `onDrag` hears the piece's number, "start", "end" or "middle", a value, and a share of the piece's length.
  constructor(frame, onDrag) {
    this.frame = frame;
    this.reach = this.roundReach(frame.reach);
    this.svg = document.createElementNS("http://www.w3.org/2000/svg", "svg");
    this.svg.setAttribute("role", "img");
    this.svg.setAttribute("height", DiagramGraph.HEIGHT);
    this.scene = this.add(this.svg, "g");
    // These outlive each redrawing, since a touch ends when its target is taken away.
    this.handles = ["middle", "start", "end"].flatMap((what) => frame.pieces.map((_, piece) => this.handle(piece, what, onDrag)));
    new ResizeObserver(() => this.pieces && this.draw(this.pieces)).observe(this.svg);
  }

  add(parent, tag, attributes = {}, text = "") {
    const element = parent.appendChild(document.createElementNS(this.svg.namespaceURI, tag));
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
    element.textContent = text;
    return element;
  }

  handle(piece, what, onDrag) {
    const element = this.add(this.svg, "g", { class: `handle ${what}`, "data-handle": `${this.frame.pieces[piece]} ${what}` });
    const [x, width] = { start: [0, 24], end: [-24, 24], middle: [-16, 32] }[what];
    this.add(element, "rect", { x, y: -22, width, height: 44 });
    this.add(element, "path", { d: { start: "M1-9a9 9 0 0 1 0 18z", end: "M-1-9a9 9 0 0 0 0 18z", middle: "M0-7l7 7l-7 7l-7-7z" }[what] });
    const handle = { element, piece, what };
    let grip = null;
    element.addEventListener("pointerdown", (event) => {
      event.preventDefault();
      element.setPointerCapture(event.pointerId);
      const { left, top } = this.svg.getBoundingClientRect();
      grip = { x: event.clientX - left - handle.x, y: event.clientY - top - handle.y, from: [event.clientX, event.clientY] };
      this.highlight(piece, what);
    });
    element.addEventListener("pointermove", (event) => {
      // A tap must not round off a value that was typed.
      if (!grip || (!this.isDragging && Math.hypot(event.clientX - grip.from[0], event.clientY - grip.from[1]) < 3)) return;
      this.isDragging = true;
      const { left, top } = this.svg.getBoundingClientRect();
      const share = (event.clientX - left - grip.x - this.x(piece)) / (this.x(piece + 1) - this.x(piece));
      onDrag(piece, what, this.valueAt(event.clientY - top - grip.y), Math.min(0.95, Math.max(0.05, share)));
    });
    element.addEventListener("lostpointercapture", () => {
      grip = null;
      this.isDragging = false;
      this.draw(this.pieces);
    });
    // Safari heeds touch-action on no element inside an SVG.
    element.addEventListener("touchstart", (event) => event.preventDefault(), { passive: false });
    return handle;
  }

  highlight(piece, what) {
    for (const each of this.handles) each.element.classList.toggle("active", each.piece === piece && each.what === what);
  }

  roundReach(size) {
    return roundedUp(size, [1, 2, 3, 4, 6, 8, 10]);
  }

  // What a drag, or an arrow key, moves a value by.
  get step() {
    return roundedUp(this.reach / 100, [1, 2, 5, 10]);
  }

  x(point) {
    const { left, right } = DiagramGraph.MARGIN;
    return left + this.frame.shares[point] * (this.svg.clientWidth - left - right);
  }

  y(value) {
    const { top, bottom } = DiagramGraph.MARGIN;
    return top + ((1 - value / this.reach) * (DiagramGraph.HEIGHT - top - bottom)) / 2;
  }

  valueAt(y) {
    const value = (this.reach * (y - this.y(0))) / (this.y(this.reach) - this.y(0));
    if (Math.abs(y - this.y(0)) < 2.5) return 0;
    return Number((Math.round(Math.min(this.reach, Math.max(-this.reach, value)) / this.step) * this.step).toPrecision(6));
  }

  // The scale comes from the stated loads and the student's own values, never from the key.
  fit(pieces) {
    const size = Math.max(...pieces.flatMap(({ start, end, peak }) => [start, end, peak ?? 0]).map(Math.abs));
    const usual = this.roundReach(this.frame.reach);
    if (size > 0.95 * this.reach || size < this.reach / 2.5) this.reach = size ? Math.max(this.roundReach(1.15 * size), usual / 2) : usual;
  }

  // How far along the piece its peak is.
  peakShare({ at }, piece) {
    const [left, right] = this.frame.places.slice(piece);
    if (at === null || right === undefined) return 0.5;
    return Math.min(0.99, Math.max(0.01, (at < left ? at : at - left) / (right - left)));
  }

  // As parts/diagrams/pictures.py draws it.
  valueAlong(piece, n, t) {
    const { start, end, shape, peak } = piece;
    const chord = start + (end - start) * t;
    if (shape === "straight") return chord;
    if (peak !== null) {
      const top = this.peakShare(piece, n);
      return peak + ((t < top ? start : end) - peak) * ((t - top) / (t < top ? top : 1 - top)) ** 2;
    }
    const bulge = 0.8 * Math.abs(end - start) || 0.4 * this.reach;
    return chord + t * (1 - t) * (shape === "bowl" ? -bulge : bulge);
  }

  draw(pieces) {
    this.pieces = pieces;
    if (!this.isDragging) this.fit(pieces);
    this.scene.replaceChildren();
    this.drawGrid();
    const last = this.x(pieces.length);
    const along = pieces.flatMap((piece, n) =>
      Array.from({ length: 33 }, (_, k) => [this.x(n) + ((this.x(n + 1) - this.x(n)) * k) / 32, this.valueAlong(piece, n, k / 32)]),
    );
    const path = (clip) => `M${this.x(0)} ${this.y(0)}${along.map(([x, value]) => `L${x} ${this.y(clip(value))}`).join("")}L${last} ${this.y(0)}`;
    this.add(this.scene, "path", { class: "above", d: path((value) => Math.max(value, 0)) });
    this.add(this.scene, "path", { class: "below", d: path((value) => Math.min(value, 0)) });
    this.add(this.scene, "path", { class: "axis", d: `M${this.x(0)} ${this.y(0)}H${last}` });
    this.add(this.scene, "path", { class: "curve", d: path((value) => value) });
    this.labels = [];
    for (const handle of this.handles) this.place(handle, pieces);
  }

  drawGrid() {
    const { points, symbol, unit } = this.frame;
    const { scene, reach } = this;
    for (const share of [-1, -0.5, 0, 0.5, 1]) {
      const y = this.y(share * reach);
      this.add(scene, "path", { class: "rule", d: `M${this.x(0)} ${y}H${this.x(points.length - 1)}` });
      this.add(scene, "text", { class: "tick", x: this.x(0) - 6, y: y + 4 }, this.shown(share * reach));
    }
    points.forEach((point, n) => {
      this.add(scene, "path", { class: "rule", d: `M${this.x(n)} ${this.y(reach)}V${this.y(-reach) + 6}` });
      this.add(scene, "text", { class: "point", x: this.x(n), y: DiagramGraph.HEIGHT - 8 }, point);
    });
    this.add(scene, "text", { class: "name", x: 6, y: 15 }, `${symbol} (${unit})`);
  }

  place(handle, pieces) {
    const { piece: n, what } = handle;
    const piece = pieces[n];
    const hasPeak = piece.shape !== "straight" && piece.peak !== null;
    const isLevel = (each) => each.start === each.end && each.shape === "straight";
    const t = { start: 0, end: 1, middle: hasPeak ? this.peakShare(piece, n) : 0.5 }[what];
    const value = what === "middle" ? this.valueAlong(piece, n, t) : piece[what];
    Object.assign(handle, { x: this.x(n) + t * (this.x(n + 1) - this.x(n)), y: this.y(value) });
    handle.element.setAttribute("transform", `translate(${handle.x} ${handle.y})`);
    const next = pieces[n + 1];
    const isRepeat = what === "start" ? pieces[n - 1]?.end === value : next?.start === value && isLevel(next);
    const isLabelled = what === "middle" ? hasPeak || isLevel(piece) : !isLevel(piece) && !isRepeat;
    if (!isLabelled || !value) return;
    const lean = what === "end" && next?.start === value ? "middle" : what;
    this.label(this.shown(value), handle, lean, value > 0 ? [-13, 22] : [22, -13]);
  }

  // At the first of these heights that is clear. With none it is left out, since its box below has it too.
  label(text, handle, lean, heights) {
    const half = 4.2 * text.length;
    const x = handle.x + { start: 3 + half, end: -3 - half, middle: 0 }[lean];
    const isClear = (y) => this.labels.every((other) => Math.abs(other.x - x) > other.half + half || Math.abs(other.y - y) > 12);
    const y = heights.map((height) => handle.y + height).find(isClear);
    if (y === undefined) return;
    this.labels.push({ x, y, half });
    this.add(this.scene, "text", { class: "value", x, y, "text-anchor": "middle" }, text);
  }

  shown(value) {
    const short = Number(value.toPrecision(4));
    return (Math.abs(short) >= 1e6 ? short.toExponential() : String(short)).replace("-", "−");
  }
}
