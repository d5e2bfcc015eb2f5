-- For Word: a span or div of class "x" takes the style "Memo x", which word_styles.py defines.

local SIGNS = { pass = "✓", fail = "✗", warn = "▲", ["not-checked"] = "○" }
local PLAIN = { given = true, detail = true, blank = true, equation = true }
local WRAPPERS = {
  cover = true, letterhead = true, control = true, tabular = true, inputs = true,
  ["main-figure"] = true, ["new-page"] = true,
}

local function styled(name) return { ["custom-style"] = "Memo " .. name } end

local function raw(xml) return pandoc.RawInline("openxml", xml) end

local function field(code)
  return raw('<w:fldSimple w:instr=" ' .. code .. ' "><w:r><w:t>1</w:t></w:r></w:fldSimple>')
end

local function write_span(span)
  local name, content = span.classes[1], span.content
  if name == "page" then return field("PAGE") end
  if name == "pages" then return field("NUMPAGES") end
  if name == "part" then return nil end
  if not name or PLAIN[name] then return content end
  if SIGNS[name] then content:insert(1, pandoc.Str(SIGNS[name] .. "\u{a0}")) end
  if name == "source" then content:insert(1, pandoc.Str("\u{2003}")) end
  return pandoc.Span(content, styled(name))
end

-- Each line of an aligned equation is an equation of its own, since only Word reads the marks of alignment.
local function lines_of(blocks)
  local out = pandoc.Blocks({})
  blocks:walk({
    Math = function(math)
      local lines = math.text:match("^%s*\\begin{aligned}(.*)\\end{aligned}%s*$")
      if not lines or lines:find("\\begin", 1, true) then return out:insert(pandoc.Para(math)) end
      for line in (lines .. "\\\\"):gmatch("(.-)\\\\") do
        line = line:gsub("^%b[]", ""):gsub("^%s*&", "\\text{\u{2003}\u{2003}}"):gsub("([^\\])&", "%1")
        if line:find("%S") then out:insert(pandoc.Para(pandoc.Math("DisplayMath", line))) end
      end
    end,
  })
  return out
end

local function entries(list, level, out)
  for _, item in ipairs(list.content) do
    out:insert(pandoc.Div(pandoc.Para(item[1].content), { ["custom-style"] = "toc " .. level }))
    if item[2] then entries(item[2], level + 1, out) end
  end
  return out
end

local function write_div(div)
  local name, blocks = div.classes[1], div.content
  if not name then return nil end
  if WRAPPERS[name] then return blocks end
  if name == "running" then
    -- One paragraph for each part; word.py moves them to the header and the footer.
    blocks = blocks[1].content:map(function(part) return pandoc.Para({ pandoc.Str("\u{200b}"), part }) end)
  elseif name == "contents" then
    return entries(blocks[2], 1, pandoc.Blocks({ pandoc.Div(blocks[1].content, styled(name)) }))
  elseif name == "step" then
    return { pandoc.Div(blocks[1], styled("step")), pandoc.Div(lines_of(blocks[2]), styled("equation")) }
  elseif name == "figure" then
    return { pandoc.Div(blocks[1], styled("figure")), pandoc.Div(blocks[2].content, styled("legend")) }
  end
  return pandoc.Div(blocks, styled(name))
end

return {
  {
    Span = write_span,
    Image = function(image) return pandoc.Image(image.caption, (image.src:gsub("%.svg$", ".png"))) end,
  },
  { Div = write_div },
}
