(comment) @comment
(string) @string
(constant) @constant
(number) @constant.numeric
(operator) @operator

((word) @keyword.control
  (#any-of? @keyword.control "REP" "REPI" "WHILE" "WHILEI" "IF" "ELSE" "END"))

((word) @function.builtin
  (#any-of? @function.builtin
    "SPACE" "NEWLINE" "EOF" "INT" "FLOAT" "FLOATP" "STRING" "REGEX" "ASSERT" "SET" "UNSET"
    "MATCH" "ISEOF" "UNIQUE" "INARRAY" "STRLEN"))

((word) @constant.builtin
  (#any-of? @constant.builtin "FIXED" "SCIENTIFIC"))
