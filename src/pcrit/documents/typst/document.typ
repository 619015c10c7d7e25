// The page around the blocks.

#import "blocks.typ": *

#let masthead(title, subtitle, logo) = {
  let words = {
    par(text(size: L.header.title * 1em, fill: navy, ..edges(L.header.line * 1em), title))
    if subtitle != none { par(text(size: L.header.subtitle * 1em, style: "italic", fill: grey, subtitle)) }
  }
  block(width: 100%, inset: (bottom: L.header.rule_above * 1em + L.header.rule_pt * 1pt / 2), below: L.header.fields * 1em + L.header.rule_pt * 1pt / 2, stroke: (bottom: L.header.rule_pt * 1pt + navy), {
    if logo == none { words } else { grid(columns: (1fr, auto), column-gutter: L.header.logo_gap * 1em, words, drawing(logo)) }
  })
}

#let field((label, value)) = {
  let line = block(width: 100%, height: L.text.line * 1em, stroke: (bottom: 0.5pt + colour.dark))
  let (width, body) = if value == () { (1fr, line) } else { (auto, prose(value)) }
  grid(columns: (auto, width), column-gutter: L.facts.label_gap * 1em, text(fill: grey, label), body)
}

#let header(data) = {
  masthead(prose(data.title), prose(data.subtitle), data.logo)
  if data.fields != () {
    let columns = ((auto,), (1fr, auto), (1fr, 27%, auto)).at(data.fields.len() - 1)
    block(below: 1em, grid(columns: columns, column-gutter: 1.6em, ..data.fields.map(field)))
  }
  blocks(data.instructions)
  if data.hand_in != none {
    let (invitation, url, shown, code) = data.hand_in
    let words = text(invitation) + linebreak() + link(url, text(fill: navy, prose(shown)))
    block(above: 0.6em, grid(columns: 2, column-gutter: 0.6em, align: horizon, drawing(code), words))
  }
}

#let formula-group(data) = {
  block(width: 100%, above: 0.9em, below: 0.4em, stroke: (bottom: L.section.rule_pt * 1pt + navy), bold(fill: navy, data.title))
  let cells = data.formulas.map(((label, formulas)) => (aside(label), prose(formulas)))
  grid(columns: (L.formulas.label_pt * 1pt, 1fr), row-gutter: L.formulas.row_gap * 1em, align: horizon, ..cells.flatten())
}

#let formula-sheet(data) = {
  pagebreak(weak: true)
  block(below: 0.9em, text(size: L.formulas.title * 1em * L.formulas.size, fill: navy, ..edges(L.header.line * 1em), data.title))
  set text(size: L.formulas.size * 1em)
  grid(columns: (1fr, 1fr), column-gutter: L.formulas.gutter_pt * 1pt, ..data.columns.map(groups => groups.map(formula-group).join()))
  block(width: 100%, above: L.formulas.legend_above * 1em, inset: (top: 0.4em), stroke: (top: L.section.rule_pt * 1pt + navy), aside(prose(data.legend)))
}

#let printed(data) = {
  let (width, height) = data.page.size
  let (above, side, below) = data.page.margins
  set document(title: data.name, date: none)
  set text(font: "Pcrit Serif", size: L.text.size_pt * 1pt, fill: ink, ligatures: false, overhang: false, ..edges(L.text.line * 1em))
  set par(leading: 0pt, spacing: gap)
  show heading: it => text(size: L.section.title * L.text.size_pt * 1pt, weight: "bold", it.body)
  let number = context [Page #here().page() of #counter(page).final().first()]
  set page(
    width: width * 1pt,
    height: height * 1pt,
    margin: (top: above * 1pt, x: side * 1pt, bottom: below * 1pt),
    footer-descent: 28%,
    footer: text(size: L.page.footer_pt * 1pt, fill: grey, ..edges(L.header.line * 1em), grid(columns: (1fr, 70pt), prose(data.footer), align(right, number))),
  )
  if data.sections != () { header(data) }
  for each in data.sections {
    if each.new_page { pagebreak() }
    section(each)
  }
  for each in data.formula_sheets { formula-sheet(each) }
}
