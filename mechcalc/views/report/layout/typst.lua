-- Typst styles a block by its label, and pandoc writes a label only for an identifier.
function Div(div)
  div.identifier = div.classes[1]
  return div
end
