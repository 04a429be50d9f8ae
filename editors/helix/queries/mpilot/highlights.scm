(comment) @comment
[(string) (text)] @string
(number) @constant.numeric
(call (word) @function)
(binding (word) @variable.parameter)

((word) @constant.builtin.boolean
  (#any-of? @constant.builtin.boolean "True" "False"))
