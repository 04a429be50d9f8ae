(comment) @comment
(string) @string
(symbol) @constant
(number) @constant.numeric
(operator) @operator

((call (word) @function)
  (#not-match? @function "^(if|not|len)$"))

((word) @keyword
  (#any-of? @keyword "ngless" "import" "local" "version" "if" "else" "using" "discard" "continue" "not" "len"))

((word) @constant.builtin.boolean
  (#any-of? @constant.builtin.boolean "True" "true" "False" "false"))
