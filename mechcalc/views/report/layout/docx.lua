-- LibreOffice drops a formula at a lone bracket, draws a box for an empty base, shrinks a prime to a dot,
-- and ignores upright letters and spaces. As text, all of these read the same there and in Word.
local space = "\u{A0}"
local spellings = {
  { "\\lbrack", "\\text{[}" },
  { "\\rbrack", "\\text{]}" },
  { "{}%^{\\circ}", "\\text{°}" },
  { "'", "\\text{′}" },
  { "\\mathrm", "\\text" },
  { "\\ \\text{", "\\text{" .. space },
  { "\\qquad", "\\text{" .. space:rep(8) .. "}" },
}

function Math(maths)
  for _, spelling in ipairs(spellings) do
    maths.text = maths.text:gsub(spelling[1], spelling[2])
  end
  return maths
end
