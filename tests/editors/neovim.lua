-- One step of neovim.test.mjs: `nvim -l neovim.lua STEP FILE [ARGUMENT…]` prints what it saw as JSON.

local function wait(condition)
  assert(vim.wait(vim.env.PENTAGLOT_PATIENCE * 1000, condition, 20), 'gave up waiting: ' .. vim.inspect(vim.diagnostic.get(0)))
end

local function messages()
  return vim.tbl_map(function(diagnostic)
    return diagnostic.message
  end, vim.diagnostic.get(0, { severity = { min = vim.diagnostic.severity.WARN } }))
end

local function wait_for_messages(are_there)
  wait(function()
    return (#messages() > 0) == are_there
  end)
  return messages()
end

local function go_to(word)
  vim.fn.cursor(1, 1)
  assert(vim.fn.search([[\C\<]] .. word, 'c') > 0)
end

local function hover()
  vim.lsp.buf.hover()
  wait(function()
    return vim.b.lsp_floating_preview ~= nil
  end)
  return table.concat(vim.api.nvim_buf_get_lines(vim.fn.winbufnr(vim.b.lsp_floating_preview), 0, -1, true), '\n')
end

local function completions()
  local params = vim.lsp.util.make_position_params(0, 'utf-8')
  return vim.lsp.get_clients()[1]:request_sync('textDocument/completion', params, 60000).result.items
end

local function act(title)
  vim.lsp.buf.code_action({
    apply = true,
    filter = function(action)
      return vim.startswith(action.title, title)
    end,
  })
end

local function next_notification(start)
  local shown
  vim.lsp.handlers['window/showMessage'] = function(_, params)
    shown = params.message
  end
  start()
  wait(function()
    return shown ~= nil
  end)
  return shown
end

local function text()
  return table.concat(vim.fn.getline(1, '$'), '\n') .. '\n'
end

local steps = {}

function steps.assist(word)
  local client = vim.lsp.get_clients({ bufnr = 0 })[1]
  local seen = { messages = wait_for_messages(true) }
  go_to(word)
  seen.hover = hover()
  seen.completions = vim.tbl_map(function(item)
    return item.label
  end, completions())
  seen.formats = client:supports_method('textDocument/formatting') == true
  seen.colours = client:supports_method('textDocument/semanticTokens/full') == true
  return seen
end

function steps.look(keyword)
  local seen = vim.tbl_extend('error', steps.assist(keyword), { filetype = vim.bo.filetype, comment = vim.bo.commentstring })
  wait(function()
    return #(vim.lsp.semantic_tokens.get_at_pos() or {}) > 0
  end)
  seen.colour = vim.api.nvim_get_hl(0, { name = '@lsp.type.' .. vim.lsp.semantic_tokens.get_at_pos()[1].type, link = false })
  return seen
end

function steps.complete()
  vim.api.nvim_buf_set_lines(0, -1, -1, true, { 'A Tit' })
  vim.fn.cursor(4, 5)
  local item = vim.iter(completions()):find(function(item)
    return vim.startswith(item.label, 'Tit')
  end)
  vim.lsp.util.apply_text_edits({ item.textEdit }, vim.api.nvim_get_current_buf(), 'utf-8')
  return { line = vim.fn.getline(4), hover = hover() }
end

function steps.hover(word)
  go_to(word)
  return hover()
end

function steps.fix(word, title)
  wait_for_messages(true)
  go_to(word)
  act(title)
  wait_for_messages(false)
  return text()
end

function steps.rewrite(word, title)
  local before = text()
  go_to(word)
  act(title)
  wait(function()
    return text() ~= before
  end)
  return text()
end

function steps.indent()
  -- In NGLess the indentation is all that ends a block, so there it is made too deep instead.
  vim.cmd(vim.bo.filetype == 'ngless' and [[silent %s/^ \+/&&/]] or [[silent %s/^ *//]])
  vim.cmd('silent normal! gg=G')
  return text()
end

--- The servers of another file, once every scheduled start has had its turn.
function steps.servers(file)
  vim.cmd.edit(file)
  local is_settled = false
  vim.schedule(function()
    is_settled = true
  end)
  wait(function()
    return is_settled
  end)
  return vim.tbl_map(function(client)
    return client.name
  end, vim.lsp.get_clients({ bufnr = 0 }))
end

function steps.log()
  wait_for_messages(true)
  wait(function()
    return table.concat(vim.fn.readfile(vim.lsp.get_log_path())):find('reagents.csv', 1, true) ~= nil
  end)
  return vim.lsp.get_log_path()
end

function steps.live()
  vim.lsp.inlay_hint.enable()
  wait(function()
    return #vim.lsp.inlay_hint.get({ bufnr = 0 }) > 0
  end)
  return { messages = wait_for_messages(true), hint = vim.lsp.inlay_hint.get({ bufnr = 0 })[1].inlay_hint.label }
end

function steps.run()
  return { messages = wait_for_messages(true), summary = next_notification(function() act('Run on all') end) }
end

function steps.draw()
  vim.ui.open = function() end
  local message = next_notification(function() act('Show the picture') end)
  return vim.fn.readfile(message:match('^The picture is in (.*)'))[1]
end

vim.cmd.edit(arg[2])
wait(function()
  return #vim.lsp.get_clients({ bufnr = 0 }) > 0
end)
io.stdout:write(vim.json.encode(steps[arg[1]](unpack(arg, 3))))
