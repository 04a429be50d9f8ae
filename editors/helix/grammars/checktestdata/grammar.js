// Tokens for the colours, and blocks for the indentation: the language server does the parsing.
module.exports = grammar({
  name: "checktestdata",
  rules: {
    program: ($) => repeat(choice($._item, $.close)),
    _item: ($) => choice($.block, $.comment, $.string, $.constant, $.number, $.word, $.operator, $.punctuation),
    block: ($) => prec.right(seq($.open, repeat($._item), optional($.close))),
    open: ($) => alias(choice("REP", "REPI", "WHILE", "WHILEI", "IF"), $.word),
    close: ($) => alias("END", $.word),
    comment: () => /#[^\r\n]*/,
    string: () => /"([^"\\]|\\(.|\n))*"/,
    constant: () => /\{\{[\w.]+\}\}/,
    number: () => /\d+(\.\d*)?([eE][-+]?\d+)?/,
    word: () => /[A-Za-z_]\w*/,
    operator: () => /&&|\|\||[=!<>]=|[-+*/%^<>=!]/,
    punctuation: () => /\S/,
  },
});
