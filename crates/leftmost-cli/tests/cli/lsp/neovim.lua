-- Edits a grammar, and a file in a grammar's language, with Neovim's own client.

local function open(name, lines, arguments)
  vim.fn.writefile(lines, name)
  vim.cmd("edit " .. name)
  local command = vim.list_extend({ vim.env.LEFTMOST, "lsp" }, arguments)
  local id = vim.lsp.start_client({ cmd = command, root_dir = vim.fn.getcwd() })
  vim.lsp.buf_attach_client(0, id)
  assert(vim.wait(20000, function() return vim.lsp.get_client_by_id(id).initialized end), "no start")
end

local function line(number)
  return vim.fn.getline(number)
end

local function equal(found, expected)
  assert(vim.deep_equal(found, expected), vim.inspect(found) .. " is not " .. vim.inspect(expected))
end

--- Waits until the diagnostics underline these texts.
local function underlines(expected)
  local function texts()
    return vim.tbl_map(function(fault)
      return line(fault.lnum + 1):sub(fault.col + 1, fault.end_col)
    end, vim.diagnostic.get(0))
  end
  vim.wait(20000, function() return vim.deep_equal(texts(), expected) end)
  equal(texts(), expected)
end

--- Asks about the last place where a line has the text.
local function ask(method, number, text, more)
  vim.api.nvim_win_set_cursor(0, { number, vim.fn.strridx(line(number), text) })
  local parameters = vim.tbl_extend("force", vim.lsp.util.make_position_params(), vim.lsp.util.make_range_params(), more or {})
  local _, answer = next(vim.lsp.buf_request_sync(0, "textDocument/" .. method, parameters, 20000))
  return answer.result
end

local function edit_a_grammar()
  open("liste.lm", { 'liste = "é😀" élémnt | liste "😀" élément ;', 'élément="x";' }, {})
  underlines({ "élémnt" })
  local actions = ask("codeAction", 1, "élémnt", { context = { diagnostics = {} } })
  vim.lsp.util.apply_workspace_edit(actions[1].edit, "utf-16")
  equal(line(1), 'liste = "é😀" élément | liste "😀" élément ;')
  underlines({})

  assert(ask("hover", 1, "élément").contents.value:find('FIRST: `{ "x" }`', 1, true), "no FIRST")
  vim.lsp.util.jump_to_location(ask("definition", 1, "élément")[1], "utf-16")
  equal(vim.api.nvim_win_get_cursor(0), { 2, 0 })
  vim.lsp.util.apply_workspace_edit(ask("rename", 1, "élément", { newName = "item" }), "utf-16")
  vim.lsp.util.apply_text_edits(ask("formatting", 1, "liste"), vim.api.nvim_get_current_buf(), "utf-16")
  equal({ line(1), line(2) }, { 'liste = "é😀" item | liste "😀" item ;', 'item  = "x" ;' })

  -- Typed in the middle of a line, and so sent as a change of a range.
  vim.cmd([[normal! gg$iautre "]])
  underlines({ '"' })
  vim.cmd([[normal! a😀" ]])
  underlines({ "autre" })
  vim.cmd("write")
end

local function edit_in_a_language()
  open("main.lua", { 'local s = "😀é" = 1', "function f() end" }, { "--grammar", vim.env.EXAMPLES .. "/lua.lm" })
  underlines({ "=" })
  local names = vim.tbl_map(function(symbol) return symbol.name end, ask("documentSymbol", 2, "f"))
  equal(names[#names], "f")
  vim.cmd([[normal! gg$F=r+]])
  underlines({})
end

local is_well, fault = xpcall(function()
  edit_a_grammar()
  edit_in_a_language()
end, debug.traceback)
io.stderr:write(is_well and "all is well" or fault)
vim.cmd(is_well and "qall!" or "cquit")
