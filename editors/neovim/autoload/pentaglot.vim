" Indentation as `pentaglot fmt` has it. The files in indent/ say which language takes which.

" Strings and comments. A bracket or a keyword in one opens and closes nothing.
let s:QUOTED = '"\%([^"\\]\|\\.\)*"\='
let s:NOT_CODE = {
      \ 'regtracks': '\\.\|(\%([^)\\]\|\\.\)*)\=\|#.*',
      \ 'ngless': s:QUOTED . '\|''\%([^''\\]\|\\.\)*''\=\|#.*\|//.*\|/\*.\{-}\*/',
      \ 'mpilot': s:QUOTED . '\|''\%([^''\\]\|\\.\)*''\|#.*',
      \ 'checktestdata': s:QUOTED . '\|#.*',
      \ }
let s:FURTHEST_BRACKET_LINES = 200

function! pentaglot#set_up_indent(language, width, keys) abort
  let b:did_indent = 1
  let b:pentaglot_not_code = s:NOT_CODE[a:language]
  let &l:indentexpr = 'pentaglot#indent_' . a:language . '(v:lnum)'
  let &l:indentkeys = '!^F,o,O,' . a:keys
  let [&l:shiftwidth, &l:softtabstop] = [a:width, a:width]
  setlocal autoindent expandtab
  let b:undo_indent = 'setlocal indentexpr< indentkeys< shiftwidth< softtabstop< autoindent< expandtab<'
endfunction

function! pentaglot#indent_checktestdata(lnum) abort
  let [above, closer] = [s:code_above(a:lnum), '^\s*\%(END\|ELSE\)\>']
  let words = split(s:code(above), '\W\+')
  let opened = len(filter(copy(words), {_, word -> word =~# '^\%(REPI\=\|WHILEI\=\|IF\)$'})) - count(words, 'END')
  let levels = opened + (s:code(above) =~# closer) - (s:code(a:lnum) =~# closer)
  return max([0, max([0, indent(above)]) + levels * shiftwidth()])
endfunction

function! pentaglot#indent_mpilot(lnum) abort
  return s:indent_in(s:open_bracket(a:lnum, '[[(]', '[])]')[0], s:code(a:lnum) =~# '^\s*[])]')
endfunction

function! pentaglot#indent_regtracks(lnum) abort
  let code = s:code(a:lnum)
  let levels = code =~? '^\s*times\>' ? 1 : code =~? '^\s*\%(optionally\s\+\)\=after\>' ? 2 : 0
  if levels == 0
    return s:indent_in(s:open_bracket(a:lnum, '{', '}')[0], code =~# '^\s*}')
  endif
  let rule = s:code_above(a:lnum)
  while s:code(rule) =~? '^\s*times\>'
    let rule = s:code_above(rule)
  endwhile
  return max([0, indent(rule)]) + levels * shiftwidth()
endfunction

function! pentaglot#indent_ngless(lnum) abort
  let [bracket, column] = s:open_bracket(a:lnum, '[[(]', '[])]')
  if bracket
    let closes = s:code(a:lnum) =~# '^\s*[])]'
    let has_first_item = s:code(bracket)[column :] =~# '\S'
    return has_first_item && !closes ? strchars(getline(bracket)[: column - 1]) : s:indent_in(bracket, closes)
  endif
  let above = s:code_above(a:lnum)
  let width = max([0, indent(s:ngless_statement(above))])
  if s:code(above) =~# ':\s*$'
    return width + shiftwidth()
  endif
  if s:code(above) =~# '^\s*\%(discard\|continue\)\s*$' || s:code(a:lnum) =~# '^\s*else\>'
    let width = max([0, width - shiftwidth()])
  endif
  " Only its author knows where a block ends, so a line that is further left stays there.
  return min([width, indent(a:lnum)])
endfunction

" The first line of the statement that line `lnum` is part of.
function! s:ngless_statement(lnum) abort
  let bracket = a:lnum > 0 ? s:open_bracket(a:lnum, '[[(]', '[])]')[0] : 0
  return bracket ? s:ngless_statement(bracket) : a:lnum
endfunction

function! s:indent_in(bracket_line, closes) abort
  return a:bracket_line ? indent(a:bracket_line) + (a:closes ? 0 : shiftwidth()) : 0
endfunction

" The line and column of the innermost bracket that is open where line `lnum` starts, or zeros.
function! s:open_bracket(lnum, open, close) abort
  call cursor(a:lnum, 1)
  let Is_not_code = {-> s:code(line('.'))[col('.') - 1] =~# '[ _]'}
  return searchpairpos(a:open, '', a:close, 'bnW', Is_not_code, max([1, a:lnum - s:FURTHEST_BRACKET_LINES]))
endfunction

" The nearest line above that holds more than a comment, or 0.
function! s:code_above(lnum) abort
  let above = prevnonblank(a:lnum - 1)
  while above > 0 && s:code(above) !~# '\S'
    let above = prevnonblank(above - 1)
  endwhile
  return above
endfunction

" The line with spaces for each comment's bytes, and underscores for each string's.
function! s:code(lnum) abort
  return substitute(getline(a:lnum), b:pentaglot_not_code, {found -> repeat(found[0] =~# '^[#/]' ? ' ' : '_', len(found[0]))}, 'g')
endfunction
