// Each SVG on a page of its own size, to be turned into a PNG for Word.

#let drawing(file) = page(width: auto, height: auto, margin: 0pt, context {
  let natural = measure(image(file))
  let longest = calc.max(natural.width, natural.height)
  image(file, width: natural.width * (calc.max(80mm, calc.min(longest, 220mm)) / longest))
})
