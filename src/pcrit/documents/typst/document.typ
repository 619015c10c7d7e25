// The page around the blocks, to match markup/styles/page.css.

#import "blocks.typ": *

#let masthead(title, subtitle, logo) = {
  let words = {
    par(text(size: 1.9em, fill: navy, ..edges(1.15em), title))
    if subtitle != none { par(text(size: 1.15em, style: "italic", fill: grey, subtitle)) }
  }
  block(width: 100%, inset: (bottom: 0.75em), below: 0.95em, stroke: (bottom: 1.2pt + navy), {
    if logo == none { words } else { grid(columns: (1fr, auto), column-gutter: 1.2em, words, drawing(logo)) }
  })
}

#let field((label, value)) = {
  let gap = block(width: 100%, height: 1.36em, stroke: (bottom: 0.5pt + rgb("#444")))
  let (width, body) = if value == () { (1fr, gap) } else { (auto, prose(value)) }
  grid(columns: (auto, width), column-gutter: 0.6em, text(fill: grey, label), body)
}

#let header(data) = {
  masthead(prose(data.title), prose(data.subtitle), data.logo)
  if data.fields != () {
    let columns = ((auto,), (1fr, auto), (1fr, 27%, auto)).at(data.fields.len() - 1)
    block(below: 1em, grid(columns: columns, column-gutter: 1.6em, ..data.fields.map(field)))
  }
  if data.instructions != () { par(prose(data.instructions)) }
  if data.hand_in != none {
    let (invitation, url, shown, code) = data.hand_in
    let words = text(invitation) + linebreak() + link(url, text(fill: navy, prose(shown)))
    block(above: 0.6em, grid(columns: 2, column-gutter: 0.6em, align: horizon, drawing(code), words))
  }
}

#let formula-group(data) = {
  block(width: 100%, above: 0.9em, below: 0.4em, stroke: (bottom: 0.5pt + navy), bold(fill: navy, data.title))
  let cells = data.rows.map(((label, formulas)) => (aside(label), prose(formulas)))
  grid(columns: (64pt, 1fr), row-gutter: 0.4em, align: horizon, ..cells.flatten())
}

#let formula-sheet(data) = {
  pagebreak(weak: true)
  block(below: 0.9em, text(size: 1.5em, fill: navy, ..edges(1.15em), data.title))
  set text(size: 9.5pt)
  grid(columns: (1fr, 1fr), column-gutter: 16pt, ..data.columns.map(groups => groups.map(formula-group).join()))
  block(width: 100%, above: 0.6em, inset: (top: 0.4em), stroke: (top: 0.5pt + navy), aside(prose(data.legend)))
}

#let printed(data) = {
  let (width, height) = data.page.size
  let (above, side, below) = data.page.margins
  set document(title: data.name, date: none)
  set text(font: "Pcrit Serif", size: 10.5pt, fill: ink, ligatures: false, overhang: false, ..edges(1.36em))
  set par(leading: 0pt, spacing: 0.3em)
  show heading: it => text(size: 12pt, weight: "bold", it.body)
  let number = context [Page #here().page() of #counter(page).final().first()]
  set page(
    width: width * 1pt,
    height: height * 1pt,
    margin: (top: above * 1pt, x: side * 1pt, bottom: below * 1pt),
    footer-descent: 28%,
    footer: text(size: 8.5pt, fill: grey, ..edges(1.15em), grid(columns: (1fr, 70pt), prose(data.footer), align(right, number))),
  )
  if data.sections != () { header(data) }
  for each in data.sections {
    if each.new_page { pagebreak() }
    section(each)
  }
  if data.formulas != none { formula-sheet(data.formulas) }
}
