// Sentences and mathematics. block_data.py says what the values hold.

#let L = toml("../layout.toml")
#let pt = 1pt * float(sys.inputs.zoom)
#let colour = L.colour.pairs().map(((name, value)) => (name, rgb(value))).to-dict()
#let (navy, ink, grey) = (colour.navy, colour.ink, colour.grey)
#let gap = L.text.gap * 1em
#let bold = text.with(weight: "bold")

// Lines are centred on the axis of mathematics, as in CSS.
#let edges(height) = (top-edge: height / 2 + 0.26em, bottom-edge: 0.26em - height / 2)

#let placed(marks) = for mark in marks {
  if type(mark) == float { h(mark * 1em) } else if type(mark) == str { text(mark) } else if mark.len() == 3 {
    let (y, width, thickness) = mark
    box(width: width * 1em, height: thickness * 1em, baseline: -y * 1em, fill: ink)
  } else {
    let (y, body, size, italic, grown) = mark
    if grown > 0 { text(baseline: -y / size * 1em, size: size * 1em, stylistic-set: grown, ..edges(0em), body) }
    else { text(baseline: -y / size * 1em, size: size * 1em, style: if italic { "italic" } else { "normal" }, body) }
  }
}

#let mathematics(data) = {
  set text(kerning: false, weight: "regular")
  if data.height > L.text.line { box(height: data.height * 1em, baseline: data.height * 0.5em - 0.26em) }
  if "read" not in data { return placed(data.marks) }
  // Typst would tag each run. So all are one artifact, which retagging.py puts in the place of the space.
  math.equation(alt: data.read, { pdf.artifact(kind: "other", placed(data.marks)); box(width: 0pt, "\u{a0}") })
}

#let prose(spans) = for span in spans {
  if type(span) == str { text(span) } else if type(span) == dictionary { box(mathematics(span)) } else {
    let (style, pieces) = span
    let body = pieces.map(text).join(box())
    if "bold" in style { bold(body) } else if style == "italic" { text(style: "italic", body) } else { body }
  }
}

#let equations(lines) = for line in lines {
  set text(size: line.scale * 1em)
  // The room on the right keeps Typst from breaking a line that just fits.
  block(inset: (left: L.step.equation_indent_pt * pt, right: -40 * pt), spacing: gap, par(mathematics(line)))
}
