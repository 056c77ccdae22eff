-- Opens the manifest as a user would, and prints what Neovim shows as JSON.
local function run()
  vim.cmd('edit app/extension.xml')
  assert(vim.wait(20000, function() return #vim.diagnostic.get(0) > 0 end), 'no diagnostics arrived')
  local seen = { diagnostics = vim.tbl_map(function(item) return item.message end, vim.diagnostic.get(0)) }

  vim.fn.search('com.acme.pdf')
  vim.lsp.buf.hover()
  assert(vim.wait(20000, function() return #vim.api.nvim_list_wins() > 1 end), 'no hover opened')
  local float = vim.api.nvim_win_get_buf(vim.api.nvim_list_wins()[2])
  seen.hover = table.concat(vim.api.nvim_buf_get_lines(float, 0, -1, false), '\n')

  local manifest = vim.api.nvim_get_current_buf()
  vim.lsp.buf.definition()
  assert(vim.wait(20000, function() return vim.api.nvim_get_current_buf() ~= manifest end), 'no definition opened')
  seen.definition = vim.api.nvim_get_current_line():sub(vim.fn.col('.'))
  seen.readOnly = vim.bo.readonly

  vim.cmd('edit tool/src/com/acme/keys.xml')
  local params = { textDocument = vim.lsp.util.make_text_document_params() }
  local _, outline = next(vim.lsp.buf_request_sync(0, 'textDocument/documentSymbol', params, 20000))
  seen.outline = outline.result[1].name

  vim.cmd('edit tool/src/META-INF/extension.xml')
  assert(vim.wait(20000, function() return #vim.diagnostic.get(0) > 0 end), 'no class is missing')
  vim.fn.search('Runner')
  vim.ui.select = function(items, _, choose) choose(items[1]) end
  vim.lsp.buf.code_action()
  assert(vim.wait(20000, function() return vim.fn.bufexists('tool/src/META-INF/MANIFEST.MF') == 1 end), 'no fix was made')
  vim.cmd('silent wall')
  return seen
end

local function finish(result)
  io.stdout:write(vim.fn.json_encode(result))
  vim.cmd('qall!')
end

-- Completion needs insert mode, and so the main loop.
local function complete_and_finish(seen)
  vim.fn.search('</triggers>')
  vim.api.nvim_create_autocmd('CompleteChanged', {
    once = true,
    callback = function() vim.api.nvim_input('<C-y><Esc>') end,
  })
  vim.api.nvim_create_autocmd('InsertLeave', {
    callback = vim.schedule_wrap(function()
      vim.cmd('silent write')
      finish(seen)
    end),
  })
  vim.defer_fn(function() finish('nothing was completed') end, 20000)
  vim.api.nvim_input('i<lt>act<C-x><C-o>')
end

local is_ok, result = pcall(run)
if is_ok then complete_and_finish(result) else finish(result) end
