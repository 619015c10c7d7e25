// One function for each class in documents/blocks.py.

#import "inline.typ": *

#let indent = L.text.indent * 1em
#let picture-gap = L.pictures.gap_pt * pt
#let whole = block.with(breakable: false, width: 100%)
#let aside(body) = text(size: L.text.small * 1em, fill: grey, body)

// A label hangs in the left inset of whatever holds it.
#let hanging(tag, body, fill: ink) = par(h(-indent) + box(width: indent - 0.235em, bold(fill: fill, tag)) + text(" ") + body)

// Typst's own lists cannot stand in columns. retagging.py makes lists and items of these quotations.
#let listed = quote.with(block: true)
#let item(body) = listed(listed(body))
#let list-grid(items, ..arguments) = listed(grid(..arguments, ..items.map(item)))

// Marks the top left corner of what holds it, for places.py.
#let spot(kind, label, letter: "", size: (0, 0)) = if label != "" {
  place(top + left, context {
    let (page, x, y) = here().position()
    [#metadata((kind, label, letter, page, x.pt(), y.pt(), ..size.map(side => (side * pt).pt()))) <spot>]
  })
}

#let small-heading(title, level: 3) = block(
  above: (if level == 2 { L.section.above } else { L.heading.above }) * 1em, below: gap, sticky: true,
  heading(level: level, bookmarked: false, bold(fill: navy, title)),
)

#let drawing(picture) = {
  let (width, height) = picture.size
  image(bytes(picture.svg), format: "svg", width: width * pt, height: height * pt, fit: "contain", alt: picture.description)
}

#let captioned(picture) = if picture.caption == () { drawing(picture) } else {
  block(width: picture.size.first() * pt, {
    block(below: gap, drawing(picture))
    align(center, par(text(size: L.pictures.caption * 1em, fill: colour.dark, ..edges(L.pictures.caption_line * 1em), prose(picture.caption))))
  })
}

#let pictures(data) = whole(spacing: L.pictures.spacing * 1em, align(center, grid(
  columns: data.pictures.len(), column-gutter: picture-gap, align: horizon, ..data.pictures.map(captioned),
)))

#let data-table(data) = whole(breakable: data.may_split or not data.whole, spacing: L.table.spacing * 1em, align(center, {
  let rule = table.hline(stroke: L.table.rule_pt * pt + navy)
  let (headings, ..rows) = data.rows
  table(
    columns: data.widths.map(width => width * pt), stroke: if data.to_fill_in { L.table.rule_pt * pt + navy },
    inset: (x: L.table.pad_x * 1em, y: (if data.to_fill_in { L.cover.pad_y } else { L.table.pad_y }) * 1em),
    align: data.aligns.map(name => (left: left, center: center, right: right).at(name) + horizon),
    rule, table.header(..headings.map(cell => bold(prose(cell)))), rule, ..rows.sum(default: ()).map(prose), rule,
  )
}))

#let facts(data) = if data.rows != () {
  let fact((label, value)) = grid(
    columns: (data.label_width * 1em, 1fr), pad(right: L.facts.label_gap * 1em, par(text(fill: grey, label))), par(prose(value)),
  )
  block(spacing: gap, breakable: data.rows.len() > 16, list-grid(data.rows.map(fact), columns: (1fr,) * data.columns))
}

#let option(data, why-indent) = block(inset: (left: indent), {
  let fill = if data.right { colour.good } else { ink }
  let words = hanging(data.letter, text(fill: fill, prose(data.text) + if data.right { " ✓" }), fill: fill)
  let why = par(text(size: L.options.why * 1em, fill: grey, prose(data.why)))
  if why-indent > 0 { grid(columns: (why-indent * 1em, 1fr), words, why) } else {
    set par(spacing: L.options.gap * 1em)
    if data.picture != none { block(inset: (left: -indent), below: L.options.gap * 1em, captioned(data.picture)) }
    words
    let inset = if data.picture != none { (left: -indent, right: 0.8em) } else { 0pt }
    if data.why != () { block(inset: inset, spacing: L.options.gap * 1em, why) }
  }
})

#let outline-stroke = L.blank.rule_pt * pt + colour.dark

#let answer-box(data) = {
  let (width, height) = (data.width, data.height + 2 * L.blank.rule_pt)
  h(L.blank.unit_gap * 1em)
  box(width: width * pt, height: height * pt, baseline: data.height * pt / 2 - 0.2em, stroke: outline-stroke, {
    spot("box", data.place, size: (width, height))
    for cell in range(1, data.cells) { place(top + left, dx: 100% * cell / data.cells, line(angle: 90deg, length: height * pt, stroke: outline-stroke)) }
  })
}

#let bubble(label, letter) = {
  let size = L.bubbles.size_pt
  box(width: L.bubbles.letter_pt * pt, { h(1fr); bold(letter); h(L.bubbles.letter_gap_pt * pt) })
  box(width: size * pt, height: size * pt, baseline: size * pt / 2 - 1em / 3, {
    spot("bubble", label, letter: letter, size: (size, size))
    place(center + horizon, circle(radius: (size - L.blank.rule_pt) * pt / 2, stroke: outline-stroke))
  })
}

#let blank(data) = block(width: 100%, inset: (top: data.room * pt, right: data.inset * pt), below: L.blank.below * 1em, align(right, {
  let unit = h(L.blank.unit_gap * 1em) + if data.unit.len() > 5 { text(data.unit) } else { box(width: L.blank.unit * 1em, align(left, data.unit)) }
  if data.picture != none {
    block({ spot("drawing", data.place, size: data.picture.size); drawing(data.picture) })
  } else if data.bubbles == () {
    par(prose(data.before) + answer-box(data) + unit)
  } else {
    set text(..edges(L.bubbles.row_pt * pt))
    let row(letters) = {
      letters.map(bubble.with(data.place)).join()
      h((data.bubbles.first().len() - letters.len()) * (L.bubbles.letter_pt + L.bubbles.size_pt) * pt)
      unit
    }
    par(prose(data.before) + " " + data.bubbles.map(row).join(linebreak()))
  }
}))

#let part(data) = whole(breakable: not data.whole, inset: (left: indent), above: if data.options == () { gap } else { L.options.above * 1em }, below: gap, {
  let worth = if data.points != "" { text(" ") + aside("[" + data.points.replace(" ", "\u{a0}") + "]") }
  hanging(data.label, prose(data.prompt) + worth)
  if data.options != () {
    let options = data.options.map(each => option(each, data.why_indent))
    block(spacing: gap, list-grid(options, columns: (1fr,) * data.columns, row-gutter: L.options.gap * 1em))
  }
  if data.blank != none { blank(data.blank); v(L.blank.below * 1em - gap) }
})

#let step(data) = whole(breakable: not data.whole, inset: (left: indent), spacing: L.step.spacing * 1em, {
  let stop = if data.answers == "" { bold(". ") } else { text(fill: grey, ", " + data.answers + ". ") }
  hanging(str(data.number) + ".", bold(prose(data.label)) + stop + prose(data.sentence), fill: navy)
  equations(data.equations)
})

#let ruled(paint, ..arguments) = block(
  width: 100%, inset: (left: L.ruled.rule_pt * pt + L.ruled.pad_pt * pt, y: gap), outset: (left: -L.ruled.rule_pt * pt / 2),
  stroke: (left: L.ruled.rule_pt * pt + paint), ..arguments,
)

#let answers(data) = whole(spacing: L.answers.spacing * 1em, fill: colour.tint, stroke: L.answers.rule_pt * pt + navy, inset: (
  x: L.answers.pad_x * 1em + L.answers.rule_pt * pt,
  top: L.answers.pad_top * 1em + L.answers.rule_pt * pt,
  bottom: L.answers.pad_bottom * 1em + L.answers.rule_pt * pt + gap,
), {
  small-heading(data.title, level: 4)
  let cells = data.rows.map(((label, answer)) => block(inset: (left: indent), hanging(label, prose(answer))))
  list-grid(cells, columns: (1fr,) * data.columns, row-gutter: gap, align: horizon)
})

#let toned(tone, body) = bold(fill: if tone == "plain" { ink } else { colour.at(tone) }, body)

#let note(data) = ruled(colour.at(data.tone), breakable: not data.whole, spacing: L.ruled.note * 1em, {
  par(toned(data.tone, prose(data.label) + ". ") + prose(data.text))
  equations(data.equations)
})

#let marked(data) = whole(inset: (left: indent), above: L.ruled.marked_above * 1em, below: L.ruled.marked_below * 1em, ruled(colour.at(data.tone), {
  par(toned(data.tone, text(data.verdict + " ") + h(0.8em) + data.score))
  facts(data.facts)
}))

#let checked-line(data) = whole(breakable: not data.whole, above: 0pt, below: 0pt, grid(
  columns: (indent, 1fr),
  pad(y: L.checked.pad_y * 1em, par(text(fill: grey, str(data.number)))),
  ruled(colour.at(if data.tone == "plain" { "pale" } else { data.tone }), inset: (left: L.ruled.rule_pt * pt + L.ruled.pad_pt * pt, y: L.checked.pad_y * 1em), grid(
    columns: (1fr, L.checked.verdict * 1em),
    { par(spacing: 0pt, prose(data.text)); if data.comment != () { par(spacing: 0pt, aside(prose(data.comment))) } },
    align(right, par(if data.tone == "plain" { aside(data.verdict) } else { toned(data.tone, data.verdict) })),
  )),
))

// Some blocks never start a page: the one before them comes along, unless it is too tall to move.
#let holds-on(data, next) = next != none and data.at("whole", default: true) and (
  next.kind in ("Answers", "Note", "Marked") or (data.kind, next.kind) == ("Paragraph", "Pictures")
)

#let blocks(items, then: none) = for (index, data) in items.enumerate() {
  set block(sticky: true) if holds-on(data, items.at(index + 1, default: then))
  let kind = data.kind
  if kind == "Part" { part(data) }
  else if kind == "Step" { item(step(data)) }
  else if kind == "Paragraph" { block(breakable: not data.whole, spacing: gap, par(prose(data.text))) }
  else if kind == "Heading" { small-heading(data.text, level: data.level) }
  else if kind == "Table" { data-table(data) }
  else if kind == "Facts" { facts(data) }
  else if kind == "Pictures" { pictures(data) }
  else if kind == "Answers" { answers(data) }
  else if kind == "Note" { note(data) }
  else if kind == "Marked" { marked(data) }
  else if kind == "CheckedLine" { checked-line(data) }
  else if kind == "ShownWork" { ruled(colour.pale, spacing: L.ruled.shown_work * 1em, listed(blocks(data.steps))) }
  else if kind == "Beside" {
    whole(spacing: gap, grid(
      columns: (1fr, data.width * pt), column-gutter: picture-gap, blocks(data.blocks), blocks(data.rows),
    ))
  } else if kind == "Working" {
    small-heading(data.title)
    let first(items) = items.at(0, default: none)
    blocks(data.opening, then: first(data.steps + data.conclusion))
    if data.steps != () { listed(blocks(data.steps, then: first(data.conclusion))) }
    blocks(data.conclusion)
  } else { panic("blocks.typ has no function for a " + kind) }
}

#let section-head(data) = if data.continued {
  block(width: 100%, sticky: true, below: L.section.below * 1em, inset: (bottom: L.section.rule_gap * 1em), stroke: (bottom: L.section.rule_pt * pt + colour.pale),
    par(text(style: "italic", fill: grey, data.label)))
} else {
  block(width: 100%, sticky: true, below: L.section.below * 1em * L.section.title, inset: (bottom: L.section.rule_gap * 1em * L.section.title + L.section.rule_pt * pt / 2),
    stroke: (bottom: L.section.rule_pt * pt + navy), grid(
    columns: (L.section.title_share * 1%, 1fr),
    heading(level: 2, bold(size: L.section.title * 1em, text(fill: navy, data.label + " ") + h(0.45em) + prose(data.title))),
    if data.points != "" { align(right + bottom, par(text(fill: grey, data.points))) },
  ))
}

#let section(data) = block(width: 100%, above: L.section.above * 1em, breakable: not data.whole, {
  // Inside the block that stays with the first lines, so that it is on their page.
  block(sticky: true, below: L.section.below * 1em * L.section.title, { spot("problem", data.place); section-head(data) })
  blocks(data.blocks)
  if data.place != "" { block(above: 0pt, below: 0pt, spot("end", data.place)) }
})
