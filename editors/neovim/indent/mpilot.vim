if !exists('b:did_indent')
  call pentaglot#set_up_indent('mpilot', 4, '0),0]')
endif
