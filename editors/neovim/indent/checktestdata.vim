if !exists('b:did_indent')
  call pentaglot#set_up_indent('checktestdata', 2, '0=END,0=ELSE')
endif
