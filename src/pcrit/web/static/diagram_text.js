// A diagram's typed form, as parts/diagrams/writer.py writes it. Only the server reads its looser forms.
"use strict";

// A piece is { start, end, shape, peak, at }, with numbers in the units on show. The last two may be null.
const DiagramText = {
  write(pieces, frame) {
    // 1.250 is 1250 where the decimal mark is a comma, and 1.2500 is not.
    const number = (value) => String(Number(value.toPrecision(6))).replace(/^-?[1-9]\d{0,2}\.\d{3}$/, "$&0");
    const written = pieces.map(({ start, end, shape, peak, at }, n) => {
      const isStraight = shape === "straight";
      let text = `${frame.pieces[n]}: ${number(start)}${isStraight && start === end ? "" : ` to ${number(end)}`} ${frame.unit}`;
      if (isStraight) return text;
      text += ` ${shape}`;
      if (peak === null) return text;
      return `${text}, peak ${number(peak)} ${frame.unit}${at === null ? "" : ` at ${number(at)} ${frame.length_unit}`}`;
    });
    return written.join("; ");
  },

  // Null for text in any other form. A piece that it leaves out is undefined.
  read(text, frame) {
    const number = "(-?\\d+(?:\\.\\d+)?(?:e[-+]?\\d+)?)";
    const [unit, length] = [frame.unit, frame.length_unit].map((name) => name.replace(/[^\p{L}·]/gu, "."));
    const form = new RegExp(`^([A-Z]{2}): ${number}(?: to ${number})? ${unit}(?: (arch|bowl|curve))?(?:, peak ${number} ${unit}(?: at ${number} ${length})?)?$`);
    const pieces = frame.pieces.map(() => undefined);
    for (const entry of text.trim() ? text.trim().split("; ") : []) {
      const [, name, start, end = start, shape = "straight", peak, at] = entry.match(form) ?? [];
      if (!frame.pieces.includes(name)) return null;
      const optional = (value) => (value === undefined ? null : Number(value));
      pieces[frame.pieces.indexOf(name)] = { start: Number(start), end: Number(end), shape, peak: optional(peak), at: optional(at) };
    }
    return pieces;
  },
};
