-- For the PDF: a span or div of class "x" becomes a call of `r-x` in memorandum.typ, a table one of `r-table`.

local LONGEST_WORD = 28
local WRAPS = { aside = true, name = true, Strong = true, Emph = true, Link = true }
local ALIGN = { AlignRight = "right", AlignCenter = "center" }

local function raw(text) return pandoc.RawInline("typst", text) end

local function between(opening, inlines, closing)
  local out = pandoc.Inlines({ raw(opening) })
  out:extend(inlines)
  out:insert(raw(closing))
  return out
end

local function call(name, inlines)
  return between("#" .. name .. "[", inlines, "];")
end

-- Pieces of a word too long for a narrow column, with a place to break between them.
local function breakable(word)
  if utf8.len(word.text) <= LONGEST_WORD or word.text:match("^%x+$") and #word.text == 64 then return nil end
  local pieces = pandoc.Inlines({})
  for start = 1, utf8.len(word.text), 8 do
    if start > 1 then pieces:insert(raw("#r-break;")) end
    pieces:insert(pandoc.Str(pandoc.text.sub(word.text, start, start + 7)))
  end
  return pieces
end

local function inlines_of(cell) return pandoc.utils.blocks_to_inlines(cell.contents, { pandoc.LineBreak() }) end

-- The runs between spaces: a column can be no narrower than the widest of them.
local function collect_words(inlines, words)
  local word = pandoc.Inlines({})
  local function close()
    if #word > 0 then words:insert(word) end
    word = pandoc.Inlines({})
  end
  for _, inline in ipairs(inlines) do
    if inline.t == "Space" or inline.t == "LineBreak" or inline.t == "RawInline" then
      close()
    elseif WRAPS[inline.t == "Span" and inline.classes[1] or inline.t] then
      collect_words(inline.content, words)
    else
      word:insert(inline)
    end
  end
  close()
end

-- Measuring every word is slow, so Typst gets the likeliest: the longest plain words, and all the others.
local function widest(words)
  local plain, chosen, seen = {}, pandoc.List(), {}
  for place, word in ipairs(words) do
    local text = pandoc.utils.stringify(word)
    if not seen[text] then
      seen[text] = true
      if #word == 1 and word[1].t == "Str" then
        plain[#plain + 1] = { word = word, rank = utf8.len(text) - place / (#words + 1) }
      else
        chosen:insert(word)
      end
    end
  end
  table.sort(plain, function(a, b) return a.rank > b.rank end)
  for place = 1, math.min(#plain, 4) do chosen:insert(plain[place].word) end
  return chosen
end

local function write_table(element)
  local out = pandoc.Inlines({})
  local function put(text) out:insert(raw(text)) end
  local function put_array(items)
    put("(")
    for _, inlines in ipairs(items) do out:extend(between("[", inlines, "],")) end
    put("),")
  end
  local words, align = {}, {}
  for column, spec in ipairs(element.colspecs) do
    words[column], align[column] = pandoc.List(), (ALIGN[spec[1]] or "left") .. ","
  end
  local function put_rows(rows)
    for _, row in ipairs(rows) do
      local cells = row.cells:map(inlines_of)
      put_array(cells)
      if #cells == #words then
        for column, inlines in ipairs(cells) do collect_words(inlines, words[column]) end
      end
    end
  end
  put("#r-table((" .. table.concat(align) .. "), (")
  put_rows(element.head.rows)
  put("), (")
  for _, body in ipairs(element.bodies) do put_rows(body.body) end
  put("), (")
  for _, column in ipairs(words) do put_array(widest(column)) end
  put("))")
  return pandoc.Para(out)
end

local function write_running(div)
  if div.classes[1] ~= "running" then return nil end
  local out = pandoc.Inlines({ raw("#show: memorandum.with(") })
  for _, part in ipairs(div.content[1].content) do
    out:extend(between("[", part.content, "],"))
  end
  out:insert(raw(")"))
  return pandoc.Para(out)
end

local function write_div(div)
  local name = div.classes[1]
  local blocks = div.content
  -- Typst makes the list of contents itself, with page numbers.
  if name == "contents" then blocks = blocks:filter(function(block) return block.t ~= "BulletList" end) end
  blocks:insert(1, pandoc.RawBlock("typst", "#r-" .. name .. "["))
  blocks:insert(pandoc.RawBlock("typst", "]"))
  return blocks
end

-- Typst makes dashes, ellipses and list markers of some characters that pandoc does not escape.
local function guarded(word)
  local text = word.text
  -- A unit such as m³/h stays on one line.
  if text:find("/", 2, true) and utf8.len(text) <= 12 and not text:find('[\\"]') then return raw('#box("' .. text .. '");') end
  if text:find("-", 1, true) or text:find("..", 1, true) or text:match("^%d+%.$") or text:match("^[=+/]") then
    return raw('#"' .. text:gsub('[\\"]', "\\%0") .. '";')
  end
end

return {
  { Str = breakable },
  { Table = write_table, Div = write_running },
  {
    Str = guarded,
    Span = function(span) return span.classes[1] and call("r-" .. span.classes[1], span.content) end,
    -- pandoc writes the space \; as none at all.
    Math = function(math) return pandoc.Math(math.mathtype, (math.text:gsub("\\.", { ["\\;"] = "\\:" }))) end,
    Image = function(image) return raw('#r-picture("' .. image.src .. '");') end,
    HorizontalRule = function() return pandoc.RawBlock("typst", "#line(length: 100%, stroke: hairline)") end,
  },
  { Div = write_div },
}
