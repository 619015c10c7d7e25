// One function for each class in documents/blocks.py, to match markup/styles/blocks.css.

#import "inline.typ": *

#let indent = 2.1em
#let picture-gap = 14pt
#let tones = (good: rgb("#1c6b3a"), doubtful: rgb("#965a00"), bad: rgb("#a82a22"), plain: rgb("#888"))
#let whole = block.with(breakable: false, width: 100%)
#let aside(body) = text(size: 0.9em, fill: grey, body)

// A label hangs in the left inset of whatever holds it.
#let hanging(tag, body, fill: ink) = par(h(-indent) + box(width: indent, bold(fill: fill, tag)) + body)

#let small-heading(title, above: 0.8em) = block(above: above, below: 0.3em, sticky: true, bold(fill: navy, title))

#let drawing(picture) = {
  let (width, height) = picture.size
  image(bytes(picture.svg), format: "svg", width: width * 1pt, height: height * 1pt, fit: "contain", alt: picture.description)
}

#let captioned(picture) = if picture.caption == () { drawing(picture) } else {
  block(width: picture.size.first() * 1pt, {
    block(below: 0.3em, drawing(picture))
    align(center, text(size: 0.86em, fill: rgb("#444"), ..edges(1.2em), prose(picture.caption)))
  })
}

#let pictures(data) = whole(spacing: 0.5em, align(center, grid(
  columns: data.pictures.len(), column-gutter: picture-gap, align: horizon, ..data.pictures.map(captioned),
)))

#let facts(data) = if data.rows != () {
  block(spacing: 0.25em, grid(
    columns: (data.label_width * 1em, 1fr) * data.columns,
    ..data.rows.map(((label, value)) => (pad(right: 0.6em, text(fill: grey, label)), prose(value))).flatten(),
  ))
}

#let option(data, why-indent) = block(inset: (left: indent), {
  let fill = if data.right { tones.good } else { ink }
  let words = hanging(data.letter, text(fill: fill, prose(data.text) + if data.right { " ✓" }), fill: fill)
  let why = text(size: 0.93em, fill: grey, prose(data.why))
  if why-indent > 0 { grid(columns: (why-indent * 1em, 1fr), words, why) } else {
    set par(spacing: 0.2em)
    if data.picture != none { block(inset: (left: -indent), below: 0.2em, captioned(data.picture)) }
    words
    let inset = if data.picture != none { (left: -indent, right: 0.8em) } else { 0pt }
    if data.why != () { block(inset: inset, spacing: 0.2em, why) }
  }
})

#let blank(data) = block(width: 100%, inset: (top: data.room * 1pt, right: data.inset * 1pt), below: 0.7em, align(right, {
  prose(data.before)
  h(0.45em)
  box(width: data.width * 1pt, height: 2.2em, baseline: 0.85em, stroke: 0.6pt + rgb("#333"))
  h(0.45em)
  if data.unit.len() > 5 { text(data.unit) } else { box(width: 2.6em, align(left, data.unit)) }
}))

#let part(data) = whole(breakable: not data.whole, inset: (left: indent), above: if data.options == () { 0.3em } else { 0.6em }, below: 0.3em, {
  let worth = if data.points != "" { text(" ") + aside("[" + data.points.replace(" ", "\u{a0}") + "]") }
  hanging(data.label, prose(data.prompt) + worth)
  if data.options != () {
    let options = data.options.map(each => option(each, data.why_indent))
    block(spacing: 0.3em, grid(columns: (1fr,) * data.columns, row-gutter: 0.2em, ..options))
  }
  if data.blank != none { blank(data.blank); v(0.4em) }
})

#let step(data) = whole(breakable: not data.whole, inset: (left: indent), spacing: 0.65em, {
  let stop = if data.answers == "" { bold(". ") } else { text(fill: grey, ", " + data.answers + ". ") }
  hanging(data.tag, bold(prose(data.label)) + stop + prose(data.sentence), fill: navy)
  equations(data.lines)
})

#let ruled(colour, ..arguments) = block(
  width: 100%, inset: (left: 12pt, y: 0.3em), outset: (left: -1pt), stroke: (left: 2pt + colour), ..arguments,
)

#let answers(data) = whole(spacing: 0.8em, inset: (x: 0.98em, top: 0.53em, bottom: 0.7em), fill: rgb("#f2f6fa"), stroke: 0.9pt + navy, {
  small-heading(data.title)
  let cells = data.rows.map(((label, answer)) => block(inset: (left: indent), hanging(label, prose(answer))))
  grid(columns: (1fr,) * data.columns, row-gutter: 0.3em, align: horizon, ..cells)
})

#let toned(tone, body) = bold(fill: if tone == "plain" { ink } else { tones.at(tone) }, body)

#let note(data) = ruled(tones.at(data.tone), breakable: not data.whole, spacing: 0.6em, {
  par(toned(data.tone, data.label + ". ") + prose(data.text))
  equations(data.lines)
})

#let marked(data) = whole(inset: (left: indent), above: 0.2em, below: 0.7em, ruled(tones.at(data.tone), {
  par(toned(data.tone, text(data.verdict + " ") + h(0.8em) + data.score))
  facts(data.facts)
}))

// Some blocks never start a page: the one before them comes along, unless it is too tall to move.
#let holds-on(data, next) = next != none and data.at("whole", default: true) and (
  next.kind in ("Answers", "Note", "Marked") or (data.kind, next.kind) == ("Paragraph", "Pictures")
)

#let blocks(items) = for (index, data) in items.enumerate() {
  set block(sticky: true) if holds-on(data, items.at(index + 1, default: none))
  let kind = data.kind
  if kind == "Part" { part(data) }
  else if kind == "Step" { step(data) }
  else if kind == "Paragraph" { block(breakable: not data.whole, spacing: 0.3em, prose(data.text)) }
  else if kind == "Heading" { small-heading(data.text) }
  else if kind == "Facts" { facts(data) }
  else if kind == "Pictures" { pictures(data) }
  else if kind == "Answers" { answers(data) }
  else if kind == "Note" { note(data) }
  else if kind == "Marked" { marked(data) }
  else if kind == "ShownWork" { ruled(rgb("#c5ccd3"), spacing: 0.7em, data.steps.map(step).join()) }
  else if kind == "Beside" {
    whole(spacing: 0.3em, grid(
      columns: (1fr, data.width * 1pt), column-gutter: picture-gap, blocks(data.blocks), blocks(data.rows),
    ))
  } else {
    small-heading(data.title)
    if data.opening != () { par(prose(data.opening)) }
    blocks(data.steps.map(each => (kind: "Step", ..each)) + data.conclusion)
  }
}

#let section(data) = block(width: 100%, above: 1.7em, breakable: not data.whole, {
  block(width: 100%, sticky: true, below: 0.63em, inset: (bottom: 0.25em), stroke: (bottom: 0.5pt + navy), grid(
    columns: (84%, 16%),
    heading(bold(fill: navy, data.label + " ") + h(0.45em) + prose(data.title)),
    align(right + bottom, text(fill: grey, data.points)),
  ))
  blocks(data.blocks)
})
