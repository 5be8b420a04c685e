// Sets the trees of catalog/typesetting/typst_data.py. Words, digits and units are in the font of the text around
// them. Variables come from the mathematics font, where ν differs from v, as do signs, brackets and roots.
#let face = ("Libertinus Serif", "New Computer Modern Math", "DejaVu Sans Mono")
#let signs = (
  "=": $=$, "<": $<$, ">": $>$, "≤": $<=$, "≥": $>=$, "≠": $!=$, "+": $+$, "−": $-$, "·": $dot$, "/": $\/$,
  "(": $\($, ")": $\)$, "[": $\[$, "]": $\]$, "|": $|$,
).pairs().map(((key, sign)) => (key, sign.body)).to-dict()
#let (align-here, new-line) = ($&$.body, linebreak())
#let indent = h(1.5em) + math.class("normal", sym.zws) // so that the sign after it stands between two terms

#let letters(runs, ..style) = for (body, is-italic, below, above) in runs {
  let base = if is-italic { $#symbol(body)$.body } else { text(font: face, ..style, body) }
  if below == "" and above == "" { base } else {
    math.attach(
      base,
      b: if below != "" { text(font: face, below) },
      t: if above != "" { text(font: face, ..style, above) },
    )
  }
}

#let set-tree(node, weight) = {
  let (kind, ..parts) = node
  let inner(part) = set-tree(part, weight)
  if kind == "sign" { signs.at(parts.first()) }
  else if kind == "amount" { letters(parts, spacing: 70%, weight: weight) }
  else if kind == "symbol" or kind == "label" { letters(parts) }
  else if kind == "row" { parts.map(inner).join() }
  else if kind == "fraction" {
    let (top, bottom, is-double) = parts
    // The longer bar shows which fraction is the main one.
    let storey(part) = if is-double { h(0.25em) + math.display(inner(part)) + h(0.25em) } else { inner(part) }
    math.frac(storey(top), storey(bottom))
  }
  else if kind == "fence" {
    let (marks, body) = parts
    math.lr(signs.at(marks.first()) + inner(body) + signs.at(marks.last()))
  }
  else if kind == "power" { math.attach(inner(parts.first()), t: inner(parts.last())) }
  else if kind == "root" {
    let (index, body) = parts
    math.root(if index != "" { math.script(text(font: face, index)) }, inner(body)) // larger than usual, to tell 3 from 4
  }
  else if kind == "prefix" { math.class("unary", signs.at(parts.first())) }
  else if kind == "pause" { text(font: face, parts.first()) + h(0.35em) }
  else if kind == "pile" {
    let lines = parts.enumerate().map(((index, part)) => (math.display(if index > 0 { indent } + inner(part)),))
    math.mat(delim: none, align: left, gap: 0.5em, ..lines)
  }
  else { panic(kind) }
}

// Rows under one another, aligned after their left side. What is still too wide for the room is scaled down.
#let formula(it, weight: "regular") = {
  let weight = if it.is_value { weight } else { "regular" } // bold numbers among light symbols would look patchy
  let rows = it.rows.map(((continues, row)) => {
    align-here + if continues { indent } + set-tree(row, weight)
  })
  let body = math.equation(block: true, if it.left != none { set-tree(it.left, weight) } + rows.join(new-line))
  if not it.measured { return body }
  layout(room => {
    let wanted = measure(body).width
    if wanted <= room.width { body } else { scale(room.width / wanted * 100%, reflow: true, block(width: wanted, body)) }
  })
}
