if !exists('b:did_indent')
  call pentaglot#set_up_indent('ngless', 4, '0),0],0=else:')
endif
