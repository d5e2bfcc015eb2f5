-- For every format: read each fenced piece of prose on its own, and keep only what all formats can print.

local MARKDOWN = "commonmark+pipe_tables+tex_math_dollars+strikeout"
-- With raw_html, pandoc leaves an iframe alone instead of fetching it.
local HTML = "html+raw_html-native_divs-native_spans"

local function content(element) return element.content end
local function nothing() return {} end

local printable = {
  RawBlock = nothing,
  RawInline = nothing,
  Div = content,
  Span = content,
  Figure = content,
  Header = function(header) return pandoc.Para(pandoc.Strong(header.content)) end,
  CodeBlock = function(block) return pandoc.CodeBlock(block.text) end,
  Link = function(link)
    local outward = link.target:match("^https?://") or link.target:match("^mailto:")
    return outward and pandoc.Link(link.content, link.target) or link.content
  end,
  Image = function(image)
    local file = image.src:match("^picture%-%x+%.%a+$")
    if file then return pandoc.Image(image.caption, file) end
    pandoc.log.warn("![" .. pandoc.utils.stringify(image.caption) .. "](" .. image.src:sub(1, 200) .. ")")
    return image.caption
  end,
  Table = function(table)
    return pandoc.utils.from_simple_table(pandoc.utils.to_simple_table(table))
  end,
}

local function has_html(document)
  local found = false
  local function note() found = true end
  document:walk({ RawBlock = note, RawInline = note })
  return found
end

local function read_prose(block)
  local syntax = block.classes[1]
  local text = block.text:gsub("^|", ""):gsub("\n|", "\n")
  if syntax ~= "markdown" and syntax ~= "html" then return pandoc.CodeBlock(text) end
  local document = pandoc.read(text, syntax == "html" and HTML or MARKDOWN)
  if syntax == "markdown" and has_html(document) then
    -- Jupyter shows <sub>, <br> and <table>, so they are read as a browser would.
    document = pandoc.read(pandoc.write(document, "html", { html_math_method = "mathml" }), HTML)
  end
  return document.blocks:walk(printable)
end

-- A row that holds only a span of class "detail" runs across the table.
local function span_details(table)
  for _, body in ipairs(table.bodies) do
    for _, row in ipairs(body.body) do
      local cell = row.cells[1]
      local block = cell.contents[1]
      local first = block and block.t == "Plain" and block.content[1]
      if first and first.t == "Span" and first.classes[1] == "detail" then
        cell.col_span = #table.colspecs
        row.cells = { cell }
        row.attr = pandoc.Attr("", { "detail" })
      end
    end
  end
  return table
end

local function as_text(raw) return pandoc.Str(raw.text) end

return {
  {
    RawInline = as_text,
    RawBlock = function(raw) return pandoc.Para(as_text(raw)) end,
    Table = span_details,
  },
  { CodeBlock = read_prose },
  {
    Math = function(math)
      if math.mathtype == "DisplayMath" then return pandoc.Span(math, { class = "equation" }) end
    end,
  },
}
