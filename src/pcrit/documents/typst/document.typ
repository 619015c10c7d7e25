// The page around the blocks.

#import "blocks.typ": *

#let masthead(title, subtitle, logo) = {
  let words = {
    block(below: gap, heading(text(size: L.header.title * 1em, fill: navy, ..edges(L.header.line * 1em), title)))
    if subtitle != none { par(text(size: L.header.subtitle * 1em, style: "italic", fill: grey, subtitle)) }
  }
  block(width: 100%, inset: (bottom: L.header.rule_above * 1em + L.header.rule_pt * pt / 2), below: L.header.fields * 1em + L.header.rule_pt * pt / 2, stroke: (bottom: L.header.rule_pt * pt + navy), {
    if logo == none { words } else { grid(columns: (1fr, auto), column-gutter: L.header.logo_gap * 1em, words, drawing(logo)) }
  })
}

#let field((label, value), label-width: auto) = {
  let line = block(width: 100%, height: L.text.line * 1em, stroke: (bottom: 0.5 * pt + colour.dark))
  let (width, body) = if value == () { (1fr, line) } else { (auto, par(prose(value))) }
  grid(columns: (label-width, width), column-gutter: L.facts.label_gap * 1em, par(text(fill: grey, label)), body)
}

#let header(data) = {
  masthead(prose(data.title), prose(data.subtitle), data.logo)
  if data.stacks_fields {
    block(below: 1em, for each in data.fields {
      let above = if each.last() == () { L.cover.field_above * 1em } else { gap }
      block(inset: (top: above), spacing: 0pt, field(each, label-width: (L.cover.label - L.facts.label_gap) * 1em))
    })
  } else if data.fields != () {
    let columns = ((auto,), (1fr, auto), (1fr, 27%, auto)).at(data.fields.len() - 1)
    block(below: 1em, grid(columns: columns, column-gutter: 1.6em, ..data.fields.map(field)))
  }
  blocks(data.instructions)
  if data.hand_in != none {
    let (invitation, url, shown, code) = data.hand_in
    let words = text(invitation) + linebreak() + link(url, text(fill: navy, prose(shown)))
    block(above: 0.6em, breakable: false, grid(columns: 2, column-gutter: 0.6em, align: horizon, drawing(code), par(words)))
  }
  if data.has_cover { pagebreak() }
}

#let formula-group(data) = {
  block(width: 100%, above: 0.9em, below: 0.4em, sticky: true, stroke: (bottom: L.section.rule_pt * pt + navy),
    heading(level: 2, bookmarked: false, bold(size: L.formulas.size * 1em, fill: navy, data.title)))
  let row((label, formulas)) = whole(grid(columns: (L.formulas.label_pt * pt, 1fr), align: horizon, par(aside(label)), par(prose(formulas))))
  list-grid(data.formulas.map(row), columns: 1, row-gutter: L.formulas.row_gap * 1em)
}

#let formula-sheet(data, large) = {
  pagebreak(weak: true)
  block(below: 0.9em, heading(text(size: L.formulas.title * 1em * L.formulas.size, fill: navy, ..edges(L.header.line * 1em), data.title)))
  set text(size: L.formulas.size * 1em)
  let columns = data.columns.map(groups => groups.map(formula-group).join())
  if large { columns.join() } else { grid(columns: (1fr, 1fr), column-gutter: L.formulas.gutter_pt * pt, ..columns) }
  block(width: 100%, above: L.formulas.legend_above * 1em, inset: (top: 0.4em), stroke: (top: L.section.rule_pt * pt + navy), par(aside(prose(data.legend))))
}

#let printed(data) = {
  let (width, height) = data.page.size
  let (above, side, below) = data.page.margins
  set document(title: data.name, date: none)
  set text(font: "Pcrit Serif", size: L.text.size_pt * pt, fill: ink, ligatures: false, overhang: false, ..edges(L.text.line * 1em))
  set par(leading: 0pt, spacing: gap)
  // These three are here for their tags alone.
  show heading: it => block(spacing: 0pt, it.body)
  show heading: set text(size: L.text.size_pt * pt, weight: "regular")
  show quote: it => it.body
  show quote: set block(spacing: auto)
  show quote: set pad(x: 0pt)
  show math.equation: it => it.body
  show math.equation: set text(font: "Pcrit Serif", weight: "regular")
  let number = context [Page #here().page() of #counter(page).final().first()]
  set page(
    width: width * pt,
    height: height * pt,
    margin: (top: above * pt, x: side * pt, bottom: below * pt),
    footer-descent: 28%,
    footer: text(size: L.page.footer_pt * pt, fill: grey, ..edges(L.header.line * 1em), pad(
      x: data.page.footer_inset * pt, grid(columns: (1fr, 60 * pt), prose(data.footer), align(right, number)),
    )),
  )
  if data.sections != () { header(data) }
  for each in data.sections {
    if each.new_page { pagebreak() }
    section(each)
  }
  for each in data.formula_sheets { formula-sheet(each, data.page.large) }
}
