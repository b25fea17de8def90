-- Drives the server from Neovim: `SERVER=path nvim --headless -u NONE -i NONE -n -c 'luafile neovim.lua'`.

local function check()
  local path = vim.fn.tempname() .. '.lua'
  local lines = { '-- é😀', 'local function f(x)', '  print("é😀", x)', '  return x', 'end', '' }
  local original = table.concat(lines, '\r\n')
  local file = assert(io.open(path, 'wb'))
  file:write(original)
  file:close()
  vim.cmd('edit ' .. vim.fn.fnameescape(path))
  assert(vim.bo.fileformat == 'dos')

  local published = 0
  local client = vim.lsp.start_client({
    cmd = { assert(os.getenv('SERVER')) },
    handlers = {
      ['textDocument/publishDiagnostics'] = function(...)
        vim.lsp.diagnostic.on_publish_diagnostics(...)
        published = published + 1
      end,
    },
  })
  local function diagnostics_after(action)
    local before = published
    action()
    assert(vim.wait(60000, function() return published > before end), 'the server is silent')
    return vim.diagnostic.get(0)
  end
  local function ask(method, params)
    params.textDocument = vim.lsp.util.make_text_document_params()
    return assert(vim.lsp.buf_request_sync(0, 'textDocument/' .. method, params, 60000))[client].result
  end

  assert(#diagnostics_after(function() vim.lsp.buf_attach_client(0, client) end) == 0)

  -- The closing bracket comes after characters of two and four bytes, and after lines that end in CRLF.
  local width = #lines[3]
  local found = diagnostics_after(function() vim.api.nvim_buf_set_text(0, 2, width - 1, 2, width, { '' }) end)
  assert(#found == 1 and found[1].lnum == 3 and found[1].col == 2, vim.inspect(found))
  assert(found[1].message:find('unexpected "return"', 1, true), found[1].message)

  local at = { line = 3, character = 2 }
  local fixes = ask('codeAction', { range = { start = at, ['end'] = at }, context = { diagnostics = {} } })
  assert(#fixes == 1 and fixes[1].title == 'insert ")"', vim.inspect(fixes))
  assert(#diagnostics_after(function() vim.lsp.util.apply_workspace_edit(fixes[1].edit, 'utf-16') end) == 0)

  vim.cmd('write')
  assert(assert(io.open(path, 'rb')):read('*a') == original, 'the fix has not restored the file')

  diagnostics_after(function() vim.api.nvim_buf_set_lines(0, 1, 1, true, { 'function g()', '', 'end' }) end)
  local symbols = ask('documentSymbol', {})
  assert(symbols[1].name == 'g' and symbols[2].name == 'f' and symbols[2].range.start.line == 4, vim.inspect(symbols))
end

local passed, problem = pcall(check)
io.stderr:write(passed and '\nNeovim has mended the file\n' or '\n' .. tostring(problem) .. '\n')
vim.cmd(passed and 'qall!' or 'cquit!')
